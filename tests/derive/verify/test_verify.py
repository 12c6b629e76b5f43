"""Verdicts on claims files of one's own, their reports, and malformed ones."""

import json
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

import symlife
from symlife.cli import application

EXAMPLES = Path(__file__).parents[3] / "examples" / "claims"
GAMMA_PRIOR = """model = "exponential"
prior = ["lambda ~ gamma(a, b)"]
constants = { a = "positive", b = "positive", c = "positive", r = "real" }
define = { S = "sum(t)" }
"""


def claim(quantity, printed, more=""):
    return f'[[claim]]\nlabel = "1"\nquantity = "{quantity}"\nprinted = "{printed}"\n{more}\n'


@pytest.fixture
def verify(tmp_path):
    def verified(text, **options):
        (tmp_path / "claims.toml").write_text(text, encoding="utf-8")
        return symlife.verify(tmp_path / "claims.toml", **options)

    return verified


@pytest.mark.parametrize(
    ("quantity", "printed", "verdict", "evidence"),
    [
        ("bayes(lambda, precautionary)", "sqrt((n + a)*(n + a + 1))/(S + b)", "holds", "proved"),
        ("bayes(hazard(c), linex(r))", "(n + a)/r*log(1 + r/(S + b))", "holds", "proved"),
        ("lindley(lambda)", "n/S + (a*S/n - b)*n/S^2", "holds", "proved"),
        (
            "tierney_kadane(lambda)",
            "(n + a)^(n + a + 1/2)/(n + a - 1)^(n + a - 1/2)/exp(1)/(S + b)",
            "holds",
            "numerical",
        ),
        ("mean(log(lambda))", "digamma(n + a) - log(S + b)", "holds", "numerical"),
        ("mean(log(lambda))", "digamma(n + a) - log(S + b) + 1e-15", "differs", "numerical"),
        ("mean(lambda)", "(n + a)/(S + b) + 1e-40", "differs", "numerical"),
        # Right for some n, or on part of a constant's range.
        ("mean(lambda)", "(min(n, 400) + a)/(S + b)", "differs", "numerical"),
        ("mean(lambda)", "(n + a)/(S + b) + (n - 1)*(n - 2)*(n - 3)*(n - 4)*(n - 5)", "differs", "numerical"),
        ("mean(c*lambda)", "min(c, 5000)*(n + a)/(S + b)", "differs", "numerical"),
        ("mean(r*lambda)", "sqrt(r^2)*(n + a)/(S + b)", "differs", "numerical"),
        # It loses every digit at large times, which is no slip.
        ("survival(t)", "1 - (1 - exp(-lambda*t))*(cos(t)^2 + sin(t)^2)", "holds", "numerical"),
        ("mean(exp(c*mtbf))", "1", "diverges", "proved"),
        ("mean(exp(lambda^2))", "1", "diverges", "numerical"),
        ("mean(lambda^(-c - 400))", "1", "differs", "numerical"),
        ("mean(1/(lambda - 1)^2)", "1", "undecided", None),
    ],
)
def test_verdicts_under_a_gamma_prior(verify, quantity, printed, verdict, evidence):
    finding = verify(GAMMA_PRIOR + claim(quantity, printed))["1"]
    assert (finding.verdict, finding.evidence) == (verdict, evidence)


@pytest.mark.parametrize(
    ("setting", "quantity", "printed", "verdict"),
    [
        ('model = "exponential"\ncensoring = "right"', "mle(lambda)", "sum(failed)/sum(t)", "holds"),
        ('model = "exponential"\ncensoring = "type2"', "mle(lambda)", "n/sum(t)", "differs"),
        # The search for the maximum leaves an error, which is no slip.
        ('model = "weibull"', "mle(diff(loglik, shape))", "0", "holds"),
        ('model = "weibull"\nprior = ["shape ~ gamma(2, 1)", "scale ~ gamma(0, 0)"]', "mean(scale)", "1", "diverges"),
        ('model = "symmetric_freund"\nprior = "jeffreys"', "bayes(theta, absolute)", "mle(theta)", "holds"),
    ],
)
def test_verdicts_on_other_models(verify, setting, quantity, printed, verdict):
    assert verify(f"{setting}\n{claim(quantity, printed)}")["1"].verdict == verdict


def test_an_own_model_is_found_beside_the_claims():
    result = symlife.verify(EXAMPLES / "burr.toml")
    assert [finding.verdict for finding in result] == ["holds", "differs"]


def test_a_counterexample_can_be_checked_by_hand_and_the_derived_formula_holds(verify):
    finding = verify(GAMMA_PRIOR + claim("bayes(lambda, degroot)", "(n + a)/(S + b)"))["1"]
    example = finding.counterexample
    times, a, b = example.sample["t"], Fraction(example.values["a"]), Fraction(example.values["b"])
    rate = sum(map(Fraction, times)) + b
    assert len(times) <= 3
    assert float(example.printed) == pytest.approx((len(times) + a) / rate, rel=1e-5)
    assert float(example.derived) == pytest.approx((len(times) + a + 1) / rate, rel=1e-5)
    assert verify(GAMMA_PRIOR + claim("bayes(lambda, degroot)", finding.derived)).holds


def test_a_claim_that_runs_out_of_time_is_undecided(verify):
    slow = "integral(integral(exp(-u - v)*besselk(1/3, 1 + u*v), u, 0, inf), v, 0, inf)"
    finding = verify(GAMMA_PRIOR + claim(slow, "1"), seconds=0.3)["1"]
    assert finding.verdict == "undecided"
    assert "took over" in finding.reason


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GAMMA_PRIOR + claim("mean(lamda)", "1"), 'claim "1", quantity: .*lamda is not declared. Did you mean lambda'),
        (GAMMA_PRIOR + claim("mean(lambda)", "n/(S"), r"claim \"1\", printed: .*'\)' is missing"),
        (GAMMA_PRIOR + claim("mean(lambda)", "__import__('os')"), 'claim "1", printed: '),
        (GAMMA_PRIOR + claim("bayes(lambda, c)", "1"), 'claim "1", quantity: the second argument must be a loss'),
        (GAMMA_PRIOR + claim("bayes(lambda, linex(0))", "1"), 'claim "1", quantity: .*other than 0'),
        (GAMMA_PRIOR + claim("diff(loglik, 2)", "1"), 'claim "1", quantity: diff takes'),
        (GAMMA_PRIOR + claim("mtbf", "v*integral(v, v, 0, 1)"), 'claim "1", printed: v is used outside'),
        (GAMMA_PRIOR + claim("mtbf", "1", 'where = "n"'), 'claim "1", where: .*compares nothing'),
        (GAMMA_PRIOR + claim("mtbf", "1", 'prnted = "1"'), 'claim "1", prnted: .*Did you mean printed'),
        (GAMMA_PRIOR + claim("mtbf", "A", 'define = { A = "2*A" }'), 'claim "1", printed: define.A: .*through itself'),
        (GAMMA_PRIOR + claim("mtbf", "1", 'prior = "lambda ~ gama(1, 1)"'), 'claim "1", prior: gama is not a family'),
        (GAMMA_PRIOR + claim("mtbf", "1", 'censoring = "parallel"'), 'claim "1", censoring: '),
        (GAMMA_PRIOR + claim("mtbf", "1") * 2, 'claim "1", label: .*used twice'),
        (GAMMA_PRIOR + '[[claim]]\nlabel = "7"\nquantity = "mtbf"', 'claim "7", printed: it is missing'),
        (GAMMA_PRIOR, "it has no claims"),
        ('model = "weibul"\n' + claim("mtbf", "1"), "model: .*Did you mean weibull"),
        ('model = "weibull"\n' + claim("mean(shape)", "1"), 'claim "1", quantity: it needs a prior'),
        ("format = 2\n" + GAMMA_PRIOR + claim("mtbf", "1"), "reads format 1"),
        ("model = exponential", "not valid TOML"),
    ],
)
def test_malformed_files_are_refused_by_claim_and_field(verify, text, message):
    with pytest.raises(symlife.InputError, match=f"(?s)claims.toml: .*{message}"):
        verify(text)


def test_the_command_prints_json_and_writes_reports(tmp_path):
    def run(*arguments):
        return CliRunner().invoke(application(("verify",)), ["verify", str(EXAMPLES / "exponential.toml"), *arguments])

    result = run("--json", "--markdown", str(tmp_path / "report.md"))
    rows = json.loads(result.stdout)["claims"]
    assert result.exit_code == 1
    assert [row["verdict"] for row in rows] == ["holds", "holds", "holds", "differs", "holds", "differs", "diverges"]
    assert "| `(n + a)/(S + b)` | `(a + n + 1)/(S + b)` |" in (tmp_path / "report.md").read_text()
    table = run("--label", "1")
    assert table.exit_code == 0
    assert "1 claim: 1 holds" in table.stdout
    assert isinstance(run("--latex", str(tmp_path / "missing" / "report.tex")).exception, symlife.InputError)


def test_a_users_text_stays_text_in_reports(verify, tmp_path):
    words = r"\input{secret} 100% a|b <img> [x](y) $_^~&# é λ 中"
    text = f"title = '{words}'\n{GAMMA_PRIOR}" + claim("mle(lambda)", "n/T_1_2", f"note = '{words}'")
    result = verify(text + 'define = { T_1_2 = "2*S" }')
    assert r"\\input{secret} 100% a\|b \<img> \[x\](y)" in result.to_markdown()
    assert r"\input" not in result.to_latex()
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    (tmp_path / "report.tex").write_text(result.to_latex(), encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == 0
