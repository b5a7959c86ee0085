"""Published examples, each to the digits that its publisher prints."""

import pytest

from support.columns import aci, rectangle, sides
from support.members import checked, metric, values, working


def near(value, rel=2e-3):
    return pytest.approx(value, rel=rel)


def test_pca_notes_example_11_1():
    """PCA Notes on ACI 318, Example 11.1, as ASDIP reworks it. The minimum moment governs."""
    bars = sides("#7", 2.3125, top=5, bottom=5, left=3, right=3)
    data = aci(rectangle(24, 24), [bars], fc=6, code="ACI 318-11")
    member = {"length": 255.96, "k": 1, "radius": "rounded"}
    verdict = checked(data, member, {"P": 1603.5, "Mx": [13.4, 3.3], "sustained": 0.95})
    found = values(verdict)
    assert found["slenderness"] == near(35.6)
    assert found["braced_limit_2011"] == near(31.02)
    assert found["Cm_2011"] == near(0.70, 3e-3)
    assert found["stiffness_with_steel"] == near(21.73e6)
    assert found["critical_load"] == near(3274)
    assert found["member_magnifier"] == near(2.02, 4e-3)
    assert found["minimum_moment"] == near(176.4)
    assert verdict[0].Mx == near(356.3, 4e-3)
    # The first-order moment of the 1.4 limit is the minimum moment, not 13.4.
    assert verdict[0].ratio == near(2.02 / 1.4, 4e-3)
    assert "1.4 times" in verdict[0].reason


@pytest.mark.parametrize("code", ["ACI 318-14", "ACI 318-19"])
def test_structurepoint_non_sway_frame(code):
    """StructurePoint, Slenderness Effects for Columns in Non-Sway Frame."""
    data = aci(rectangle(17, 17), [sides("#9", 2.5, top=5, bottom=5)], fc=3, code=code)
    member = {"length": 120, "psi": [4.32, "pinned"]}
    load = {"P": 525, "Mx": [105, 0], "sustained": 0.4}
    verdict = checked(data, member, load)
    found = values(verdict)
    assert found["effective_length"] / 120 == near(0.959, 1e-3)
    assert found["slenderness"] == near(23.45)
    assert (found["braced_limit"], verdict[0].Mx) == (34, 105)
    # The publisher goes on to magnify a short column. Its stiffness shows where the limit is 22.
    found = values(checked(data, member | {"transverse_load": True}, load))
    assert found["stiffness_with_steel"] == near(10.56e6)
    assert found["critical_load"] == near(7871)
    assert found["minimum_moment"] == near(48.56)


def test_structurepoint_sway_frame():
    """StructurePoint, Slender Concrete Column Design in Sway Frames, load combination 6."""
    data = aci(rectangle(18, 18), [sides("#6", 2.5, top=3, bottom=3, left=1, right=1)])
    member = {"length": 186, "sway": True, "psi": [2.027, 0], "sum_P": 2031, "sum_Pc": 49976.83}
    load = {"P": 381.8, "Mx": [104, -93.9], "Mx_sway": [53.8, -46.3], "sustained": 0.8}
    verdict = checked(data, member, load)
    magnification = verdict.derive().magnification
    plane, ends = working(verdict).plane, magnification.trials[0].pairing["x"].ends
    assert float(plane.profile.steel_inertia) == near(111.5)
    assert float(plane.k) == near(1.282, 1e-3)
    assert values(verdict)["storey_magnifier"] == near(1.057, 1e-3)
    assert (float(ends.top), float(ends.bottom)) == (near(107.1, 1e-3), near(-96.6, 1e-3))
    assert verdict[0].Mx == near(107.1, 1e-3)
    assert [abs(proof.number) < 1e-30 for proof in magnification.proofs] == [True, True]


def test_jrc_column_b2():
    """JRC89037, 3.2.2.4. It assumes 3% of steel, and takes A, B and C at their defaults."""
    bars = {"layout": "sides", "area": 625, "top": 6, "bottom": 6, "cover_to_centre": 46}
    data = metric("EN 1992-1-1:2004", {"fck": 30}, 500, rectangle(500, 500), [bars])
    found = values(checked(data, {"length": 4000, "k1": 0.53, "k2": 0.53}, {"P": 4384, "Mx": 42}))
    assert found["effective_length"] == pytest.approx(3100, abs=50)
    assert found["relative_load"] == pytest.approx(0.88, abs=0.005)
    assert found["K_r"] == pytest.approx(0.62, abs=0.005)
    defaults = 0.7 * 1.1 / (found["creep_term"] * found["steel_term"])
    assert found["slenderness_limit"] * defaults == pytest.approx(11.5, abs=0.05)


TCC53 = {
    "x": (
        5750,
        19.080745341614907,
        0.22372733231374262,
        4665.53,
        26.936,
        1.44058,
        8.67310e-6,
        139.267,
    ),
    "y": (
        5550,
        0.9662732269656913,
        1.3049434503265545,
        4752.60,
        41.159,
        1.31021,
        1.35320e-5,
        101.318,
    ),
}


@pytest.mark.parametrize("axis", TCC53)
def test_concrete_centre_tcc53(axis):
    """The spreadsheet reads nbal off its own chart, which puts its MEd up to 4% higher."""
    length, k1, k2, *published = TCC53[axis]
    bars = sides("H20", 43, top=2, bottom=2, left=1, right=1)
    data = metric("EN 1992-1-1:2004", {"fck": 30}, 500, rectangle(400, 600), [bars], annex="UK")
    member = {
        "length": length,
        "k1": k1,
        "k2": k2,
        "phi_ef": 1.375,
        "curvature_depth": "farthest-bar",
    }
    load = {"P": 1816, "Mx": 121.6, "My": 83}
    found = values(checked(data, {axis: member}, load), axis)
    names = ("effective_length", "slenderness", "K_phi", "basic_curvature", "with_imperfection")
    assert [found[name] for name in names] == near(published, 3e-5)
    shared = [found[name] for name in ("mechanical_ratio", "relative_load", "slenderness_limit")]
    assert shared == near([0.20087, 0.44510, 19.486], 3e-5)
    assert found["with_second_order"] == near({"x": 201.003, "y": 191.202}[axis], 0.04)
    if axis == "x":  # where the spreadsheet's Kr is 1
        found = values(checked(data, {axis: member}, load, overrides={"K_r": 1}))
        assert [found["deflection_moment"], found["with_second_order"]] == near(
            [61.736, 201.003], 3e-5
        )


def test_concrete_centre_tcc54():
    """An unbraced circular column. The spreadsheet's further values depart from the code."""
    bars = {"layout": "ring", "size": "H20", "count": 8, "radius": 97}
    section = {"shape": "circle", "diameter": 300}
    data = metric("EN 1992-1-1:2004", {"fck": 40}, 500, section, [bars], annex="UK")
    member = {"length": 4000, "sway": True, "k1": 0.1, "k2": "fixed", "phi_ef": 1.484}
    found = values(checked(data, member, {"P": 755, "Mx": [12.6, 0]}))
    assert found["effective_length"] == near(4898.98, 1e-5)
    assert found["imperfection_moment"] == near(9.247, 1e-4)
    assert 1 + found["mechanical_ratio"] == near(1.68201, 1e-5)
