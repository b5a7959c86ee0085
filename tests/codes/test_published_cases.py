"""Published results to AS 3600 and IS 456, and other libraries' to those and two more codes.

docs/validation.md names the sources, and gives the reason for each tolerance.
"""

import pytest
import shapely
from pytest import approx

import symcalc
from support.members import values
from support.metric_columns import AS, EC2_2023, IS, NZS, bars, column, named, round_the_edge
from support.published import printed
from symcalc.checks.detailing import check_detailing
from symcalc.studies.biaxial.study import study_load

GROSS = {"displaced_concrete": "ignore"}


def test_reinforced_concrete_basics_5_1_plastic_centroid():
    points = [(x, y) for x in (-234, 0, 234) for y in (-334, 0, 334) if x or y]
    void = shapely.Point(0, -100).buffer(75, quad_segs=8).exterior.coords[:-1]
    outline = [[-300, -400], [300, -400], [300, 400], [-300, 400]]
    built = symcalc.Column(
        **{"code": AS, "concrete": {"fc": 40}, "steel": {"fy": 500}, "bars": [bars(800, points)]},
        section={"shape": "polygon", "outline": outline, "holes": [void]},
    )
    squash = built.control_points()["max_compression"]
    centroid = float(built.section.properties.centroid.y)
    assert 400 - centroid - 1e3 * float(squash.Mx) / float(squash.P) == printed("397")


def test_reinforced_concrete_basics_5_4_biaxial():
    built = column(
        *(AS, 40, 500, 400, 600, round_the_edge(615.8, 126, 226, 2)),
        assumptions=GROSS,
        loads=[{"P": 4000, "Mx": 280, "My": 140, "sustained": 0.7}],
    )
    study = study_load(built.section, built.check(), 0)
    rule, found = study["as3600"], study.as_json()["capacities"]
    assert found["Po"] == approx(9360, rel=0.004)
    assert (found["phi_Mox"], found["phi_Moy"]) == approx((390, 230), rel=0.04)
    assert (float(rule.parameter), float(rule.value)) == (printed("1.82"), printed("0.95"))
    assert "0.65 Nuo" in rule.name and rule.is_unconservative


@pytest.mark.parametrize(
    ("side", "bar", "legs", "in_a_face", "tie", "simplified", "deemed"),
    [(700, 40, 4, 4, (12, 110), 249, 197), (350, 20, 2, 3, (10, 80), 121, 107)],
    ids=["5.6", "5.7"],
)
def test_reinforced_concrete_basics_confinement(
    side, bar, legs, in_a_face, tie, simplified, deemed
):
    reach, (diameter, area) = side / 2 - 30 - tie[0] - bar / 2, tie
    cage = {"diameter": bar, "layout": "points"}
    cage["points"] = round_the_edge(1, reach, reach, in_a_face)["points"]
    # The book rounds a fitment's area, so the strength here gives the same force in a leg.
    ties = {"size": diameter, "spacing": 100, "fyt": 500 * area / (0.7853982 * diameter**2)}
    ties |= {"legs_x": legs, "legs_y": legs}
    built = column(AS, 80, 500, side, side, cage, ties=ties, loads=[{"P": 0.03 * side**2}])
    found = named(check_detailing(built.section)["core_spacing"].limit)
    assert found["simplified_spacing"] == approx(simplified, abs=0.5)
    assert found["deemed_spacing"] == approx(deemed, abs=0.5)


def test_csi_as3600_2009_example_2_with_that_editions_block():
    built = column(
        *(AS, 30, 460, 350, 550, round_the_edge(500, 115, 215, 5, 2)),
        assumptions={"minimum_eccentricity": False},
        overrides={"alpha_2": 0.85, "gamma": 0.84},
    )
    assert float(built.control_points()["balanced"].c) == printed("277.4")
    assert built.check([symcalc.Load(P=1733, Mx=433)], "radial")[0].ratio == printed("1.00")


def test_sp16_example_6():
    built = column(IS, 25, 415, 450, 450, round_the_edge(253.125, 157.5, 157.5, 6))
    assert float(built.fast().state(axial=2500).Mx) == approx(200, rel=0.03)


def test_sp16_example_8():
    loads = [{"P": 1600, "Mx": 120, "My": 90}]
    built = column(IS, 15, 415, 400, 600, round_the_edge(144, 140, 240, 6), loads=loads)
    study = study_load(built.section, built.check(), 0)
    found, rule = study.as_json()["capacities"], study["is456"]
    assert (found["Mox"], found["Moy"]) == approx((194.4, 119.5), rel=0.03)
    assert named(rule.parameter)["P_uz"] == approx(2496, rel=0.001)
    exponent = 1 + (1600 / 2497 - 0.2) / 0.6
    by_hand = (120 / found["Mox"]) ** exponent + (90 / found["Moy"]) ** exponent
    assert float(rule.value) == approx(by_hand, rel=1e-4)


def test_sp16_example_9():
    member = {"x": {"length": 7000, "k": 6 / 7}, "y": {"length": 7000, "k": 5 / 7}}
    cage = round_the_edge(180, 90, 140, 6)
    built = column(IS, 30, 415, 300, 400, cage, member=member, loads=[{"P": 1500}])
    verdict, uniaxial = built.check(), built.fast().state(axial=1500, angle=[0, 90])
    assert (uniaxial.Mx[0], uniaxial.My[1]) == approx((149.8, 103.7), rel=0.03)
    # The handbook's k was not seen. These come from an independent integration.
    for axis, added, e_min, k in (("x", 67.8, "27.3", 0.621), ("y", 63.0, "24.0", 0.588)):
        found = values(verdict, axis)
        assert (found["P_uz"], found["additional_moment"]) == approx((2700, added), rel=0.01)
        assert found["minimum_eccentricity"] == printed(e_min)
        assert found["reduction"] == approx(k, abs=0.001)


def test_staad_axially_loaded_square_column():
    member = {axis: {"length": 2500, "k": 2, "sway": True} for axis in "xy"}
    cage = round_the_edge(2985 / 8, 189.5, 189.5, 3)
    built = column(IS, 25, 415, 500, 500, cage, member=member, loads=[{"P": 3300}])
    assert float(built.section.limits.for_information[0]) == approx(3300, abs=0.5)
    assert float(built.section.minimum_eccentricity("x")) == printed("21.7")
    verdict = built.check()
    assert values(verdict)["slenderness"] == 10 and not verdict.columns["is_slender"][0]


def test_fossee_example_18_5():
    state = (
        column(IS, 20, 500, 225, 500, bars(1520, [(0, 200), (0, -200)])).fast().state([400, 650])
    )
    assert (state.P[0], state.Mx[0]) == approx((1143.1, 206.37), rel=0.003)
    assert (state.P[1], state.Mx[1]) == approx((1813.1, 81.54), rel=0.025)


def test_structural_engineering_libs_oblique_axis():
    state = (
        column(IS, 25, 415, 200, 200, round_the_edge(400, 75, 75, 2)).fast().state(141.421356, 45)
    )
    assert (state.P, state.Mx, state.My) == approx((145.7237, 26.9061, 26.9061), rel=0.007)


@pytest.mark.parametrize(
    ("fc", "fy", "basis", "N", "M", "c"),
    [
        (40, 500, "design", 0, 732.7142, None),
        (40, 500, "design", 1000, 1053.2022, 145.4137),
        (40, 500, "nominal", -500, 690.0205, 58.0155),
        (55, 675, "nominal", 2250, 1852.6218, 217.0735),
    ],
)
def test_concreteproperties_nzs_3101_bending(fc, fy, basis, N, M, c):
    top = bars(314.1593, [(95 * n, 340) for n in range(-2, 3)])
    bottom = bars(490.8739, [(93.75 * n, -337.5) for n in range(-2, 3)])
    built = column(NZS, fc, fy, 500, 800, top, bottom, assumptions={"basis": basis})
    state = built.fast().state(axial=N)
    assert (state.Mx, state.c) == approx((M, c or state.c), rel=5e-4)


def test_concreteproperties_nzs_3101_axial_limits():
    inputs = NZS, 40, 500, 550, 900, round_the_edge(314.1593, 235, 410, 5, 2)
    limits, wall = column(*inputs).section.limits, column(*inputs, section={"kind": "wall"})
    assert float(limits.cap) == approx(0.85 * 15549.88485)
    assert float(limits.for_information[0]) == approx(12805.78752)
    assert float(wall.section.limits.cap) == approx(0.85 * 5940)


@pytest.mark.parametrize(
    ("fck", "size", "cage", "constants", "points"),
    [
        (
            *(30, (400, 400), (314.1593, 150, 150, 3), (20, 31939, 4292.7)),
            {0: 173.18, 1000: 264.33, 2000: 248.52, 3000: 171.22},
        ),
        (
            *(80, (300, 600), (490.8739, 95, 245, 3, 4), (42.331, 42256, 9753.8)),
            {0: 536.63, 2500: 863.47, 5000: 798.54, 7500: 474.80},
        ),
    ],
)
def test_structuralcodes_second_eurocode(fck, size, cage, constants, points):
    built = column(
        EC2_2023, fck, 500, *size, round_the_edge(*cage), assumptions=GROSS, overrides={"k_tc": 1}
    )
    concrete, limits = built.section.laws.concrete, built.section.limits
    found = map(float, (concrete.strength, concrete.modulus, limits.squash))
    assert tuple(found) == approx(constants, rel=2e-5)
    assert built.fast().state(axial=list(points)).Mx == approx(list(points.values()), rel=5e-4)
