"""IS 456, NZS 3101 and EN 1992-1-1:2023 against hand arithmetic, and every new code's record."""

from functools import partial

import pytest
from pytest import approx

import symcalc
from support.metric_columns import AS, EC2_2023, IS, NZS, bars, column, keys, round_the_edge
from support.package_cases import VARIANTS
from symcalc import InputError

CAGE = round_the_edge(491, 145, 145, 3)


@pytest.mark.parametrize(
    ("fy", "share"), [(250, 1 / 1.15), (415, 0.789), (500, 0.746), (550, 0.713)]
)
def test_is_456s_bars_in_uniform_compression(fy, share):
    stress = column(IS, 25, fy, 400, 400, CAGE).section.laws.steel.squash_stress
    assert float(stress) / fy == approx(share, abs=0.001)


@pytest.mark.parametrize(
    ("span", "Mx", "initial", "added"),
    [
        ({"length": 6000}, [100, 100], 100, 500 * 0.4 * 15**2 / 2000),
        ({"length": 6000}, [100, -100], 100, 0),
        ({"length": 6000}, [0, 0], 500 * (12 + 400 / 30) / 1e3, 22.5),
        ({"length": 4000, "k": 1.2, "sway": True}, [100, -100], 100, 500 * 0.4 * 12**2 / 2000),
        ({"length": 4700}, [100, 100], 100, 0),
    ],
)
def test_is_456s_additional_moment_below_the_balanced_load(span, Mx, initial, added):
    built = column(IS, 30, 500, 400, 400, CAGE, member={"x": span}, loads=[{"P": 500, "Mx": Mx}])
    assert abs(built.check()[0].Mx) == approx(initial + added)


def test_is_456s_limits():
    built = partial(column, IS, 15, 415, 400, 400, loads=[{"P": 100}])
    assert keys(built(CAGE).check()) == ["concrete.fck"]
    assert "detailing.bar_spacing" in keys(built(round_the_edge(491, 155, 155, 2)).check())
    assert "60 times" in built(CAGE, member={"x": {"length": 25_000}}).check()[0].reason


@pytest.mark.parametrize("code", [NZS, EC2_2023])
def test_a_member_without_confirmed_rules_is_conditional(code):
    verdict = column(code, 30, 500, 400, 400, CAGE, member={"x": {"length": 3000}}).check(
        [symcalc.Load(P=500)]
    )
    assert keys(verdict) == ["member"] and "slenderness" in verdict.not_checked


def test_a_singly_reinforced_wall_is_conditional_under_nzs_3101():
    wall = partial(column, NZS, 30, 500, 2000, 200, section={"kind": "wall"}, loads=[{"P": 500}])
    assert keys(wall(bars(201, [(x, 0) for x in range(-900, 901, 300)])).check()) == ["bars"]
    assert wall(round_the_edge(113, 900, 60, 7, 2)).check().status == "ok"


def test_k_tc_is_the_lower_value_unless_stated():
    built = partial(column, EC2_2023, 30, 500, 400, 400, CAGE, loads=[{"P": 4100}])
    assert float(built().section.laws.concrete.strength) == approx(17)
    assert built().check()[0].Mx + built().check()[0].My == approx(4100 * 0.02)
    late = built(overrides={"k_tc": 1})
    assert late.check().status == "ok" and "three months" in late.warnings[0]


@pytest.mark.parametrize(
    ("code", "fc", "fy"),
    [
        (AS, 15, 500),
        (AS, 40, 650),
        (IS, 30, 600),
        (NZS, 110, 500),
        (NZS, 40, 550),
        (EC2_2023, 105, 500),
    ],
)
def test_a_grade_out_of_range_is_refused(code, fc, fy):
    with pytest.raises(InputError, match="outside the range"):
        column(code, fc, fy, 400, 400, CAGE)


@pytest.mark.parametrize("case", ["as-slender", "is-slender", "nzs", "ec2-2023"])
@pytest.mark.wide
def test_the_record_verifies(case, cli, tmp_path):
    symcalc.Column(**VARIANTS[case]).report(tmp_path, pdf=False, brief=True)
    assert cli("verify", next(tmp_path.glob("*.json"))).code == 0
