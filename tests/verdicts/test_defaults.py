"""No silent default decides a pass: each has another reading, which must pass too."""

import tomllib
from pathlib import Path

import pytest
from pytest import approx

import symcalc
from support.columns import EXAMPLES, aci, column, rectangle, sides
from support.members import CSA, EC2

CASES = Path(__file__).with_name("cases")
RING = tomllib.loads((CASES / "ring-rotation.toml").read_text())
UNTURNED = {key: value for key, value in RING["bars"][0].items() if key != "start_angle"}


def keys(verdict):
    return [reservation.key for reservation in verdict.reservations]


def test_the_axial_ratio_governs_where_it_is_the_greatest():
    verdict = symcalc.load(CASES / "axial-governs.toml").check()
    assert verdict[verdict.governing].name == "gravity"
    assert (verdict.status, verdict.greatest_ratio) == ("ok", approx(0.987, abs=5e-4))
    assert verdict["wind"].ratio == approx(0.281, abs=5e-4)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_gets_a_plain_ok(path):
    assert symcalc.load(path).check().status == "ok"


def test_a_ring_whose_rotation_is_stated_is_checked_as_it_stands():
    verdict = column(RING).check()
    assert (verdict.status, verdict.greatest_ratio) == ("ok", approx(0.984, abs=5e-4))


def test_a_ring_whose_rotation_is_not_stated_must_pass_at_any():
    verdict = column(RING, bars=[UNTURNED]).check()
    assert (verdict.ok, verdict.status, keys(verdict)) == (
        True,
        "conditional",
        ["bars[1].start_angle"],
    )
    assert "Turned by 30°, the greatest ratio is 1.031" in verdict.reservations[0].text
    lighter = [{"P": 200, "Mx": 270 / 1.04}]
    assert column(RING, bars=[UNTURNED], loads=lighter).check().status == "ok"


def test_bars_at_a_spacing_round_a_circle_are_a_ring_too():
    # 16π / 8.5 rounds up to the same six bars.
    spaced = {"layout": "perimeter", "size": "#8", "spacing": 8.5, "cover_to_centre": 4}
    assert "1.031" in column(RING, bars=[spaced]).check().reservations[0].text
    assert column(RING, bars=[spaced | {"start_angle": 0}]).check().status == "ok"
    turned = column(RING, bars=[spaced | {"start_angle": 30}]).check()
    assert turned.greatest_ratio == approx(1.031, abs=5e-4)


def twins(Mx, **stated):
    """Two 16 in squares, 40 in apart along y."""
    squares = [[[0, y], [16, y], [16, y + 16], [0, y + 16]] for y in (0, 40)]
    points = [[x, y + rise] for x in (2.5, 13.5) for y in (2.5, 13.5) for rise in (0, 40)]
    section = {"shape": "polygon", "solids": squares, "kind": "column", **stated}
    bars = [{"layout": "points", "size": "#9", "points": points}]
    return aci(section, bars, loads=[{"P": 400, "Mx": Mx}])


def test_separate_solids_must_pass_apart_unless_they_are_said_to_act_together():
    one = aci(rectangle(16, 16), [sides("#9", 2.5, top=2, bottom=2)], loads=[{"P": 200, "Mx": 200}])
    apart = column(one).check()[0].ratio
    verdict = column(twins(400)).check()
    assert apart > 1 and verdict.ok and keys(verdict) == ["section.solids_act_together"]
    assert f"{apart:.3f}" in verdict.reservations[0].text
    assert column(twins(400, solids_act_together=True)).check().status == "ok"
    assert column(twins(0.99 * 400 / apart)).check().status == "ok"


def test_separate_solids_are_as_slender_as_each_alone():
    member = {axis: {"length": 400, "k": 1} for axis in "x"} | {"y": {"length": 40, "k": 1}}
    verdict = column(twins(10), member=member).check()
    assert verdict.ok and "section.solids_act_together" in keys(verdict)


def test_a_section_like_a_wall_must_pass_as_one_unless_its_kind_is_stated():
    # Pro = 0.7975 × 0.65 × 35 × (450,000 − 7,000) + 0.85 × 400 × 7,000 = 10,417 kN. A column of
    # 300 mm may carry 0.80 of it, and a wall with no ties 0.15 + 0.002 × 300 = 0.75.
    bars, loads = [sides("25M", 55, top=7, bottom=7)], [{"P": 0.78 * 10_417}]
    verdict = column(CSA, section=rectangle(1500, 300), bars=bars, loads=loads).check()
    assert keys(verdict) == ["section.kind"] and "1.040" in verdict.reservations[0].text
    stated = column(CSA, section=rectangle(1500, 300, kind="column"), bars=bars, loads=loads)
    assert stated.check().status == "ok"


def test_a_rising_branch_must_pass_with_the_least_ductile_class():
    # Six H25 yield at 1,280.5 kN. At 0.9 εuk they carry 1.045 of that in class A, 1.072 in B.
    loads, steel = [{"P": -1.06 * 1280.5}], {"fyk": 500, "branch": "rising"}
    assert keys(column(EC2, steel=steel, loads=loads).check()) == ["steel.class"]
    assert column(EC2, steel=steel | {"class": "B"}, loads=loads).check().status == "ok"


def test_bars_placed_by_a_smaller_tie_must_pass_within_the_real_one():
    def beam(tie, Mx):
        group = {"layout": "sides", "size": "#9", "top": 2, "bottom": 2, "clear_cover": 1.5}
        loads = [{"P": 0, "Mx": Mx}]
        return aci(rectangle(16, 16), [group | {"tie": tie}], ties={"size": "#5"}, loads=loads)

    capacity = 100 / column(beam("#5", 100)).check().greatest_ratio
    assert keys(column(beam("#3", 1.005 * capacity)).check()) == ["ties.size"]
    assert column(beam("#3", 0.995 * capacity)).check().status == "ok"


def test_a_service_load_in_no_combination_is_a_reservation():
    cases = [{"case": "D", "P": 500}, {"case": "W", "P": 9000}]
    combinations = [{"name": "1.4D", "factors": {"D": 1.4}}]
    verdict = column(CSA, service_loads=cases, combinations=combinations).check()
    assert (verdict.status, keys(verdict)) == ("conditional", ["combinations"])


def test_a_size_that_names_two_bars_must_pass_with_the_smaller():
    def verdict(size):
        bars, loads = [sides(size, 60, top=4, bottom=4)], [{"P": 0, "Mx": 200}]
        return column(CSA, code="ACI 318-19", bars=bars, loads=loads).check()

    assert keys(verdict("#10")) == ["bars.size"]
    assert verdict("#10 A615").status == verdict("#9").status == "ok"
