"""Any input gives a result or an InputError, and input past a limit is refused cheaply."""

import json
import math
import sys
from contextlib import suppress

import numpy as np
import pytest
from by_hand import python
from hypothesis import given
from hypothesis import strategies as st

from symlife import InputError, fit, study, verify
from symlife.derive import Model, positive, t
from symlife.derive.language import model_file, parser
from symlife.requests import compiling

NAMES = {"t": t, "a": positive("a")}
LEAVES = st.sampled_from(["t", "a", "0", "1", "2", "0.5", "99", "1e300", "1e-999", "pi", "inf", "(-1)"])


def _larger(parts):
    arguments = st.lists(parts, min_size=1, max_size=4).map(", ".join)
    return st.one_of(
        st.builds("({} {} {})".format, parts, st.sampled_from("+-*/^"), parts),
        st.builds("{}({})".format, st.sampled_from(list(parser.FUNCTIONS)), parts | arguments),
    )


FORMULAS = st.recursive(LEAVES, _larger, max_leaves=8)
PIECES = [*parser.FUNCTIONS, *"()(),+-*/^.eta019 _'[²٣\0", "**", "lambda", "__import__"]
SOUP = st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=20)
NUMBERS = st.sampled_from(["0", "1", "-1", "2.5", "1/3", "1/0", "1e300", "1e-300", "1e999", "inf", "-inf", "nan", ""])
ANYTHING = st.none() | st.booleans() | st.integers() | st.floats() | st.fractions() | SOUP | st.lists(SOUP, max_size=2)


def calls(*names):
    return st.builds("{}({})".format, st.sampled_from(names), st.lists(NUMBERS, min_size=1, max_size=2).map(",".join))


@given(FORMULAS | SOUP)
def test_any_text_is_an_expression_in_the_declared_names_or_is_refused(text):
    with suppress(InputError):
        assert parser.parse(text, NAMES, "law").free_symbols <= set(NAMES.values())


@given(
    st.lists(st.tuples(st.sampled_from(["+", "-", "*", "/", "*-", "^2*", "^-1+"]), st.sampled_from("237")), max_size=6)
)
def test_precedence_is_pythons(steps):
    text = "-5" + "".join(map("".join, steps))
    assert float(parser.parse(text, {}, "law")) == pytest.approx(eval(text.replace("^", "**")))


@pytest.mark.parametrize("text", ["open('made', 'w')", "__import__('os').mkdir('made')", "a.__class__", "[a][0]"])
def test_text_is_never_run(tmp_path, monkeypatch, text):
    monkeypatch.chdir(tmp_path)
    for option in ("target", "loss", "prior", "set", "interval"):
        with pytest.raises(InputError, match=f"--{option}"):
            fit("exponential", [1, 2], **{option: text})
    with pytest.raises(InputError, match="hazard"):
        model_file.from_toml(f'hazard = "{text}"\n[parameters]\na = "positive"', "own.toml")
    assert list(tmp_path.iterdir()) == []


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)} = {toml(each)}" for key, each in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


KEYS = st.sampled_from(["a", "b", "t", "", "density", "constants", "self", "mtbf"])
VALUES = st.recursive(
    st.sampled_from(["positive", "real", "a*t", "a", "inf", 0, 1, -0.5, True]) | SOUP,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2),
    max_leaves=4,
)


@given(st.dictionaries(st.sampled_from(model_file._FIELDS), VALUES, max_size=2))
def test_any_model_file_is_a_model_or_is_refused(changes):
    fields = {"hazard": "a", "parameters": {"a": "positive"}} | changes
    try:
        model = model_file.from_toml("\n".join(f"{key} = {toml(value)}" for key, value in fields.items()), "own.toml")
    except InputError as error:
        assert str(error).startswith("own.toml: ")
    else:
        assert isinstance(model, Model) and model.fingerprint()


OPTIONS = {
    "prior": calls(*(f"lambda ~ {name}" for name in ("gamma", "inverse_gamma", "lognormal", "normal", "uniform"))),
    "loss": calls("linex", "entropy", "squared"),
    "target": calls("reliability", "hazard", "quantile").filter(lambda text: compiling._simple(text)),
    "method": st.sampled_from(["exact", "mle", "moments", "lindley", "tierney-kadane", "plug-in"]),
}


@given(
    st.fixed_dictionaries({}, optional=OPTIONS)
    | st.dictionaries(
        st.sampled_from(["prior", "loss", "method", "set", "interval", "seed", "on_test"]), ANYTHING, max_size=1
    )
)
def test_any_options_give_finite_numbers_or_reasons_or_are_refused(options):
    with suppress(InputError):
        found = fit("exponential", [1, 2, 5], **options)
        assert all(row.reason if row.value is None else math.isfinite(row.value) for row in found)
        assert json.loads(found.to_json())["estimates"] and "Model: exponential" in str(found)


def test_numpy_integers_serve_as_options():
    found = fit("exponential", [1, 2, 5], method="mle", digits=np.int64(20), on_test=np.int64(4), seed=np.int64(1))
    assert str(found.get("lambda").value).startswith("0.23076923076923076923")


def test_a_formula_that_takes_too_long_to_read_is_refused(monkeypatch):
    monkeypatch.setattr(parser, "MAX_SECONDS", 0.1)
    with pytest.raises(InputError, match="too involved"):
        parser.parse(f"max({', '.join(f't^{k} + {k}/t' for k in range(200))})", NAMES, "law")


def law(text, parameters="a"):
    return f"hazard = {text}\n[parameters]\n" + "".join(f'{name} = "positive"\n' for name in parameters)


TOO_LARGE = [
    "9^9^9^9",
    "exp(exp(exp(99)))",
    "abs(exp(exp(exp(99))) - 1)",
    "pi^pi^pi^pi^pi - 1",
    "gamma(10^9)",
    "1e99999",
]
TOO_LARGE += ["(1 + a)^999", "((1 + a)^50 + 1)^50", "exp(10^9*log(2))", "(9^999)^999", "uppergamma(10^9, a)"]
PAST_A_LIMIT = {
    **{text: (law(f'"a*({text})"'), {}, "too large") for text in TOO_LARGE},
    **{f"target {text}": (law('"a"'), {"target": text}, "too large") for text in TOO_LARGE},
    "file size": (law('"a"') + "#" * 1_000_000, {}, "limit of 1 MB"),
    "length": (law(f'"a{"+t" * 2000}"'), {}, "limit is 4000"),
    "brackets": (law(f'"{"(" * 1500}a{")" * 1500}"'), {}, "nested"),
    "signs": (law(f'"{"-" * 3000}a"'), {}, "nested"),
    "nested lists": (law("[" * 100_000), {}, "TOML"),
    "long number": (law("9" * 900_000), {}, "digits"),
    "long hexadecimal number": (law("0x" + "f" * 900_000), {}, "digits"),
    "parameters": (law('"a"', "abcdefghijklm"), {}, "from 1 to 12"),
    "digits": (law('"a"'), {"digits": 10**9}, "from 1 to 200"),
    "a loss's constant": (law('"a"'), {"loss": "linex(1e999999999)"}, "1e300"),
}
UNDER_CAPS = """
import json, resource, sys
import symlife, symlife.derive.compiler, symlife.fitting

with open("/proc/self/statm") as file:
    in_use = int(file.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**30,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for text, options, _ in json.load(sys.stdin):
    with open("own.toml", "w") as file:
        file.write(text)
    try:
        print(repr(symlife.fit("own.toml", [1, 2], **options)))
    except symlife.InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_past_each_limit_the_refusal_fits_under_caps_on_memory_and_time(tmp_path):
    messages = python(UNDER_CAPS, input=json.dumps(list(PAST_A_LIMIT.values())), cwd=tmp_path).splitlines()
    answers = zip(PAST_A_LIMIT.items(), messages, strict=True)
    assert {case: message for (case, (*_, words)), message in answers if words not in message} == {}


@pytest.mark.parametrize("option", ["digits", "interval", "loss", "method", "prior", "target", "set"])
def test_a_number_too_long_to_print_is_refused(option):
    with pytest.raises(InputError):
        fit("exponential", [1, 2], **{option: -(10**5000)})


READERS = {"model": lambda path: fit(path, [1, 2]), "claims": verify, "study": study}


@pytest.mark.parametrize("kind", READERS)
@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"#" * 1_000_001, "limit of 1 MB"),
        (b"format = " + b"9" * 900_000, "thousands of digits"),
        (b"format = 0x" + b"f" * 900_000, "thousands of digits"),
        (b"format = " + b"[" * 100_000, "not valid TOML"),
        ("# caf\xe9".encode("latin-1"), "Save it as UTF-8"),
        ("format = 2".encode("utf-16"), "reads format 1"),
    ],
    ids=["size", "number", "hexadecimal", "nesting", "latin-1", "utf-16"],
)
def test_model_claims_and_study_files_have_the_same_limits(tmp_path, kind, content, words):
    (path := tmp_path / "own.toml").write_bytes(content)
    with pytest.raises(InputError, match=f"own.toml: .*{words}"):
        READERS[kind](path)
