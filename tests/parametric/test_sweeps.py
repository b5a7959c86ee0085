"""Sweeps against columns that are built one by one."""

import pickle

import numpy as np
import pytest

from support.input_data import EUROCODE, US, bars_at, box, column, polygon, sides
from support.variants import built, swept
from symcalc import Column, InputError

BS = {"code": "BS 8110-1:1997", "concrete": {"fcu": 40}, "steel": {"fy": 500}}
ACI = {"code": "ACI 318-19", "concrete": {"fc": 35}, "steel": {"fy": 420}}
BARS = [sides(size=None, area=500, left=1, right=1)]
AROUND = [{"layout": "perimeter", "area": 200, "spacing": 2000, "cover_to_centre": 40}]
RING = [{"layout": "ring", "area": 400, "count": 7, "cover_to_centre": 50}]
SIZES = {"b": [350, 400, 520], "h": [600, 280, 450], "cover": [45, 60, 50]}
EVERYTHING = {
    "fc": [25, 45, 70],
    "fy": [400, 500, 450],
    "Es": [200e3, 195e3, 210e3],
    "bar_area": [300, 500, 800],
    **SIZES,
}


def eurocode(law, **changes):
    return EUROCODE | {"concrete": {"fck": 30, "law": law}} | changes


def assert_same(many, one, row, keys=("P", "Mx", "My")):
    for key in keys:
        assert getattr(many, key)[row] == pytest.approx(getattr(one, key), rel=1e-8, abs=1e-6)


def assert_as_one_by_one(data, inputs, My=25):
    fast = swept(data, **inputs)
    P, Mx = np.array([[-100], [700], [1500], [30_000]]), np.array([[20], [-90], [1], [50]])
    checks = fast.check(P, Mx, My)
    states, diagrams = fast.state(depth=170, angle=90), fast.diagram(angle=180, points=9)
    contours = fast.contour(500, points=5 if My else 4)
    for row in range(len(checks.ratio[0])):
        one = built(data, **{name: values[row] for name, values in inputs.items()}).fast()
        assert_same(states, one.state(depth=170, angle=90), row)
        assert_same(diagrams, one.diagram(angle=180, points=9), row)
        assert_same(contours, one.contour(500, points=5 if My else 4), row)
        assert_same(checks, one.check(P[:, 0], Mx[:, 0], My), (..., row), ("ratio", "Mx", "ok"))


@pytest.mark.parametrize(
    "code",
    [
        {},
        ACI,
        ACI | {"code": "ACI 318-25"},
        BS,
        BS | {"concrete": {"fcu": 40, "law": "parabola-rectangle"}},
        eurocode("parabola-rectangle"),
        eurocode("block"),
        eurocode("bilinear", steel={"fyk": 500, "branch": "rising"}),
    ],
    ids=["csa", "aci", "aci-25", "bs", "bs-curve", "ec2", "ec2-block", "ec2-bilinear"],
)
def test_every_code_and_law(code):
    assert_as_one_by_one(column(bars=BARS, **code), EVERYTHING)


@pytest.mark.parametrize("shape", ["T", "L", "C", "I", "box"])
def test_flanged_shapes(shape):
    section = {"shape": shape, "b": 800, "h": 900, "web_thickness": 250, "flange_thickness": 200}
    inputs = {"h": [850, 1000], "web_thickness": [200, 300], "cover": [35, 45]}
    assert_as_one_by_one(column(section=section, bars=AROUND, **EUROCODE), inputs)


@pytest.mark.parametrize(
    ("changes", "inputs"),
    [
        (
            {"section": {"shape": "circle", "diameter": 500}, "bars": RING, **EUROCODE},
            {"diameter": [400, 650], "fck": [30, 60], "cover": [40, 70]},
        ),
        (
            {"section": {"shape": "ring", "diameter": 800, "thickness": 150}, "bars": RING},
            {"diameter": [700, 900], "thickness": [120, 200]},
        ),
        (
            {
                "section": {
                    "shape": "barbell",
                    "b": 1500,
                    "h": 400,
                    "web_thickness": 200,
                    "end_length": 300,
                },
                "bars": AROUND,
            },
            {"b": [1400, 1900], "end_length": [250, 400], "web_thickness": [150, 250]},
        ),
        ({"bars": RING}, {"b": [350, 500], "h": [500, 350]}),
        (
            {"section": polygon([[0, 0], [700, 0], [100, 600]]), "bars": AROUND},
            {"cover": [30, 50], "bar_area": [300, 600]},
        ),
        ({"bars": BARS}, {"fy": [300, 500]}),
        ({"bars": BARS}, {"h": [500]}),
    ],
    ids=["circle", "ring", "barbell", "ring-in-rectangle", "polygon", "one-material", "one-sample"],
)
def test_other_sections(changes, inputs):
    assert_as_one_by_one(column(**changes), inputs)


def test_first_layer_convention():
    data = column(bars=BARS, assumptions={"displaced_concrete": "first-layer"})
    assert_as_one_by_one(data, SIZES, My=0)


def test_axial_limit_by_hand_in_us_units():
    bars = [sides(size="#9", cover_to_centre=2.5)]
    data = column(section={"shape": "rectangle", "b": 16, "h": 16}, bars=bars, **US)
    fc, h = np.array([[4], [5], [8]]), np.array([16, 24])
    limits = swept(data, fc=fc, h=h, b=18).diagram(points=3).P[..., -1]
    assert limits == pytest.approx(0.8 * 0.65 * (0.85 * fc * (18 * h - 8) + 60 * 8))


def test_a_sweep_pickles_and_keeps_its_own_samples():
    h = np.array([400.0, 500.0])
    fast = swept(column(), h=h, fc=[30, 40])
    expected = [
        built(column(), h=v, fc=fc).fast().check(900, 200).ratio for v, fc in ((400, 30), (500, 40))
    ]
    h[:] = 900
    assert pickle.loads(pickle.dumps(fast)).check(900, 200).ratio == pytest.approx(expected)


def test_no_loads_give_no_results():
    assert swept(column(), h=[400, 500]).state(depth=np.empty((0, 1))).P.shape == (0, 2)


TEE = {"section": {"shape": "T", "b": 800, "h": 900, "thickness": 250}, "bars": AROUND}
HOLLOW = {"section": {"shape": "ring", "diameter": 800, "inner_diameter": 500}, "bars": RING}


@pytest.mark.parametrize(
    ("changes", "inputs", "message"),
    [
        ({}, {"fc": [30, np.nan]}, "fc at index 1: nan is not finite"),
        ({}, {"h": [[400, 500], [0, 400]]}, "h at index 1, 0: 0 is not positive"),
        ({}, {"h": "deep"}, "h: is not a number"),
        ({}, {"h": []}, "h: has no values"),
        ({}, {"h": [400, 0.5]}, "h at index 1: 0.5 mm is too small .* unit is likely wrong"),
        ({}, {"fc": [30, 5000]}, "fc at index 1: 5000 MPa is too large"),
        ({}, {"fc": [30, 85]}, "fc at index 1: 85 MPa is outside the range .* at most 80"),
        ({}, {"fcu": [30]}, "takes fc, not fcu"),
        ({}, {"diameter": [500]}, '"diameter" cannot be varied .* b, h, cover'),
        ({}, {"fy": [400], "fyk": [500]}, "fyk: is given twice"),
        ({}, {"b": [400, 500], "h": [400, 500, 600]}, r"b \(2,\), h \(3,\) do not broadcast"),
        ({}, {"b": 900, "cover": [50, 250]}, "cover = 250 at index 1: the bars cross over"),
        ({}, {"cover": [50, 12]}, "cover = 12 at index 1: bar 1 is not within the concrete"),
        ({}, {"b": [400, 180]}, "b = 180 at index 1: bar 2 overlaps another"),
        ({}, {"bar_area": [700, 9000]}, "index 1: bar 2 overlaps another"),
        ({"bars": bars_at([0, 150], [0, -99])}, {"h": [400, 280]}, "index 1: bar 1 is not within"),
        ({"bars": bars_at([0, 150])}, {"cover": [40]}, "not set by one cover"),
        (TEE, {"thickness": [200, 850]}, "thickness = 850 at index 1: the shape is impossible"),
        (HOLLOW, {"inner_diameter": [500, 820]}, "index 1: the shape is impossible"),
        (HOLLOW, {"inner_diameter": [500, 720]}, "index 1: bar 1 is not within the concrete"),
        (
            {"section": polygon(box(0, 0, 400, 400), holes=[box(100, 100, 300, 300)])},
            {"cover": [55, 120]},
            "index 1: bar 1 is not within the concrete",
        ),
        (
            ACI | {"code": "ACI 318-14"},
            {"fy": 550, "Es": [200e3, 105e3]},
            "Es = 105000 at index 1: the compression-controlled limit",
        ),
    ],
)
def test_bad_samples_are_named(changes, inputs, message):
    with pytest.raises(InputError, match=message):
        swept(column(**changes), **inputs)


def test_a_fault_is_found_far_into_the_samples():
    cover = np.full(30_000, 50.0)
    cover[29_000] = 10
    with pytest.raises(InputError, match="at index 29000"):
        swept(column(), cover=cover)


def test_nominal_strengths_may_leave_the_range_but_not_their_unit():
    data, fc = column(assumptions={"basis": "nominal"}), np.array([7, 35, 95])
    squash = (0.85 - 0.0015 * fc) * fc * (160_000 - 5600) + 400 * 5600
    assert swept(data, fc=fc).diagram(points=3).P[:, -1] == pytest.approx(squash / 1000)
    with pytest.raises(InputError, match="unit is likely wrong"):
        swept(data, fc=[4, 5, 6])


def test_a_sweep_with_no_loads_gives_no_ratios():
    assert Column(**column()).fast(fc=[[30], [35]]).check([]).ratio.shape == (2, 0)
