"""StructurePoint's design examples, MacGregor and Bartlett's Example 11-1, and CSI's column."""

import json

import pytest
import sympy

import symcalc
from support.columns import EXAMPLES, aci, column, example, rectangle, sides
from support.published import printed


def rows(table):
    return [line.split() for line in table.strip().splitlines()]


def assert_matches(state, **published):
    for name, text in published.items():
        if text != "-":
            assert float(getattr(state, name)) == printed(text), name


CSA_POINTS = """
max_compression        4705.3  0       805    -0.00200
allowable_compression  3764.2  146.13  412    -0.00057
zero_stress            3110.8  236.22  345    0
half_yield             2143.7  339.92  268    0.00100
balanced               1355.3  413.72  220    0.00200
pure_bending           0       286.31  78.56  0.01187
max_tension            -1904.0 0       0      -
"""


@pytest.mark.parametrize("name", ["csa-tied", "csa-tied-14"])
def test_csa_tied_column(name):
    points = example(name).control_points()
    assert list(points) == [row[0] for row in rows(CSA_POINTS)]
    for point, P, Mx, c, eps_t in rows(CSA_POINTS):
        assert_matches(points[point], P=P, Mx=Mx, c=c, eps_t=eps_t, My="0")


def test_csa_constants_and_forces():
    tied = example("csa-tied")
    concrete, properties = tied.section.laws.concrete, tied.section.properties
    assert concrete.stress.inputs[0].exact == sympy.Rational("0.7975")
    assert concrete.depth_factor.exact == sympy.Rational("0.8825")
    # By hand, 26,423.06 × 1.065921. The publisher prints 28,164.7.
    assert float(concrete.modulus) == printed("28164.9")
    assert float(properties.steel_ratio) == printed("0.0350")
    assert float(properties.inertia.x) == printed("2.13333e9")
    assert float(properties.gyration.x) == printed("115.47")
    nominal = example("csa-tied", assumptions={"basis": "nominal"})
    assert float(nominal.control_points()["max_compression"].P) == printed("6549.7")
    for name, published in (
        ("zero_stress", ["2209.6", "901.2", "0"]),
        ("pure_bending", ["503.1", "448.8", "-952.0"]),
    ):
        working = tied.control_points()[name].working
        forces = [float(part.force) for part in (working.concrete, *working.layers)]
        assert forces == [printed(text) for text in published]


def test_csa_pure_bending_is_a_surd(cli):
    surd = (600 * sympy.sqrt(101123594049) - 75794200) / 1463891
    state = example("csa-tied").control_points()["pure_bending"]
    assert sympy.expand(state.c.exact - surd) == 0
    assert state.solution.method == "closed form"
    k_2, k_1, k_0 = (step.exact for step in state.solution.coefficients)
    assert sympy.expand(k_2 * surd**2 + k_1 * surd + k_0) == 0
    forces = [part.force.exact for part in (state.working.concrete, *state.working.layers)]
    assert sympy.expand(sum(forces)) == 0
    printed_state = json.loads(cli("state", EXAMPLES / "csa-tied.toml", "--axial", 0, "--json").out)
    assert sympy.expand(sympy.parse_expr(printed_state["exact"]["c"]) - surd) == 0


def test_csa_1994():
    points = example("csa-tied", code="CSA A23.3-94").control_points()
    for point, P, Mx in rows("""
        max_compression 4490 0
        allowable_compression 3592 -
        zero_stress 2945 229
        half_yield 2015 330
        balanced 1251.0 403
        pure_bending 0 285
        max_tension -1904 0"""):
        assert_matches(points[point], P=P, Mx=Mx)


@pytest.mark.parametrize(("angle", "sign"), [(90, 1), (270, -1)])
def test_csa_about_y(angle, sign):
    points = example("csa-tied").control_points(angle)
    assert_matches(points["balanced"], P="1503.6", Mx="0")
    assert sign * float(points["balanced"].My) == printed("295.86")
    assert sign * float(points["pure_bending"].My) == printed("254.33")


@pytest.mark.parametrize(
    ("point", "P", "Mx", "c", "eps_t", "phi", "Pn", "Mn"),
    rows("""
    max_compression        1101.1  0       167.79  -0.00276  0.65  1694    0
    allowable_compression  880.9   98.36   18.33   -0.00079  0.65  -       -
    zero_stress            650.6   182.84  13.50   0         0.65  1001.0  281.29
    half_yield             377.0   235.45  9.25    0.00138   0.65  580.0   362.23
    balanced               175.4   264.58  7.03    0.00276   0.65  269.9   407.05
    tension_controlled     67.0    306.96  4.62    0.00576   0.90  74.4    341.07
    pure_bending           0       278.96  3.899   0.00739   0.90  0       309.95
    max_tension            -576.0  0       0       -         0.90  -640    0"""),
)
def test_aci_grade_80(point, P, Mx, c, eps_t, phi, Pn, Mn):
    state = example("aci-grade80").control_points()[point]
    assert_matches(state, P=P, Mx=Mx, c=c, eps_t=eps_t, phi=phi)
    if Pn != "-":
        assert [float(step) for step in state.resultants[:2]] == [printed(Pn), printed(Mn)]


def test_aci_grade_80_constants_and_the_2014_tension_limit():
    assert float(example("aci-grade80").section.laws.concrete.modulus) == printed("4030.51")
    state = example("aci-grade80", code="ACI 318-14").control_points()["tension_controlled"]
    assert_matches(state, P="103.1", Mx="321.06", eps_t="0.00500")


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_pca_column_control_points(angle):
    points = example("aci-biaxial", assumptions={"basis": "nominal"}).control_points(angle)
    for point, P, M in rows("""
        max_compression 2795.9 0
        zero_stress 1969.1 623.67
        half_yield 1415.2 829.93
        balanced 1049.2 902.29
        tension_controlled 654.2 786.42
        pure_bending 0 328.59
        max_tension -374.4 0"""):
        state = points[point]
        moment = float(state.My if angle % 180 else state.Mx) * (1 if angle < 180 else -1)
        assert (float(state.P), moment) == (printed(P), printed(M))


def test_pca_column_exact_biaxial_capacity():
    nominal = example("aci-biaxial", assumptions={"basis": "nominal"})
    derived = nominal.check([symcalc.Load(P=1846, Mx=461.5, My=192.3)]).derive()
    assert_matches(derived.capacity, c="25.166", angle="25.73", Mx="603.81", My="251.60")
    assert float(derived.ratio) == printed("0.764")
    assert derived.capacity.solution.method == "numeric"
    assert all(abs(step.number) < 1e-30 for step in derived.capacity.solution.residuals)


def test_spiral_column():
    points = example("aci-spiral").control_points()
    for point, P, Mx in rows("""
        max_compression 1426.2 0
        allowable_compression 1212.3 -
        zero_stress 984.5 208.16
        half_yield 642.2 281.43
        balanced 389.2 305.80
        tension_controlled 26.6 295.31
        pure_bending 0 288.10
        max_tension -548.6 0"""):
        assert_matches(points[point], P=P, Mx=Mx)
    balanced = points["balanced"]
    assert float(balanced.c) == printed("10.28")
    assert [float(step) for step in balanced.resultants[:2]] == [printed("519"), printed("408")]


def test_csi_column_along_the_ray():
    # The publisher rounds as it goes; its figures agree with an exact solution to 0.2 %.
    data = aci(rectangle(14, 22), [sides("#9", 2.5, top=4, bottom=4)], code="ACI 318-14")
    derived = column(data).check([symcalc.Load(P=398.4, Mx=332)], "radial").derive()
    state = derived.capacity
    found = [float(step) for step in (derived.ratio, state.c, *state.resultants[:2])]
    assert found == pytest.approx([1.000, 13.45, 612.9, 510.8], rel=0.002)
    assert_matches(state, phi="0.65", eps_t="0.00135")
    assert state.solution.method == "closed form"
