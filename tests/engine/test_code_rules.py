"""Each code's own rules, against hand arithmetic."""

import numpy as np
import pytest

import symcalc
from support.columns import SQUARE, column, example, rectangle


def cap_share(section):
    points = section.control_points()
    return float(points["allowable_compression"].P) / float(points["max_compression"].P)


@pytest.mark.parametrize(
    ("edition", "keys", "share"),
    [
        ("19", {"b": 250}, 0.70),
        ("19", {"b": 250, "kind": "tied-wall"}, 0.70),
        ("19", {"b": 250, "kind": "wall"}, 0.65),
        ("19", {"b": 400, "kind": "wall"}, 0.75),
        ("14", {"b": 400, "least_thickness": 200}, 0.60),
        ("14", {"b": 400, "confinement": "spiral"}, 0.90),
        ("04", {"b": 250}, 0.80),
        ("94", {"b": 400, "confinement": "spiral"}, 0.85),
    ],
)
def test_csa_caps(edition, keys, share):
    ring = [{"layout": "ring", "size": "25M", "count": 8, "cover_to_centre": 50}]
    tables = {"bars": ring, "ties": {"size": "15M", "spacing": 45}}  # as a spiral's cap needs
    code = f"CSA A23.3-{edition}"
    section = example("csa-tied", code=code, section=rectangle(h=400, **keys), **tables)
    assert cap_share(section) == pytest.approx(share)


def test_grade_100_counts_as_80_in_po_only():
    section = column(SQUARE, steel={"fy": 100})
    top = section.control_points()["max_compression"]
    assert top.resultants[0].exact == 1694  # 4.25 × 248 + 80 × 8
    assert top.c is None
    assert float(section.control_points()["max_tension"].P) == pytest.approx(-0.9 * 800)
    with pytest.raises(symcalc.InputError, match="80"):
        column(SQUARE, steel={"fy": 100}, code="ACI 318-14")


@pytest.mark.parametrize(
    ("edition", "fc", "beta_1"),
    [("19", 28, 0.85), ("19", 35, 0.80), ("19", 55, 0.65), ("11", 55, 0.85 - 1.35 / 7)],
)
def test_aci_metric_constants(edition, fc, beta_1):
    metric = example("csa-tied", code=f"ACI 318-{edition}", concrete={"fc": fc})
    laws = metric.section.laws
    assert float(laws.concrete.depth_factor) == pytest.approx(beta_1)
    assert float(laws.concrete.modulus) == pytest.approx(4700 * fc**0.5)
    assert laws.steel.modulus.exact == 200_000


def test_aci_2025_caps_phi_by_the_axial_load():
    old, new = (example("aci-biaxial", code=f"ACI 318-{year}") for year in (19, 25))
    # Pn = 654.2 at the tension limit, between 0.1 f'c Ag = 288 and the balanced 1049.2.
    expected = 0.9 - 0.25 * (654.2 - 288) / (1049.2 - 288)
    assert float(new.control_points()["tension_controlled"].phi) == pytest.approx(
        expected, abs=1e-4
    )
    for name in ("balanced", "pure_bending"):
        assert new.control_points()[name].Mx.exact == old.control_points()[name].Mx.exact


@pytest.mark.parametrize(
    ("fck", "eps_c2", "eps_cu", "n"), [(50, 2.0, 3.5, 2), (60, 2.3, 2.9, 1.6), (90, 2.6, 2.6, 1.4)]
)
def test_eurocode_table_3_1(fck, eps_c2, eps_cu, n):
    law = example("ec2-column", concrete={"fck": fck}).section.laws.concrete
    found = [1000 * float(law.peak_strain), 1000 * float(law.ultimate_strain), float(law.exponent)]
    assert np.round(found, 1).tolist() == [eps_c2, eps_cu, n]


def test_eurocode_uniform_strain_and_accidental_factors():
    steel = 6 * np.pi * 13**2 / 4

    def squash(**changes):
        return float(example("ec2-column", **changes).control_points()["max_compression"].P) * 1e3

    assert squash() == pytest.approx(17 * (125_000 - steel) + 400 * steel)
    assert squash(assumptions={"pivot": False}) == pytest.approx(
        17 * (125_000 - steel) + steel * 500 / 1.15
    )
    accidental = squash(assumptions={"situation": "accidental"})
    assert accidental == pytest.approx(0.85 * 25 * (125_000 - steel) + 400 * steel)


def test_eurocode_rising_branch_ends_at_its_strain_limit():
    section = example("ec2-column", steel={"fyk": 500, "branch": "rising", "class": "A"})
    fyd = 500 / 1.15
    stress = fyd + 0.05 * fyd * (0.0225 - fyd / 2e5) / (0.025 - fyd / 2e5)
    tension = -stress * 6 * np.pi * 13**2 / 4e3
    assert float(section.control_points()["max_tension"].P) == pytest.approx(tension)
    curve = section.fast().diagram()
    assert (curve.P[0], curve.eps_t.max()) == pytest.approx((tension, 0.0225))


def test_the_block_narrows_only_where_the_zone_does():
    tee = {
        "shape": "polygon",
        "outline": [
            [-100, 0],
            [100, 0],
            [100, 400],
            [300, 400],
            [300, 500],
            [-300, 500],
            [-300, 400],
            [-100, 400],
        ],
    }
    bars = [{"layout": "points", "size": "H20", "points": [[0, 50], [0, 450]]}]

    def force(narrowing, **state):
        changes = {"concrete": {"fck": 30, "law": "block"}, "assumptions": {"narrowing": narrowing}}
        section = example("ec2-column", section=tee, bars=bars, **changes)
        assert pytest.approx(float(section.state(**state).P)) == section.fast().state(**state).P
        return section.state(**state).P.number

    for angle, depth, like in (
        (0, 400, "never"),
        (180, 400, "never"),
        (180, 550, "always"),
        (5, 90, "always"),
    ):
        assert force("auto", depth=depth, angle=angle) == force(like, depth=depth, angle=angle)


@pytest.mark.parametrize(
    ("name", "load", "checked"),
    [
        ("ec2-column", (2000, 0, 0), (40, 0)),  # e0 = 20 mm, about the weak axis
        ("ec2-column", (2000, -5, 60), (-40, 60)),
        ("ec2-column", (1000, 60, 0), (60, 20)),
        ("ec2-column", (-100, 1, 0), (1, 0)),
        ("bs8110-column", (2000, 10, 0), (10, 40)),  # min(0.05 × 400, 20)
    ],
)
def test_minimum_eccentricity(name, load, checked):
    section = example(name)
    verdict = section.check([symcalc.Load(**dict(zip(("P", "Mx", "My"), load, strict=True)))])
    demand, fast = verdict.derive().demand, section.fast().check(*load)
    for found in (
        (verdict[0].Mx, verdict[0].My),
        (float(demand.Mx), float(demand.My)),
        (fast.Mx, fast.My),
    ):
        assert found == pytest.approx(checked)


def test_both_ends_of_a_load_are_checked():
    verdict = column(SQUARE).check([symcalc.Load(P=300, Mx=[10, -400])])
    assert (verdict.ok, verdict[0].Mx) == (False, -400)


def test_an_override_is_a_marked_departure():
    section = example("csa-tied", overrides={"phi_c": 0.6})
    top = section.control_points()["max_compression"].P
    assert float(top) == pytest.approx(0.7975 * 0.6 * 35 * 154.4 + 1904)
    assert [step.note for step in top.walk() if step.origin == "override"] == [
        "phi_c is overridden; the code gives 0.65"
    ]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"phic": 0.6}, "Did you mean phi_c"),
        ({"phi_c": 65}, "at most 1"),
        ({"phi_c": 0.95}, "must be below"),
        ({"eps_tc": 0.001}, "must be below"),
    ],
)
def test_impossible_overrides_are_refused(overrides, message):
    with pytest.raises(symcalc.InputError, match=message):
        column(SQUARE, overrides=overrides)


def test_doubtful_inputs_are_warned_of():
    idle = example("ec2-column", overrides={"eta": 0.9})
    assert idle.warnings == ("The override eta has no effect with these assumptions.",)
