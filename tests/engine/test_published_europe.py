"""Prota's verification guide, The Concrete Centre's spreadsheets, and EurocodeApplied."""

import json

import numpy as np
import pytest

import symcalc
from support.columns import EXAMPLES, column, example, rectangle, sides
from support.published import printed

EC2 = "EN 1992-1-1:2004"
GUIDE = {
    "ec2-column": {
        "concrete": {"fck": 30, "law": "block"},
        "assumptions": {"displaced_concrete": "first-layer", "narrowing": "always", "pivot": False},
    },
    "bs8110-column": {"assumptions": {"displaced_concrete": "first-layer"}},
}
TABLES = {
    "ec2-column": (
        "-276.53 -200.03 -54.46 117.74 251.66 366.44 470.28 567.29 659.74 758.23 884.20 994.24 "
        "1099.11 1199.93 1297.51 1392.45 1485.22 1576.19 1665.63 1753.78",
        "8.68 17.10 29.82 43.74 54.08 62.25 68.85 74.18 78.42 80.97 80.22 78.52 76.44 73.88 70.80 "
        "67.15 62.90 58.01 52.47 46.26",
        ("-346.25", "2246.57"),
    ),
    "bs8110-column": (
        "-272.217 -75.65 111.88 253.88 377.672 481.62 600.72 725.47 843.94 958.01 1068.89 1200.27 "
        "1333.84 1462.12 1586.16 1706.75 1824.51 1939.9 2053.3 2165.01",
        "17.38 49.49 78.46 98.69 114.38 125.27 133.28 139.55 144.09 146.88 147.95 143.74 137.18 "
        "129.48 120.51 110.19 98.45 85.24 70.51 54.24",
        ("-361.9", "2493.79"),
    ),
}


@pytest.mark.parametrize("name", TABLES)
def test_the_guides_tables(name):
    guide = example(name, **GUIDE[name])
    N, M = (np.array(text.split(), dtype=float) for text in TABLES[name][:2])
    states = guide.depth_table(20)
    fast = guide.fast().state(depth=[float(state.c) for state in states])
    for found in ([[float(s.P) for s in states], [float(s.Mx) for s in states]], [fast.P, fast.Mx]):
        np.testing.assert_allclose(found, [N, M], rtol=0, atol=0.01)
    points = guide.control_points()
    ends = [float(points[point].P) for point in ("max_tension", "max_compression")]
    assert ends == [printed(text) for text in TABLES[name][2]]
    verdict = guide.check()
    assert verdict.ok and len(verdict) == 3
    assert float(verdict.derive().ratio) == pytest.approx(verdict[verdict.governing].ratio)


def test_the_depths_command_prints_twenty_rows(cli):
    states = json.loads(cli("depths", EXAMPLES / "bs8110-column.toml", "--json").out)["states"]
    assert [state["c"] for state in states] == list(range(20, 401, 20))


def test_the_guides_biaxial_ratio():
    changes = GUIDE["ec2-column"] | {"assumptions": {"narrowing": "always", "pivot": False}}
    load = symcalc.Load(P=999.47, Mx=28.04, My=50.3)
    derived = example("ec2-column", **changes).check([load]).derive()
    Mx, My = float(derived.capacity.Mx), float(derived.capacity.My)
    assert (Mx, My, np.hypot(Mx, My)) == (printed("52"), printed("93"), printed("106.8"))
    assert float(derived.ratio) == printed("0.54")


def test_first_layer_refuses_biaxial_bending():
    guide = example("ec2-column", **GUIDE["ec2-column"])
    with pytest.raises(symcalc.InputError, match="first-layer"):
        guide.check([symcalc.Load(P=999.47, Mx=28.04, My=50.3)])
    with pytest.raises(symcalc.InputError, match="first-layer"):
        guide.state(depth=100, angle=30)


def test_bs_8110_axial_limits():
    def cap(**changes):
        return float(
            example("bs8110-column", **changes).control_points()["allowable_compression"].P
        )

    assert cap() == printed("2221.3")
    assert cap(overrides={"k_38": 0.75 / 1.15}) == printed("2180.58")
    # 0.35 × 30 × 159,095.2 + 0.67 × 460 × 904.78
    assert cap(assumptions={"axial_limit": "eq39"}) == printed("1949.35")


RCC52 = {
    ("BS 8110-1:1997 as issued", 300, 35, 460): "715.0 3445.6 703.3 2651.3 703.4 2203.3 "
    "701.2 1916.6 700.6 1693.7",
    ("BS 8110-1:1997", 400, 30, 500): "1113.7 4177.4 1104.4 3385.1 1106.9 2938.3 "
    "1105.8 2652.3 1106.2 2429.9",
}


@pytest.mark.parametrize(("code", "side", "fcu", "fy"), RCC52)
def test_rcc52_charts(code, side, fcu, fy):
    found = []
    for bar, link in ((32, 8), (25, 8), (20, 6), (16, 6), (12, 6)):
        chart = symcalc.Column(
            code=code,
            concrete=symcalc.Concrete(fcu=fcu),
            steel=symcalc.Steel(fy=fy),
            section=symcalc.Rectangle(b=side, h=side),
            bars=[symcalc.Sides(diameter=bar, top=3, bottom=3, clear_cover=30, tie=link)],
        )
        found += [chart.state(eps_t=0.002).P, chart.control_points()["max_compression"].P]
    assert list(map(float, found)) == [printed(n) for n in RCC52[code, side, fcu, fy].split()]


def eurocode(section, bars, fck=30, law="block", annex=None, **assumptions):
    materials = {"concrete": {"fck": fck, "law": law}, "steel": {"fyk": 500}}
    data = {"code": EC2, "annex": annex, "section": section, "bars": bars}
    return column(data | materials, assumptions=assumptions)


def test_parabola_rectangle_slab_strip():
    bars = [sides("H16", 74, bottom=6), sides("H4", 68, top=6)]
    strip = eurocode(
        rectangle(1000, 600), bars, 25, "parabola-rectangle", displaced_concrete="ignore"
    )
    assert float(strip.state(axial=0.639).Mx) == printed("268.71")


def test_tcc53_rectangle():
    bars = [sides("H20", 43, top=2, bottom=2, left=1, right=1)]
    tcc53 = eurocode(rectangle(400, 600), bars, annex="UK", narrowing="never")
    # Its conventions are inferred, and reproduce its moments to 0.05 %.
    assert float(tcc53.state(axial=1816).Mx) == pytest.approx(439.003, rel=5e-4)
    assert float(tcc53.state(axial=1816, angle=90).My) == pytest.approx(325.692, rel=5e-4)


def test_tcc54_circle():
    bars = [{"layout": "ring", "size": "H20", "count": 8, "radius": 97}]
    tcc54 = eurocode({"shape": "circle", "diameter": 300}, bars, 40, annex="UK", narrowing="never")
    assert float(tcc54.state(axial=755).Mx) == pytest.approx(98.015, rel=5e-4)


def test_a_rectangle_bent_about_its_axis_does_not_narrow():
    beam = eurocode(rectangle(300, 500), [sides("H20", 50, bottom=3)])
    assert float(beam.state(axial=0).Mx) == printed("170.4")
    assert beam.fast().state(axial=0).Mx == printed("170.4")
    derived = beam.check([symcalc.Load(P=0, Mx=100)]).derive()
    assert float(derived.capacity.Mx) == printed("170.4")
    assert beam.fast().check(0, 100).capacity_Mx == printed("170.4")
