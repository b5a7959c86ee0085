"""The clause that a step cites where several could apply, and what a check says it leaves out."""

from math import pi

import pytest

from support.columns import column
from support.members import ACI, BS, CSA, EC2, checked, steps, values
from symcalc_derivations.core.step import walk

SWAY = {"length": 150, "k": 1.3, "sway": True}
ANGLE = [[0, 0], [600, 0], [600, 150], [150, 150], [150, 600], [0, 600]]
ANGLE_BARS = [{"layout": "points", "size": "25M", "points": [[50, 50], [550, 75], [75, 550]]}]


def clauses(verdict, symbol):
    return {s.reference.clause for s in walk(steps(verdict)) if s.symbol == symbol}


def test_aci_cites_the_limit_that_it_applies():
    load = {"P": 300, "Mx": 100}
    assert clauses(checked(ACI, SWAY, load), r"\lambda_{lim}") == {"6.2.5.1(a)"}
    assert clauses(checked(ACI, {"length": 150}, load), r"\lambda_{lim}") == {"6.2.5.1(b)"}


@pytest.mark.parametrize(
    ("data", "code", "by_index", "by_sums"),
    [
        (ACI, "ACI 318-11", "Eq. 10-20", "10.10.7.4, Eq. 10-21"),
        (ACI, "ACI 318-25", "Eq. 6.6.4.6.2a", "Eq. 6.6.4.6.2b"),
        (CSA, "CSA A23.3-19", "10.16.3.3", "10.16.3.2"),
    ],
)
def test_the_sway_magnifier_cites_its_own_method(data, code, by_index, by_sums):
    member = SWAY if data is ACI else SWAY | {"length": 4000}
    for storey, clause in (({"Qx": 0.1}, by_index), ({"sum_P": 900, "sum_Pcx": 9000}, by_sums)):
        verdict = checked(data, member, {"P": 300, "Mx": 100, **storey}, code=code)
        assert clauses(verdict, r"\delta_{s}") == {clause}


@pytest.mark.parametrize(("fcu", "strain", "clause"), [(60, 0.0035, "3.4.4.1"), (80, 0.0031, "")])
def test_bs8110_cites_no_clause_for_the_lowered_strain(fcu, strain, clause):
    step = column(BS, concrete={"fcu": fcu}).section.laws.concrete.ultimate_strain
    assert (float(step), step.reference.clause) == (pytest.approx(strain), clause)


@pytest.mark.parametrize(
    "changes", [{"assumptions": {"basis": "nominal"}}, {"overrides": {"gamma_c": 1.2}}]
)
def test_bs8110_keeps_the_additional_moment_with_other_partial_factors(changes):
    """The code's Nuz is 2652 kN here, at which its K would leave no additional moment."""
    verdict = checked(BS, {"length": 12_000}, {"P": 2300}, **changes)
    assert verdict[0].Mx == pytest.approx(2300 * 0.3 * 40**2 / 2000)
    assert not verdict.ok
    assert any("K is taken as 1" in note for note in verdict.notes)


@pytest.mark.parametrize("outline", [ANGLE, ANGLE[::-1]])
@pytest.mark.parametrize("axes", ["xy", "x", "y"])
def test_a_member_buckles_about_its_weakest_axis_whichever_is_described(outline, axes):
    """By hand from two rectangles, 600 × 150 and 150 × 450, and three bars of 500 mm²."""
    parts = [(90_000, 300, 75), (67_500, 75, 375)]
    centre = sum(A * x for A, x, _ in parts) / 157_500
    Ix = (600 * 150**3 + 150 * 450**3) / 12 + sum(A * (y - centre) ** 2 for A, _, y in parts)
    least = Ix - abs(sum(A * (x - centre) * (y - centre) for A, x, y in parts))
    bars = [(x - centre, y - centre) for x, y in ANGLE_BARS[0]["points"]]
    least_of_bars = sum(500 * (x + y) ** 2 / 2 for x, y in bars)
    Ec = (3300 * 35**0.5 + 6900) * (2400 / 2300) ** 1.5
    Pc = pi**2 * (0.2 * Ec * least + 200_000 * least_of_bars) / 2 / 10_000**2 / 1000

    section, span = {"shape": "polygon", "outline": outline}, {"length": 10_000}
    verdict = checked(CSA, dict.fromkeys(axes, span), {"P": 1300}, section=section, bars=ANGLE_BARS)
    assert values(verdict, "v")["critical_load"] == pytest.approx(Pc)
    assert "principal axes are skew" in verdict.notes[0]
    assert not verdict.ok
    assert "buckling" in verdict[0].reason


@pytest.mark.parametrize(
    ("data", "cause"), [(CSA, "has `sway = false`"), (EC2, "has no sway magnifier")]
)
def test_storey_data_that_is_not_used_is_named(data, cause):
    verdict = checked(data, {"length": 4000, "sway": False}, {"P": 500, "Mx": 50, "Qx": 0.2})
    assert "`Qx` is not used" in verdict.notes[0]
    assert cause in verdict.notes[0]


def test_nothing_is_left_out_of_a_rectangle_that_sways():
    verdict = checked(ACI, SWAY, {"P": 300, "Mx": 100, "Qx": 0.1})
    assert not [note for note in verdict.notes if "NOT" in note or "not used" in note]
