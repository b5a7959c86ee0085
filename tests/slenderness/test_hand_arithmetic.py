"""Each code's procedure against arithmetic written out here, in N and mm or kip and in."""

from math import pi, sqrt

import pytest

from support.columns import BEAM, rectangle
from support.members import ACI, BS, CSA, EC2, checked, values, working

CSA_EC = (3300 * sqrt(35) + 6900) * (2400 / 2300) ** 1.5
CSA_EI = 0.2 * CSA_EC * 400**4 / 12 + 200_000 * 8 * 700 * 145**2
ACI_EC = 57 * sqrt(4000)
ACI_EI = 0.2 * ACI_EC * 18**4 / 12 + 29_000 * 6 * 0.79 * 6.5**2
H25 = pi * 25**2 / 4


def exactly(value):
    return pytest.approx(value, rel=1e-9)


def share(P, EI, length):
    return P / (0.75 * pi**2 * EI / length**2)


@pytest.mark.parametrize("edition", ["94", "04", "14", "19"])
def test_csa_braced(edition):
    load = {"P": 1500, "Mx": [-90, -150], "sustained": 0.6}
    verdict = checked(CSA, {"length": 6000}, load, code=f"CSA A23.3-{edition}")
    assert values(verdict)["braced_limit"] == exactly(19 / sqrt(1.5e6 / (35 * 400**2)))
    assert verdict[0].Mx == exactly(-150 * 0.84 / (1 - share(1.5e6, CSA_EI / 1.6, 6000)))


def test_csa_floors_cm_and_takes_one_at_the_minimum():
    member, u = {"length": 9500}, share(1.5e6, CSA_EI / 1.6, 9500)
    double = checked(CSA, member, {"P": 1500, "Mx": [60, -60], "sustained": 0.6})
    assert double[0].Mx == exactly(60 * 0.4 / (1 - u))
    small = checked(CSA, member, {"P": 1500, "Mx": [5, -5], "sustained": 0.6})
    assert small[0].Mx == exactly(1500 * 0.027 / (1 - u))


@pytest.mark.parametrize(("edition", "factor"), [("94", 0.25), ("04", 0.4 / 1.2)])
def test_csa_simple_stiffness(edition, factor):
    load = {"P": 900, "Mx": 99, "sustained": 0.2}
    verdict = checked(CSA, {"length": 6000, "EI": "simple"}, load, code=f"CSA A23.3-{edition}")
    assert verdict[0].Mx == exactly(99 / (1 - share(9e5, factor * CSA_EC * 400**4 / 12, 6000)))


def test_csa_sway_by_index():
    member = {"length": 4000, "k": 1.5, "sway": True, "Q": 0.3}
    load = {"P": 1500, "Mx": [150, -100], "Mx_sway": [100, -80], "Qx": 0.1}
    assert checked(CSA, member, load)[0].Mx == exactly(50 + 100 / 0.88)


@pytest.mark.parametrize("edition", ["11", "14", "19", "25"])
def test_aci_editions_agree_on_curvature(edition):
    load = {"P": 400, "Mx": [100, 80], "sustained": 0.5}
    verdict = checked(ACI, {"length": 240}, load, code=f"ACI 318-{edition}")
    assert verdict[0].Mx == exactly(100 * 0.92 / (1 - share(400, ACI_EI / 1.5, 240)))
    name, ratio = ("end_ratio", 0.8) if edition == "11" else ("signed_end_ratio", -0.8)
    assert values(verdict)[name] == exactly(ratio)


def test_aci_metric_minimum_moment():
    verdict = checked(CSA, {"length": 5000}, {"P": 1000}, code="ACI 318M-19")
    EI = (0.2 * 4700 * sqrt(35) * 400**4 / 12 + 200_000 * 5600 * 145**2) / 2
    assert verdict[0].Mx == exactly(27 / (1 - share(1e6, EI, 5000)))


def test_aci_options():
    load, u = {"P": 300, "Mx": [20, -20], "sustained": 0}, share(300, ACI_EI, 240)
    assert checked(ACI, {"length": 240}, load)[0].Mx == exactly(28.5)
    for option in ({"Cm_at_minimum": "one"}, {"transverse_load": True}):
        assert checked(ACI, {"length": 240, **option}, load)[0].Mx == exactly(28.5 / (1 - u))
    Po = 0.85 * 4 * (324 - 6.32) + 60 * 6.32
    inertia = (0.8 + 25 * 6.32 / 324) * (1 - 1200 / (300 * 18) - 150 / Po) * 18**4 / 12
    refined = checked(ACI, {"length": 240, "EI": "refined"}, {**load, "Mx": 100})
    assert refined[0].Mx == exactly(100 / (1 - share(300, ACI_EC * inertia, 240)))


def test_sway_without_storey_data_takes_this_column_as_typical():
    member = {"length": 120, "k": 1.5, "sway": True}
    verdict = checked(ACI, member, {"P": 300, "Mx": [100, -100], "sustained": 0.5})
    assert verdict[0].Mx == exactly(100 / (1 - share(300, ACI_EI / 1.5, 180)))
    assert "typical of its storey" in " ".join(verdict.notes)
    assert "Without `Mx_sway`, all" in " ".join(verdict.notes)


def test_minimum_moments_act_about_one_axis_at_a_time():
    member = {"x": {"length": 200}, "y": {"length": 200}}
    result = checked(ACI, member, {"P": 400, "sustained": 0})[0]
    assert sorted([result.Mx, result.My]) == exactly([0, 38 / (1 - share(400, ACI_EI, 200))])


def test_the_weaker_sense_of_an_unsymmetric_section_governs():
    """The heavy bars are at the bottom, so a high load is worst with the top compressed."""
    result = checked(BEAM, {"length": 240}, {"P": 550, "Mx": -1, "sustained": 0})[0]
    assert result.Mx > 550 * (0.6 + 0.03 * 24) / 12


def bs_added(N, le, b, h, d, bars=6 * H25, breadth=None, k=0.87, fy=500):
    breadth = breadth or b
    squash = 0.45 * 35 * (breadth * h - bars) + k * fy * bars
    K = min((squash - N) / (squash - 0.25 * 35 * breadth * d), 1)
    return N * (le / b) ** 2 / 2000 * K * h / 1e6


@pytest.mark.parametrize(
    ("code", "k"), [("BS 8110-1:1997", 0.87), ("BS 8110-1:1997 as issued", 0.95)]
)
def test_bs_braced(code, k):
    member = {axis: {"length": 6000, "end_conditions": [3, 1]} for axis in "xy"}
    result = checked(BS, member, {"P": 1200, "Mx": [70, 20]}, code=code, steel={"fy": 460})[0]
    assert (result.Mx, result.My) == exactly(
        (50 + bs_added(1.2e6, 5400, 300, 300, 250, k=k, fy=460), 0)
    )


def test_bs_ends():
    added = bs_added(1.2e6, 5400, 300, 300, 250)
    braced = checked(BS, {"length": 5400}, {"P": 1200, "Mx": [70, -68]})
    assert braced[0].Mx == exactly(-68 - added / 2)
    unbraced = {"length": 4500, "sway": True, "end_conditions": 1}
    assert checked(BS, unbraced, {"P": 1200, "Mx": [70, -68]})[0].Mx == exactly(70 + added)
    assert checked(BS, {"length": 4499}, {"P": 1200, "Mx": 70})[0].Mx == 70
    assert checked(BS, {"length": 4500}, {"P": 1200, "Mx": 70})[0].Mx > 70


def test_bs_major_axis():
    """Uniaxial bending takes the smaller dimension; biaxial bending, the one in each plane."""
    member, section = {axis: {"length": 5400} for axis in "xy"}, rectangle(300, 400)
    alone = checked(BS, member, {"P": 1500, "Mx": 100}, section=section)[0]
    assert (alone.Mx, alone.My) == exactly((100 + bs_added(1.5e6, 5400, 300, 400, 350), 0))
    both = checked(BS, member, {"P": 1500, "Mx": 100, "My": 30}, section=section)[0]
    assert both.Mx == exactly(100 + bs_added(1.5e6, 5400, 400, 400, 350, breadth=300))
    assert both.My == exactly(30 + bs_added(1.5e6, 5400, 300, 300, 250, breadth=400))
    deep = checked(BS, member, {"P": 1500, "Mx": 600}, section=rectangle(300, 900))[0]
    assert deep.My == exactly(bs_added(1.5e6, 5400, 300, 300, 250, breadth=900))


EC2_LOAD = {"P": 2000, "Mx": [100, 50], "sustained": 0.5}
EC2_SLENDERNESS = 7000 / (400 / sqrt(12))
EC2_IMPERFECTION = 2000 * 2 / sqrt(7) / 200 * 3.5


def test_ec2_nominal_curvature():
    omega = 6 * H25 * 500 / 1.15 / 3.2e6
    Kr = (1 + omega - 0.625) / (omega + 0.6)
    Kphi = 1 + (0.5 - EC2_SLENDERNESS / 150) * 1
    second = 2000 * Kr * Kphi * 500 / 1.15 / 200_000 / (0.45 * 350) * 7000**2 / 10 / 1000
    verdict = checked(EC2, {"length": 7000, "creep": 2}, EC2_LOAD)
    assert verdict[0].Mx == exactly(80 + EC2_IMPERFECTION + second)
    swaying = checked(EC2, {"length": 7000, "k": 1, "sway": True, "creep": 2}, EC2_LOAD)
    assert swaying[0].Mx == exactly(100 + EC2_IMPERFECTION + second)


def test_ec2_nominal_stiffness():
    Ecd = 22_000 * 3.8**0.3 / 1.3
    EI = sqrt(1.5) * 0.2 / 2 * Ecd * 400**4 / 12 + 200_000 * 6 * H25 * 150**2
    factor = 1 + pi**2 / 8 / (pi**2 * EI / 7000**2 / 2e6 - 1)
    member = {"length": 7000, "phi_ef": 1, "method": "nominal-stiffness"}
    verdict = checked(EC2, member, EC2_LOAD, overrides={"gamma_cE": 1.3})
    assert verdict[0].Mx == exactly((80 + EC2_IMPERFECTION) * factor)


def test_ec2_short_member_keeps_imperfection_and_minimum_eccentricity():
    biaxial = {**EC2_LOAD, "My": 50}
    assert checked(EC2, {"length": 2000}, biaxial)[0].Mx == exactly(100 + 2000 * 2 / 400)
    result = checked(EC2, {"length": 1000}, {"P": 2000})[0]
    assert max(result.Mx, result.My) == exactly(40)


@pytest.mark.parametrize(
    ("psi", "sway", "k"),
    [
        (["fixed", "pinned"], False, pi / 4.493409457909064),  # the root of tan x = x
        (["fixed", "pinned"], True, 2),
        ("fixed", False, 0.5),
        ("fixed", True, 1),
        ("pinned", False, 1),
        (1, False, 0.7743),
        (1, True, 1.3173),
        ([1e-6, "pinned"], True, 2),
    ],
)
def test_alignment_chart(psi, sway, k):
    verdict = checked(ACI, {"length": 100, "psi": psi, "sway": sway}, {"P": 9999})
    magnification = verdict.derive().magnification
    assert float(working(verdict).plane.k) == pytest.approx(k, abs=1e-4)
    assert all(abs(proof.number) < 1e-30 for proof in magnification.proofs)


@pytest.mark.parametrize(
    ("data", "member", "P", "reason"),
    [
        (ACI, {"length": 500}, 400, "buckling limit"),
        (ACI, {"length": 300}, 400, "1.4 times"),
        (ACI, {"length": 120, "k": 2, "sway": True, "Q": 0.34}, 10, "above 1.5"),
        (
            ACI,
            {"length": 120, "k": 2, "sway": True, "sum_P": 750, "sum_Pc": 1000},
            10,
            "storey reaches",
        ),
        (CSA, {"length": 11_600}, 10, "exceeds 100"),
        (
            CSA,
            {"length": 3000, "k": 1, "sway": True, "sum_P": 500, "sum_Pc": 1000},
            10,
            "exceeds 2.5",
        ),
        (BS, {"length": 18_001, "k": 0.75}, 10, "60 times"),
        (EC2, {"length": 20_000, "method": "stiffness"}, 2000, "buckling limit"),
    ],
)
def test_limits_fail_with_their_reason(data, member, P, reason):
    verdict = checked(data, member, {"P": P, "Mx": 10})
    result = verdict[0]
    assert not result.ok and reason in result.reason
    assert 1 < result.ratio < 100 and result.Mx >= 10
    assert float(verdict.derive().ratio) == exactly(result.ratio)


def test_aci_2025_states_its_limit_for_end_moments():
    assert checked(ACI, {"length": 300}, {"P": 400, "Mx": 10}, code="ACI 318-25").ok


@pytest.mark.parametrize("data", [ACI, CSA, EC2, BS])
def test_tension_is_not_magnified(data):
    length = 900 if data is ACI else 20_000
    result = checked(data, {"length": length, "k": 2, "sway": True}, {"P": -50, "Mx": [9, 4]})[0]
    assert (result.Mx, result.ok) == (9, True)
