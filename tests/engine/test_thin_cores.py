"""On a thin core a moment's ray can cross the contour three times. The nearest crossing governs."""

from pathlib import Path

import numpy as np
import pytest

import symcalc
from support.random_sections import thin_core

CASES = Path(__file__).parents[1] / "verdicts" / "cases"


def nearest_crossings(contour, Mx, My):
    """Of each moment's ray with the contour's chords, as a multiple of that moment."""
    beside = np.outer(My, contour.Mx) - np.outer(Mx, contour.My)
    along = (np.outer(Mx, contour.Mx) + np.outer(My, contour.My)) / (Mx**2 + My**2)[:, None]
    with np.errstate(all="ignore"):
        share = beside[:, :-1] / (beside[:, :-1] - beside[:, 1:])
        reach = along[:, :-1] + share * np.diff(along)
    return np.where((share >= 0) & (share <= 1) & (reach > 0), reach, np.inf).min(axis=1)


def test_the_core_whose_far_crossing_passed():
    verdict = symcalc.load(CASES / "thin-core.toml").check()
    assert (verdict.status, round(verdict[0].ratio, 3)) == ("fails", 1.068)
    assert float(verdict.derive().ratio) == pytest.approx(verdict[0].ratio, rel=1e-9)


def test_a_load_in_a_fold_is_told_its_radial_ratio():
    (result,) = symcalc.load(CASES / "fold.toml").check()
    assert round(result.ratio, 3) == 1.824
    assert "fold" in result.reason and "radial ratio is 0.992" in result.reason


@pytest.mark.parametrize("shape", "CL")
@pytest.mark.wide
def test_no_ratio_is_below_that_of_the_nearest_crossing(shape):
    rng, overhangs = np.random.default_rng(3), 0
    for _ in range(5):
        fast = symcalc.Column(**thin_core(rng, shape)).fast()
        for P in rng.uniform(0.05, 0.55, 4) * fast.diagram(points=2).P[-1]:
            contour = fast.state(axial=P, angle=np.linspace(0, 360, 2881))
            # Rays at random, and through each part of the contour that turns back on itself.
            back = np.flatnonzero(np.diff(np.unwrap(np.arctan2(contour.My, contour.Mx))) < 0)
            chords = np.concatenate([rng.integers(0, 2880, 20), rng.permutation(back)[:20]])
            Mx, My = ((M[chords] + M[chords + 1]) / 2 for M in (contour.Mx, contour.My))
            least = 1 / nearest_crossings(contour, Mx, My)
            # Where a ray grazes the contour, a chord's small error is a large one along the ray.
            assert np.all(fast.check(P, Mx, My).ratio >= least * (1 - 3e-3))
            overhangs += np.count_nonzero(least > 1.002)
    assert overhangs > 5
