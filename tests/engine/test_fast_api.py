import pickle

import numpy as np
import pandas as pd
import pytest

import symcalc
from support.columns import L_WALL, SQUARE, column, example
from support.random_sections import random_loads


@pytest.fixture(scope="module")
def fast():
    return column(SQUARE).fast()


def test_arguments_broadcast_and_pandas_takes_every_result(fast):
    results = {
        (): fast.state(depth=5),
        (2, 3): fast.state(depth=[[4], [8]], angle=[0, 30, 60]),
        (100,): fast.diagram(),
        (2, 36): fast.contour([0, 300]),
        (36, 50): fast.surface(),
        (4, 2): fast.check(np.arange(4)[:, None], [10, 500]),
        (0,): fast.check([], [], []),
    }
    for shape, result in results.items():
        assert result.P.shape == shape
        table = pd.DataFrame(result)
        assert len(table) == result.P.size and np.isfinite(table[["P", "Mx", "My"]]).all(axis=None)


def test_curves_lie_on_the_checked_surface():
    # With displaced concrete, the surface overlaps itself where the block's edge passes a bar.
    smooth = column(SQUARE, assumptions={"displaced_concrete": "ignore"}).fast()
    for curve in (smooth.contour(300), smooth.surface(12, 9)):
        np.testing.assert_allclose(smooth.check(curve.P, curve.Mx, curve.My).ratio, 1, rtol=1e-9)


def test_a_diagram_is_capped_unless_told_otherwise(fast):
    assert fast.diagram().P.max() == pytest.approx(797.68)
    assert fast.diagram(capped=False).P.max() == pytest.approx(0.65 * 1534)


@pytest.mark.parametrize("name", ["csa-tied", "aci-biaxial", "ec2-column", "bs8110-column"])
def test_a_diagrams_points_are_distinct_and_end_at_the_cap(name):
    section = example(name)
    curve, cap = section.fast().diagram(points=24), float(section.section.limits.cap)
    assert np.diff(curve.P).min() > 1e-3 * cap
    assert curve.P[[0, -1]] == pytest.approx([float(section.section.limits.tension), cap])


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_load_that_is_not_finite_is_an_error_naming_its_index(fast, bad):
    with pytest.raises(symcalc.InputError, match="My at index 2"):
        fast.check(100, 10, [0, 1, bad, 3])


@pytest.mark.parametrize(
    "call",
    [
        lambda fast: fast.contour(900),
        lambda fast: fast.state(depth=-1),
        lambda fast: fast.state(),
        lambda fast: fast.check([1, 2], [1, 2, 3]),
        lambda fast: fast.check(1, 1, method="nearest"),
        lambda fast: fast.check(1, 1, Mx_botom=4),
        lambda fast: fast.diagram(points=0),
    ],
)
def test_bad_arguments_are_input_errors(fast, call):
    with pytest.raises(symcalc.InputError):
        call(fast)


def test_zero_and_pure_axial_loads(fast):
    results = fast.check([0, 797.68, 398.84, -432, -500])
    assert results.ratio == pytest.approx([0, 1, 0.5, 1, 500 / 432])
    assert results.ok.tolist() == [True, True, True, True, False]


def test_columns_and_their_fast_modes_pickle():
    wall = column(L_WALL)
    ratio = wall.fast().check(200, 300).ratio
    assert pickle.loads(pickle.dumps(wall.fast())).check(200, 300).ratio == ratio
    assert pickle.loads(pickle.dumps(wall)).fast().check(200, 300).ratio == ratio


def test_no_load_is_left_unconverged_on_an_unsymmetric_wall():
    wall = column(L_WALL)
    loads = np.array(random_loads(wall, 100_000, 1))
    results = wall.fast().check(*loads)
    capacity = np.array([results.capacity_P, results.capacity_Mx, results.capacity_My])
    is_level = results.method == "moment"
    scaled = capacity * np.where([is_level, 0 * is_level, 0 * is_level], 1, results.ratio)
    as_checked = np.array([results.P, results.Mx, results.My])
    np.testing.assert_allclose(scaled, as_checked, rtol=1e-8, atol=1e-6)
    # Only a load whose moments both vanish is checked otherwise than it was given.
    has_moment = np.hypot(*loads[1:]) > abs(loads[0]) * 0.01 / 12
    np.testing.assert_allclose(as_checked[:, has_moment], loads[:, has_moment], rtol=1e-12)
    # Each capacity is a true state, but for a bar that the block's edge passes through.
    rows = np.flatnonzero(~results.at_limit)
    states = wall.fast().state(results.c[rows], results.angle[rows])
    misses = np.abs(states.P - capacity[0, rows])
    assert np.mean(misses > 1e-6) < 0.002 and misses.max() < 0.9 * 3.4 * 0.79 * 2


def test_steps_render_in_a_notebook():
    state = example("csa-tied").control_points()["pure_bending"]
    assert state.Mx._repr_latex_().endswith(r"286.31\,\mathrm{kN{\cdot}m}$")
    assert r"\begin{aligned}" in state._repr_latex_()
    leaves = {step.origin for step in state.Mx.walk() if not step.inputs}
    assert leaves == {"input", "geometry", "constant"}


def test_a_long_table_gives_the_same_in_parts(monkeypatch):
    fast = example("ec2-slender").fast(fck=np.linspace(25, 50, 6)[:, None])
    loads = np.linspace(100, 2500, 5), 40, 15
    whole = fast.check(*loads)
    monkeypatch.setattr("symcalc.checks.strength.checker.MOST_LOADS", 7)
    for name, values in fast.check(*loads).items():
        np.testing.assert_array_equal(values, whole[name], name)
