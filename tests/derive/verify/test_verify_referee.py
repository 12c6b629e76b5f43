"""What a referee needs of the checker: designs, pasted formulas, all faults at once, and no trust in the rules."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest
import sympy

import symlife
from symlife.derive.algebra import integration, rules
from symlife.derive.verify import posing
from symlife.derive.verify.claims import claims_file
from symlife.derive.verify.claims.scope import Scope
from symlife.derive.verify.numerics.nodes import Quad

HEAD = """model = "exponential"
prior = ["lambda ~ gamma(a, b)"]
constants = { a = "positive", b = "positive", c = "positive" }
"""


@pytest.fixture
def verify(tmp_path):
    shutil.copy(Path(__file__).parents[2] / "samples" / "topp_leone.toml", tmp_path)

    def verified(head, *claims, **options):
        tables = (
            f"[[claim]]\nlabel = '{number}'\nquantity = '{quantity}'\n"
            + (f"latex = '{formula}'\n" if "\\" in formula else f"printed = '{formula}'\n")
            for number, (quantity, formula, *_) in enumerate(claims, start=1)
        )
        (tmp_path / "claims.toml").write_text("\n".join([head, *tables]), encoding="utf-8")
        return symlife.verify(tmp_path / "claims.toml", **options)

    return verified


def assert_verdicts(verify, head, *claims, **options):
    result = verify(head, *claims, **options)
    assert [finding.verdict for finding in result] == [verdict for _, _, verdict in claims]
    return result


def slipped(rule, change):
    return lambda kernel: (step := rule(kernel)) and change(step)


def test_a_slip_in_the_gamma_rule_proves_nothing(verify, monkeypatch):
    monkeypatch.setattr(rules, "_log_gamma", lambda argument: sympy.loggamma(argument + 1))
    false, true = ("mean(lambda)", "(n + a + 1)/(b + sum(t))"), ("mean(lambda)", "(n + a)/(b + sum(t))")
    result = assert_verdicts(verify, HEAD, (*false, "differs"), (*true, "holds"))
    assert result["2"].evidence == "numerical"


def test_a_slip_in_a_condition_or_a_finite_sum_proves_nothing(verify, monkeypatch):
    with monkeypatch.context() as patch:
        stricter = slipped(rules._gamma, lambda step: replace(step, conditions=(*step.conditions, -step.conditions[1])))
        patch.setattr(rules, "_RULES", (stricter,))
        assert_verdicts(verify, HEAD, ("mean(lambda)", "(n + a)/(b + sum(t))", "holds"))

    def is_left_to_quadrature():
        (claim,) = claims_file.from_toml(text, Path("claims.toml")).claims
        return Scope(claim, posing.Experiments(Path()).of(claim)).read("mean(lambda0)").has(Quad)

    text = 'model = "symmetric_marshall_olkin"\nprior = "power"\nclaim = [{label = 1, quantity = 1, printed = 1}]'
    assert not is_left_to_quadrature()
    monkeypatch.setattr(integration, "LogBinomial", lambda top, j: 0)
    assert is_left_to_quadrature()


def test_a_slip_in_the_mean_life_or_the_information_proves_nothing(verify, monkeypatch):
    monkeypatch.setattr(posing, "_built_in", posing._built_in.__wrapped__)
    monkeypatch.setattr(rules, "_log_gamma", lambda argument: sympy.loggamma(argument) + sympy.log(7))
    result = verify('model = "exponential"', ("mtbf", "7/lambda"), ("information(lambda, lambda)", "7/lambda^2"))
    assert not any(finding.verdict == "holds" for finding in result)


def test_progressive_censoring(verify):
    head = (
        HEAD + """censoring = "progressive"\ndefine = { m = "sum(failed)", T = '\\sum_{i=1}^m (1 + R_i) x_{i:m:n}' }"""
    )
    result = assert_verdicts(
        verify,
        head,
        ("n", "m + sum(removed)", "holds"),
        ("bayes(lambda, linex(c))", r"\frac{m + a}{c} \ln\left(1 + \frac{c}{b + T}\right)", "holds"),
        ("risk(lambda, squared)", r"\left(m + a\right)(b + T)^{-2}", "holds"),
        ("risk(lambda, linex(c))", "c*(m + a)/(b + T) - (m + a)*log(1 + c/(b + T))", "holds"),
        ("mean(lambda)", "(m + a)/(b + sum(t))", "differs"),
    )
    assert {finding.evidence for finding in result.claims[:4]} == {"proved"}
    assert result["5"].derived == "(a + m)/(T + b)"
    assert "T is read as sum((1 + removed)*t)" in repr(result)


def test_interval_censoring(verify):
    drop = "exp(-lambda*lower) - exp(-lambda*upper)"
    assert_verdicts(
        verify,
        HEAD + 'censoring = "interval"',
        ("loglik", f"sum(log({drop}))", "holds"),
        ("diff(loglik, lambda)", f"sum((upper*exp(-lambda*upper) - lower*exp(-lambda*lower))/({drop}))", "holds"),
        ("mle(lambda)", "2*n/sum(lower + upper)", "differs"),
    )


def test_hyperpriors(verify):
    head = (
        HEAD.replace('b)"]', 'b)", "b ~ uniform(0, c)"]').replace('b = "positive", ', "") + 'define = { S = "sum(t)" }'
    )
    weight = "b^a/(b + S)^(n + a)"
    assert_verdicts(
        verify,
        head,
        ("e_bayes(lambda, squared)", "(n + a)/c*log(1 + c/S)", "holds"),
        ("mean(lambda)", "(n + a)/c*log(1 + c/S)", "differs"),
        ("mean(lambda)", f"(n + a)*integral({weight}/(b + S), b, 0, c)/integral({weight}, b, 0, c)", "holds"),
    )


def test_lindleys_diagonal_form(verify):
    head = 'model = "lognormal"\nprior = ["mu ~ uniform(-inf, inf)", "sigma ~ gamma(0, 0)"]'
    assert_verdicts(verify, head, ("lindley_diagonal(sigma)", "mle(sigma)*(1 + 5/(4*n))", "holds"))
    head = 'model = "gamma"\nprior = ["shape ~ gamma(1, 0)", "rate ~ gamma(1, 0)"]'
    diagonal = "mle(rate*(1 + 1/(n*shape)))"
    assert_verdicts(verify, head, ("lindley_diagonal(rate)", diagonal, "holds"), ("lindley(rate)", diagonal, "differs"))


@pytest.mark.parametrize("seed", [0, 1])
def test_a_bounded_law_under_censoring_gets_its_verdicts_at_any_seed(verify, seed):
    head = 'model = "topp_leone.toml"\ncensoring = "type2"\ndefine = { r = "sum(failed)", g = "2*t - t^2" }'
    score = "r/nu + sum(failed*log(g)) - (n - r)*max(g)^nu*log(max(g))/(1 - max(g)^nu)"
    result = assert_verdicts(
        verify,
        head,
        ("survival(t)", "1 - g^nu", "holds"),
        ("diff(loglik, nu)", score, "holds"),
        ("mle(nu)", "-r/sum(failed*log(g))", "differs"),
        seed=seed,
    )
    assert result["1"].conditions == ("t < 1",)
    flags = result["3"].counterexample.sample["failed"]
    assert flags.count("1") > 1
    assert "0" in flags
    assert result["3"].derived.startswith("at_maximum(nu, ")
    assert "cdf (2*t - t^2)^nu, from 0 to 1" in repr(result)


def test_an_improper_posterior_is_seen(verify):
    head = 'model = "lomax"\nprior = ["shape ~ gamma(1, 0)", "scale ~ gamma(0, 0)"]'
    assert_verdicts(verify, head, ("mean(shape)", "1", "diverges"))


READINGS = {
    "ln[1 + c/(b + sum(x_i))]": "ln(1 + c/(b + sum(t)))",
    "e^(\N{MINUS SIGN}\N{GREEK SMALL LETTER LAMDA}*c)": "exp(1)^(-lambda*c)",
    "2n(n + 1)(a + b)": "2*n*(n + 1)*(a + b)",
    r"$\hat\lambda_{BS} = \dfrac{n+a}{b + \sum_{i=1}^{n} x_i}.$": "(n + a)/(b + sum(t))",
    r"\frac{\Gamma(n+a)}{\Gamma (a)} b^a e^{-\lambda c}": "gamma(n + a)/gamma(a)*b^a*exp(-lambda*c)",
    r"\prod_{i=1}^n \lambda\exp\{-\lambda t_i\}": "prod(lambda*exp(-lambda*t))",
    r"\sum_{k=0}^{n} (-1)^k \binom{n}{k} \frac1{k+a}": "sum((-1)^k*binomial(n, k)*(1/(k + a)), k, 0, n)",
    r"\sum_{i=1}^{n} (n-i+1) x_{(i)} - x_{(1)}": "sum((n - i + 1)*nth(t, i), i, 1, n) - min(t)",
    r"\int_0^\infty v^{a-1} e^{-bv}\,dv": "integral(v^(a - 1)*exp(-b*v), v, 0, inf)",
    r"\sqrt[3]{\bar x}\ln^2 a + \psi(a) \cdot n!": "(sum(t)/n)^(1/3)*log(a)^2 + digamma(a)*factorial(n)",
    r"\left[\sum \ln x_i\right]^{-1/c} |a - b|": "sum(log(t))^(-1/c)*abs(a - b)",
}


def test_formulas_are_echoed_as_they_were_read(verify):
    result = verify(HEAD, *(("1", typed) for typed in READINGS))
    assert [finding.read_as for finding in result] == list(READINGS.values())
    assert "Read as (n + a)/(b + sum(t))." in repr(result)


FAULTS = {
    r"\Gamma(a)/bc": r"ambiguous, and may mean gamma\(a\)/\(b\*c\) or \(gamma\(a\)/b\)\*c",
    r"\ln a b": r"may mean log\(a\*b\) or log\(a\)\*b",
    r"\ln(a)^2": "ambiguous",
    r"\lambda^23": "a power of 23 or a power of 2, times 3",
    r"2\frac{1}{2}": "mixed number",
    r"\sum x_i + y_i": "y_i stands outside a sum",
    r"\sum_{i=1}^n (t + x_i)": "each unit's time or as a fixed time",
    r"\input{secret}": r"\\input is not understood",
    r"\frac{a}{b": "'}' is missing",
    r"\frac{k}{\theta}": "k is not declared.*constants.*\n.*theta is not declared",
    "a/2b + sqr(h": r"'\)' is missing.*\n.*Did you mean sqrt.*\n.*h is not declared.*\n.*how far the / reaches",
    "sum(removed)": 'it needs censoring = "progressive"',
    r"\sqrt" * 500: "nested more than",
    r"\pi + " * 900: "the limit is 4000",
}


def test_all_faults_come_in_one_run(verify):
    head = HEAD.replace("gamma(a, b)", "gamma(a, d)") + 'colour = 1\ndefine = { S = "sum(z)" }'
    with pytest.raises(symlife.InputError) as raised:
        verify(head, ("mean(lamda)", "S"), *(("1", typed) for typed in FAULTS))
    for number, message in enumerate(FAULTS.values(), start=2):
        assert raised.match(f'claim "{number}", [^\n]*{message}')
    for message in ("colour: not a field", "define.S: .*z is not declared", "Did you mean lambda"):
        assert raised.match(message)
    assert str(raised.value).count("d is not declared") == 1
