"""Formulas against hand algebra, and against columns that are built one by one."""

import numpy as np
import pytest
import sympy
from sympy import Rational as R

from support.input_data import EUROCODE, US, bars_at, column, sides
from support.variants import built
from symcalc import Column, InputError

BARS = [sides(size=None, area=500, left=1, right=1)]
AROUND = [{"layout": "perimeter", "area": 200, "spacing": 2000, "cover_to_centre": 40}]
RING = [{"layout": "ring", "area": 400, "count": 7, "cover_to_centre": 50}]
CIRCLE = {"section": {"shape": "circle", "diameter": 500}, "bars": RING}
TEE = {"section": {"shape": "T", "b": 800, "h": 700, "thickness": 250}, "bars": AROUND}
BS = {"code": "BS 8110-1:1997", "concrete": {"fcu": 40}, "steel": {"fy": 500}}


def holds(result, **values):
    point = {symbol: values[symbol.name] for symbol in result.symbols}
    return all(condition.subs(point) for condition in result.conditions)


@pytest.fixture(scope="module")
def tied():
    return Column(**column())


@pytest.fixture(scope="module")
def balanced(tied):
    return tied.symbolic(tied.control_points()["balanced"].Mx, "b", "h", "fc")


def test_balanced_moment_is_the_hand_formula(balanced):
    b, h, fc = balanced.symbols
    stress = (R("0.85") - R("0.0015") * fc) * R("0.65") * fc
    a = (R("0.97") - R("0.0025") * fc) * R(700, 1100) * (h - 55)
    bars = 2800 * (2 * R("0.85") * 400 - stress) * (h / 2 - 55)
    assert sympy.expand(balanced.expr - (stress * a * b * (h - a) / 2 + bars) / 10**6) == 0
    assert balanced.unit == "kN·m"


def test_conditions_are_few_and_bound_the_formula(balanced):
    b, h, fc = balanced.symbols
    # The top bars yield while 0.0035 (1 − 55/c) ≥ 0.002, with c = 7 (h − 55)/11.
    assert {h >= R(770, 3), fc >= 20, fc <= 80} < set(balanced.conditions)
    # Beyond this area, the 5600 mm² of bars are under 1 % and the resistance is reduced.
    assert (b * h <= 560_000) in balanced.conditions
    assert len(balanced.conditions) <= 6
    moments = balanced.lambdify()(400, h=np.array([256, 257, -400]), fc=[[35], [81]])
    assert np.isnan(moments).tolist() == [[True, False, True], [True] * 3]


def test_latex_names_the_constants_of_the_concrete(balanced):
    text = balanced.latex()
    assert r"\beta_{1} &= 0.97 - 0.0025 {f'_{c}}" in text
    assert r"h \geq 256.667" in text
    assert r"h \geq \frac{770}{3}" in balanced.latex(digits=None)
    assert text in balanced._repr_latex_()


def test_sensitivity_of_the_squash_load_is_exact():
    section, bars = {"shape": "rectangle", "b": 16, "h": 20}, [sides(size="#9", cover_to_centre=2)]
    aci = Column(**column(section=section, bars=bars, **US))
    result = aci.symbolic(aci.control_points()["max_compression"].P, "fc", "bar_area")
    assert result.sensitivity("fc").exact == R("0.65") * R("0.85") * (320 - 8)
    assert result.sensitivity("bar_area").exact == R("0.65") * 8 * (60 - R("0.85") * 5)


def test_pure_bending_with_one_layer_is_the_textbook_formula():
    beam = Column(**column(bars=[sides(top=0, bottom=3)], assumptions={"basis": "nominal"}))
    result = beam.symbolic(beam.control_points()["pure_bending"].Mx, "b", "fy", "cover")
    b, fy, cover = result.symbols
    a = 2100 * fy / (R("0.7975") * 35 * b)
    assert sympy.cancel(result.expr - 2100 * fy * (400 - cover - a / 2) / 10**6) == 0


def state(value="Mx", **given):
    return lambda column: getattr(column.state(**given), value)


CASES = {
    "quadratic": ({}, state(axial=0), {"b": 400, "h": 400, "fc": 35}),
    "middle-bars": ({}, state(axial=700), {"b": 400, "fy": 400, "bar_area": 500}),
    "depth-alone": ({}, state("c", axial=900, angle=90), {"h": 400, "cover": 55}),
    "modulus": (
        {"steel": {"fy": 400, "Es": 180_000}},
        state("P", depth=300),
        {"b": 400, "Es": 180_000},
    ),
    "skew": ({}, state("My", eps_t=0.002, angle=40), {"b": 400, "h": 400}),
    "aci": ({"code": "ACI 318-19"}, state(eps_t=0.003), {"fc": 35, "fy": 400, "h": 400}),
    "bs": (BS, state(axial=0), {"fcu": 40, "cover": 55}),
    "parabola": (EUROCODE, state(eps_t=0.002), {"fck": 30, "h": 400}),
    "high-strength": (EUROCODE | {"concrete": {"fck": 70}}, state(depth=200), {"fck": 70}),
    "tee": (TEE, state(depth=250), {"thickness": 250, "h": 700}),
    "tee-parabola": (TEE | EUROCODE, state(depth=500, angle=180), {"thickness": 250}),
    "circle": (CIRCLE, state(eps_t=0.002), {"diameter": 500, "fc": 35}),
}


@pytest.mark.parametrize(("changes", "value", "own"), CASES.values(), ids=CASES)
@pytest.mark.wide
def test_formula_and_slopes_agree_with_other_columns(changes, value, own):
    data = column(**{"bars": BARS} | changes)
    base = Column(**data)
    result = base.symbolic(value(base), *own)
    function, random = result.lambdify(), np.random.default_rng(3)
    assert function(**own) == pytest.approx(float(value(base)), rel=1e-11)
    assert holds(result, **own)

    name = next(iter(own))
    low, high = (float(value(built(data, **{name: own[name] + d}))) for d in (-1e-3, 1e-3))
    assert float(result.sensitivity(name)) == pytest.approx((high - low) / 2e-3, rel=1e-6)

    # The valid samples that lie farthest out are those that a missing condition would spoil.
    samples = {name: np.round(v * random.uniform(0.6, 1.6, 300), 1) for name, v in own.items()}
    found = function(**samples)
    valid = np.flatnonzero(np.isfinite(found))
    for row in {valid[pick(v[valid])] for v in samples.values() for pick in (np.argmin, np.argmax)}:
        other = built(data, **{name: float(values[row]) for name, values in samples.items()})
        assert found[row] == pytest.approx(float(value(other)), rel=1e-9)


@pytest.mark.parametrize("value", ["Mx", "c"])
def test_a_root_keeps_the_regime_of_bars_that_have_no_lever_arm(value):
    data = column(bars=BARS, steel={"fy": 300})
    base = Column(**data)
    function = base.symbolic(getattr(base.state(axial=900), value), "b").lambdify()

    def regime(b):
        layers = built(data, b=b).state(axial=900).working.layers
        return [(abs(float(bars.stress)) == 300, bars.lost is not None) for bars in layers]

    # Only the bars at mid-depth change: in the narrower column they lie inside the block.
    assert [own == other for own, other in zip(regime(400), regime(232), strict=True)] == [
        True,
        False,
        True,
    ]
    assert regime(300) == regime(400)
    assert np.isnan(function([232, 300])).tolist() == [True, False]


def test_the_block_must_stay_in_the_flange():
    tee = Column(**column(**TEE | {"bars": bars_at([0, 300], [0, -300])}))
    result = tee.symbolic(tee.state(depth=200).P, "thickness")
    a = 0.8825 * 200
    assert holds(result, thickness=a + 0.1)
    assert not holds(result, thickness=a - 0.1)


def test_a_root_at_full_stress_gives_way_where_the_zone_may_narrow():
    data = column(**TEE | EUROCODE | {"concrete": {"fck": 60, "law": "block"}})
    base, value = Column(**data), state(axial=2500, angle=180)
    function = base.symbolic(value(base), "h").lambdify()
    assert function(720) == pytest.approx(float(value(built(data, h=720))))
    # At the full stress this block would end in the web, about 250 mm deep.
    zone = built(data, h=520).state(axial=2500, angle=180).working.concrete
    assert "narrows" in zone.stress.case.why
    assert np.isnan(function(np.arange(500, 530))).all()


def test_a_value_that_no_symbol_reaches_is_a_constant(tied):
    result = tied.symbolic(tied.control_points()["max_tension"].P, "h")
    assert result.expr == -R("0.85") * 400 * 5600 / 1000
    assert result.lambdify()([400, 500]).tolist() == [-1904, -1904]


LEVEL_BY_CHANCE = [sides(top=2, bottom=2), *bars_at([0, 145])]


@pytest.mark.parametrize(
    ("changes", "value", "names", "message"),
    [
        (CIRCLE, state(axial=0), ["fc"], "was solved for this column's numbers"),
        (CIRCLE | EUROCODE, state(depth=200), ["fck"], "integrated numerically"),
        ({"bars": LEVEL_BY_CHANCE}, state(depth=200), ["h"], "level with each other only at"),
        ({"bars": LEVEL_BY_CHANCE}, state(depth=200), ["bar_area"], "has no single value"),
        ({}, state(depth=200), ["depth"], "cannot be varied"),
        ({}, state(depth=200), [], "no input is named"),
        ({}, lambda column: column.state(depth=200), ["h"], "is not a step"),
        ({}, lambda _: Column(**column()).state(depth=200).P, ["h"], "another column"),
    ],
)
def test_what_has_no_formula_is_refused(changes, value, names, message):
    base = Column(**column(**changes))
    with pytest.raises(InputError, match=message):
        base.symbolic(value(base), *names)


def test_sensitivity_needs_one_of_the_symbols(balanced):
    with pytest.raises(InputError, match="Use b, h or fc"):
        balanced.sensitivity("fy")


def test_a_formula_ends_where_the_spiral_or_the_steel_leaves_its_rules():
    # 0.45 (Ag/Ach − 1) f′c/fyt = 0.45 × (500²/420² − 1) f′c/420 is 4 × 71/(420 × 50) at 30.25 MPa.
    ring = {"layout": "ring", "area": 400, "count": 7, "clear_cover": 40}
    spiral = Column(
        code="ACI 318-19",
        units="SI",
        concrete={"fc": 29},
        steel={"fy": 420},
        section={"shape": "circle", "diameter": 500, "confinement": "spiral"},
        bars=[ring],
        ties={"size": "No. 10", "spacing": 50},
    )
    cap = spiral.symbolic(spiral.quantity("cap"), "fc").lambdify()
    assert np.isnan(cap([29, 29.4, 31])).tolist() == [False, False, True]
    british = Column(**column(**BS))
    tension = british.symbolic(british.quantity("tension"), "fy").lambdify()
    assert np.isnan(tension([460, 500, 510])).tolist() == [False, False, True]
