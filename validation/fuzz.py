"""python -m validation.fuzz [--seconds N]. Any bytes must give a result or an InputError.

atheris guides the search by coverage. On any other exception, a hang or runaway memory, it saves the input and exits
with a status other than 0. Name that file to run it again.
"""

import argparse
import io
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["symlife"], enable_loader_override=False):
    from symlife.derive import positive, t
    from symlife.derive.language import model_file
    from symlife.derive.language.parser import FUNCTIONS, parse
    from symlife.derive.verify.claims import claims_file
    from symlife.derive.verify.claims.latex_reader import from_latex
    from symlife.derive.verify.claims.lexicon import Lexicon
    from symlife.derive.verify.claims.spelling import respelled
    from symlife.reading import read, summary
    from symlife.requests import options
    from symlife.runtime import toml_files
    from symlife.runtime.errors import InputError
    from symlife.studies.study_file import study_file


def formula(content: bytes) -> None:
    parse(content.decode(errors="replace"), {"t": t, "a": positive("a")}, "law")


def _lexicon(ranked: bool) -> Lexicon:
    declared = ["a", "b", "d", "lambda1", "ab", "A"]
    functions = [*FUNCTIONS, "sum", "prod", "integral", "nth", "binomial", "factorial", "A"]
    columns = {"x": "t", "t": "t", "R": "removed"}
    return Lexicon([*declared[:-1], "n", "t", "removed"], functions, declared, frozenset("A"), columns, ranked=ranked)


def latex(content: bytes) -> None:
    lexicon = _lexicon(ranked=len(content) % 2 == 1)
    respelled(from_latex(content.decode(errors="replace"), lexicon), lexicon)


def typed(content: bytes) -> None:
    respelled(content.decode(errors="replace"), _lexicon(ranked=True))


def model(content: bytes) -> None:
    model_file.from_toml(content.decode(errors="replace"), "own.toml").fingerprint()


def claims(content: bytes) -> None:
    claims_file.from_toml(content.decode(errors="replace"), Path("claims.toml"))


def study(content: bytes) -> None:
    study_file(toml_files.fields_of(content.decode(errors="replace")), {})


def loss(content: bytes) -> None:
    options.loss(content.decode(errors="replace"))


def table(content: bytes) -> None:
    summary(read(io.BytesIO(content), exact=len(content) % 2 == 1))


# The first byte of an input chooses its reader.
SEEDS = {
    formula: ["a*t^(a - 1)*exp(-t**a)/gamma(1.5e0)", "if_less(t, 1, max(a, 2/3), -log(pi))", "9^9^2 - exp(exp(2))"],
    latex: [
        r"\hat\lambda_1 = \frac{\Gamma(n+a)}{b + \sum_{i=1}^n (1+R_i) x_{i:m:n}} \ln\left[1 + e^{-ab}\right].",
        r"\int_0^\infty v^2 K_a(v) \mathrm{d}v + \prod_{k=0}^{n} {n \choose k} A_k |x_{(1)}|! \sqrt[3]{\bar x}",
    ],
    typed: ["ln[1 + e^-a](n + 1)/2b", "sum(x_i^2, k, 1, n){a}"],
    model: [
        'survival = "exp(-a*t)"\nsupport = [0, "inf"]\nmoments = [["t", "1/a"]]\n[parameters]\na = [0, 1]\n',
        'hazard = "a"\nparameters = {a = "real"}\n[priors.p]\ndensity = "h"\nconstants = {h = "positive"}\n'
        '[targets]\nu = "hazard(t)"\n',
    ],
    claims: [
        'model = "weibull"\nprior = ["a ~ gamma(1, b)"]\nconstants = {b = [0, 1]}\n[define]\n"F(x, y)" = "x*y"\n'
        '[[claim]]\nlabel = 1\nquantity = "kernel"\nprinted = "1"\nmended = "2"\nup_to = "term"\nwhere = "n > 1"\n'
    ],
    study: [
        'model = "weibull"\ntruth = {shape = [1, 2.5], scale = 1}\nn = [5, 9]\ncensoring = "type2(3)"\nseed = 1\n',
        'model = "a"\ntruth = "prior"\nn = 5\nset = [{c = 1}]\nprior = [["b"]]\nimse = [1, 2]\ninterval = 0.9\n'
        'keep_mle_below = {a = 5}\nlosses = ["squared"]\nblock = 9\n',
    ],
    loss: ["linex(-1.5e2/3)"],
    table: [
        "1.5\n2\n3e2\n",
        'Test\n\nhours;status;qty\n"1,5";F;2\n3;S;1\n',
        "entry,lower,upper\n0,1,inf\n1,2,3\n",
        "time1\ttime2\tfailed1\tfailed2\r\n1\t2\t1\t0\r\n",
        "time,removed\n1,2\n3,0\n",
    ],
}
READERS = list(SEEDS)
WORDS = [*(f"{name}(" for name in FUNCTIONS), "inf", "1e300", "^999", "censored", "failed", "count", "nan", "true"]
WORDS += [rf"\\{name}" for name in ("frac", "sum_{i=1}^n", "int_0^1", "left(", "right)", "ln", "hat", "text{", "over")]


def one_input(content: bytes) -> None:
    if content:
        with suppress(InputError):
            READERS[content[0] % len(READERS)](content[1:])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.fuzz", description="Fuzz the parser and the readers.")
    parser.add_argument("--seconds", type=int, default=300, help="how long to search")
    parser.add_argument("saved", nargs="*", help="saved inputs to run, in place of a search")
    given = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="symlife-fuzz-"))  # libFuzzer ends the process itself, so this stays
    (corpus := folder / "corpus").mkdir()
    for number, texts in enumerate(SEEDS.values()):
        for index, text in enumerate(texts):
            (corpus / f"{number}-{index}").write_bytes(bytes([number]) + text.encode())
    (folder / "words").write_text("".join(f'"{word}"\n' for word in WORDS))
    flags = {
        "max_total_time": max(given.seconds, 1),
        "timeout": 60,
        "max_len": 400,
        "dict": folder / "words",
        "artifact_prefix": f"{folder}/",
        "verbosity": 0,
        "print_final_stats": 1,
    }
    arguments = [*(f"-{name}={value}" for name, value in flags.items()), *(given.saved or [str(corpus)])]
    atheris.Setup([sys.argv[0], *arguments], one_input)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
