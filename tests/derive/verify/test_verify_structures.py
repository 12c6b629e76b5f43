"""Claims on groups, causes and records. Each textbook formula must hold, and a slip in it must be caught."""

import pytest

import symlife

CONSTANTS = 'constants = { a = "positive", b = "positive", c = "positive" }\n'
EXPONENTIAL = f'model = "exponential"\nprior = ["lambda ~ gamma(a, b)"]\n{CONSTANTS}'
COUNTS = 'n1 = "sum(g[x]*failed)"\nn2 = "sum((g == y)*failed)"\n'
CASES = {
    "groups": (
        f'{EXPONENTIAL}group = "g=x,y"\ncensoring = "right"\n[define]\n{COUNTS}S1 = "sum(g[x]*t)"\nS2 = "sum(g[y]*t)"',
        {
            "likelihood": "lambda[x]^n1*lambda_y^n2*exp(-lambda[x]*S1 - lambda[y]*S2)",
            "outlives(x, y)": "lambda[y]/(lambda[x] + lambda[y])",
            "mle(outlives(x, y))": "n2*S1/(n1*S2 + n2*S1)",
            "bayes(reliability[y](c), squared)": "((S2 + b)/(S2 + b + c))^(n2 + a)",
        },
    ),
    "progressive groups": (
        f'{EXPONENTIAL}group = "g"\ncensoring = "progressive"',
        {"mean(mtbf[2])": "(b + sum(g[2]*(1 + removed)*t))/(sum(g[2]) + a - 1)"},
    ),
    "a shared shape": (
        'model = "weibull"\ngroup = "g"\nshare = ["shape"]',
        {"outlives(1, 2)": "scale[1]^shape/(scale[1]^shape + scale[2]^shape)"},
    ),
    "own thresholds": (
        'model = "shifted_exponential"\ngroup = "g"\nshare = ["sigma"]',
        {"mle(theta[1])": "min(if_less(0, g[1], t, inf))"},
    ),
    "causes": (
        f'{EXPONENTIAL}causes = "k"\ncensoring = "type2"',
        {
            "bayes(lambda[1], squared)": "(sum(k[1]) + a)/(sum(t) + b)",
            "mle(first(2))": "sum(k[2])/sum(failed)",
            "incidence(1, c)": "lambda[1]*(1 - exp(-(lambda[1] + lambda[2])*c))/(lambda[1] + lambda[2])",
            "mtbf": "1/(lambda[1] + lambda[2])",
        },
    ),
    "masked causes": (
        f'{EXPONENTIAL}causes = "k=1,2,?"',
        {"mean(lambda[1])": "(n + 2*a)/(sum(t) + b)*(sum(k[1]) + a)/(sum(k[1] + k[2]) + 2*a)"},
    ),
    "upper records": (
        f'{EXPONENTIAL}records = "upper"',
        {"mle(lambda)": "n/max(t)", "bayes(lambda, linex(c))": "(n + a)/c*log(1 + c/(b + max(t)))"},
    ),
    "lower records": (
        'model = "inverse_weibull"\nrecords = "lower"',
        {"likelihood": "shape^n*scale^(n*shape)*prod(t^(-shape - 1))*exp(-(scale/min(t))^shape)"},
    ),
    "records in groups": (
        f'{EXPONENTIAL}records = "upper"\ngroup = "g"',
        {"mle(lambda[2])": "sum(g[2])/max(g[2]*t)"},
    ),
}


def verified(tmp_path, setting, claims):
    tables = (f'[[claim]]\nlabel = "{n}"\nquantity = "{q}"\nprinted = "{p}"' for n, (q, p) in enumerate(claims))
    (path := tmp_path / "claims.toml").write_text("\n".join([setting, *tables]))
    return symlife.verify(path)


@pytest.mark.parametrize("name", CASES)
def test_a_true_claim_holds_and_a_slip_differs(name, tmp_path):
    setting, claims = CASES[name]
    slips = [(quantity, f"({printed})^1.01") for quantity, printed in claims.items()]
    found = verified(tmp_path, setting, [*claims.items(), *slips])
    assert [each.verdict for each in found] == ["holds"] * len(claims) + ["differs"] * len(claims), found


def test_a_derived_formula_can_be_pasted_back_and_a_counterexample_names_the_levels(tmp_path):
    setting, quantity = CASES["causes"][0], "bayes(lambda[1], degroot)"
    (wrong,) = verified(tmp_path, setting, [(quantity, "(sum(k[1]) + a)/(sum(t) + b)")])
    assert set(wrong.counterexample.sample["k"]) == {"1", "2", ""}
    assert "competing causes k = 1, 2" in wrong.design
    assert verified(tmp_path, setting, [(quantity, wrong.derived)]).holds


@pytest.mark.parametrize(
    ("setting", "quantity", "message"),
    [
        ('group = "g"', "mtbf", r"Name one, as in mtbf\[1\]"),
        ('group = "g"', "mle(lambda[3])", "no level 3"),
        ('group = "g=a"', "mtbf", "2 to 4 levels"),
        ('share = ["lambda"]', "mtbf", "Give group or causes"),
        ('records = "uper"', "mtbf", "Did you mean upper"),
    ],
)
def test_faults_are_named(tmp_path, setting, quantity, message):
    with pytest.raises(symlife.InputError, match=message):
        verified(tmp_path, f'model = "exponential"\n{setting}', [(quantity, "1")])
