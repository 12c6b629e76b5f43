import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from symlife.runtime.optimize.roots import find_root, sign_change

SHAPES = {
    "linear": lambda x: 3 * x,
    "flat at the root": lambda x: x**3,
    "steep": lambda x: np.expm1(np.minimum(x, 700)),
    "saturating": np.tanh,
    "a jump": lambda x: np.where(x < 0, -1, 1e-3),
    "infinite beyond": lambda x: np.where(x > 1, np.inf, x),
}


@settings(max_examples=60)
@given(st.sampled_from(list(SHAPES)), st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=4), st.floats(-3, 3))
def test_each_root_of_a_batch_is_within_its_error(shape, roots, log_step):
    roots = np.array(roots)
    found = find_root(lambda index, x: SHAPES[shape](x - roots[index]), 0 * roots, 10.0**log_step, tolerance=1e-9)
    assert (np.abs(found.x - roots) <= found.error + 1e-100).all()
    assert (found.error < 2e-9).all()


def test_a_function_with_no_root_or_no_value_spoils_no_other():
    found = find_root(lambda index, x: np.choose(index, [-1 + 0 * x, np.nan * x, x - 2]), np.zeros(3), 1.0)
    assert found.error[0] == found.error[1] == np.inf
    assert found.x[2] == 2


def test_a_smooth_change_of_sign_takes_few_evaluations():
    calls, ends = [], np.array([[1.0, 2.0], [4.0, 5.0]])
    found = sign_change(lambda _, x: calls.append(x) or np.cos(x), ends, np.cos(ends))
    assert np.abs(found - np.pi * np.array([0.5, 1.5])).max() < 1e-15
    assert len(calls) < 10
