"""Any strain plane, under laws with no closed form, against a fine sum of horizontal slices."""

from itertools import pairwise

import numpy as np
import pytest

from support.columns import column, rectangle
from support.curved_laws import CORE, COVER, CRACKING, POWER, confined
from symcalc.exact.forces import on_plane
from symcalc.fast.states import FastSection
from symcalc.section.assembly import Plane
from symcalc_derivations.core.units import LENGTH, RATIO

# The last bar is in the cover, level with two that are in the core.
BARS = np.array([(-100, 100), (100, 100), (-100, -100), (100, -100), (-165, -100)])
DATA = {
    "code": "EN 1992-1-1:2004",
    "units": "SI",
    "concrete": {"fck": 30},
    "steel": {"fyk": 500},
    "bars": [{"layout": "points", "area": 300, "points": BARS.tolist()}],
    "assumptions": {"basis": "nominal"},
}


def stress(strain, peak, eps_0, eps_u):
    x = strain / eps_0
    curve = peak * x * POWER / (POWER - 1 + np.maximum(x, 0) ** POWER)
    return np.where((strain >= CRACKING) & (strain <= eps_u), curve, 0)


def by_slices(widths, half_depth, top_strain, c, angle):
    """P and the moment across the neutral axis. `widths` are the section's and the core's."""

    def strain(level):
        return top_strain * (1 - (half_depth - level) / c)

    breaks = [half_depth - c * (1 - eps / top_strain) for eps in (CRACKING, COVER[2], CORE[2])]
    cuts = np.unique(
        np.clip([-half_depth, -150, 150, half_depth, *breaks], -half_depth, half_depth)
    )
    edges = np.unique([np.linspace(*ends, 40_001) for ends in pairwise(cuts)])
    levels = (edges[1:] + edges[:-1]) / 2
    whole, core = (width(levels) * np.diff(edges) for width in widths)
    concrete = (
        stress(strain(levels), *COVER) * (whole - core) + stress(strain(levels), *CORE) * core
    )
    heights = BARS @ [np.sin(np.radians(angle)), np.cos(np.radians(angle))]
    at_bars = strain(heights)
    displaced = np.append(stress(at_bars[:4], *CORE), stress(at_bars[4], *COVER))
    bars = 300 * (np.clip(200_000 * at_bars, -500, 500) - displaced)
    return (concrete.sum() + bars.sum()) / 1e3, (concrete @ levels + bars @ heights) / 1e6


def square(half_side, angle):
    if angle % 90:
        return lambda level: 2 * np.maximum(2**0.5 * half_side - np.abs(level), 0)
    return lambda level: 2 * half_side * (np.abs(level) < half_side)


def circle(radius):
    return lambda level: 2 * np.sqrt(np.maximum(radius**2 - level**2, 0))


@pytest.mark.parametrize(
    ("is_round", "top_strain", "c", "angle"),
    [
        (False, 0.00008, 200, 0),  # uncracked, so the concrete is all but a pure couple
        (False, 0.009, 150, 0),  # the cover has spalled
        (False, 0.004, 330, 45),
        (False, -0.00002, -60, 180),  # wholly in tension
        (True, 0.012, 260, 30),
    ],
)
def test_both_modes_on_any_plane(is_round, top_strain, c, angle):
    outline = {"shape": "circle", "diameter": 440} if is_round else rectangle(400, 400)
    core = {"radius": 150} if is_round else {"half_side": 150}
    section = confined(column(DATA, section=outline).section, **core)
    widths = (circle(220), circle(150)) if is_round else (square(200, angle), square(150, angle))
    frame, given = section.frame(angle), section.basis.given
    expected = by_slices(widths, float(frame.top), top_strain, c, angle)
    plane = Plane(given("e", "Strain", top_strain, RATIO), given("c", "Depth", c, LENGTH))
    exact, fast = (
        on_plane(section, frame, plane),
        FastSection(section).on_plane(top_strain, c, angle),
    )
    P, Mx, My = (float(step) for step in exact.resultants)
    assert (P, Mx, My) == pytest.approx((fast.P, fast.Mx, fast.My), rel=1e-9, abs=1e-9)
    moment = Mx * float(frame.cosine) + My * float(frame.sine)
    assert (P, moment) == pytest.approx(expected, rel=1e-6, abs=1e-6)
