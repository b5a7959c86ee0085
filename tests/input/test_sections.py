import math

import pytest
from sympy import Rational, Symbol

from support.input_data import bars_at, box, model, polygon, sides
from symcalc.errors import InputError
from symcalc.model.build import current_values, parametric_geometry, parametric_thickness

PERIMETER = [{"layout": "perimeter", "size": "15M", "spacing": 200, "clear_cover": 25, "tie": 10}]
LIMBS = {"b": 1000, "h": 800, "web_thickness": 200, "flange_thickness": 150}
BARBELL = {"shape": "barbell", "b": 3000, "h": 500, "web_thickness": 200, "end_length": 400}
L_OUTLINE = [[0, 0], [750, 0], [750, 250], [200, 250], [200, 1000], [0, 1000]]


def signed_area(rings):
    edges = [edge for ring in rings for edge in zip(ring, ring[1:] + ring[:1], strict=True)]
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges) / 2


def turned(points, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [[x * cos - y * sin, x * sin + y * cos] for x, y in points]


@pytest.mark.parametrize(
    ("section", "area", "thickness"),
    [
        ({"shape": "Rectangle", "b": 300, "h": "0.5 m"}, 150_000, 300),
        ({"shape": "T", **LIMBS}, 1000 * 150 + 650 * 200, 150),
        ({"shape": "l", **LIMBS}, 1000 * 150 + 650 * 200, 150),
        ({"shape": "C", **LIMBS}, 2000 * 150 + 500 * 200, 150),
        ({"shape": "I", **LIMBS}, 2000 * 150 + 500 * 200, 150),
        ({"shape": "box", **LIMBS}, 1000 * 800 - 600 * 500, 150),
        (BARBELL, 800 * 500 + 2200 * 200, 200),
        (polygon(L_OUTLINE), 337_500, 200),
        (polygon([*L_OUTLINE[::-1], L_OUTLINE[-1]]), 337_500, 200),
        (polygon(L_OUTLINE, least_thickness=250), 337_500, 250),
        (polygon(box(0, 0, 900, 900), holes=[box(300, 300, 720, 600)]), 684_000, 180),
        (polygon(solids=[box(0, 0, 300, 900), box(500, 0, 750, 900)]), 495_000, 250),
        (polygon(solids=[box(0, 0, 200, 900), box(200, 0, 450, 900)]), 405_000, 450),
        (polygon([[0, 0], [400, 0], [800, 0], [0, 600]]), 240_000, 480),
        (polygon([[20, 0], [380, 0], [400, 20], [400, 600], [0, 600], [0, 20]]), 239_600, 400),
    ],
)
def test_area_and_least_thickness(section, area, thickness):
    built = model(section=section, bars=PERIMETER)
    assert (signed_area(built.geometry.rings), built.least_thickness) == (area, thickness)
    assert built.thickness_is_given == ("least_thickness" in section)


def test_least_thickness_does_not_depend_on_the_axes():
    assert model(section=polygon(turned(L_OUTLINE, 30)), bars=PERIMETER).least_thickness == 200


@pytest.mark.parametrize("facets", [24, 37])
def test_a_faceted_circle_is_about_as_thick_as_its_diameter(facets):
    outline = [turned([[250, 0]], 360 * index / facets)[0] for index in range(facets)]
    assert 495 < model(section=polygon(outline), bars=PERIMETER).least_thickness <= 500


def test_a_ring_is_two_true_circles():
    built = model(section={"shape": "ring", "diameter": 900, "inner_diameter": 500}, bars=PERIMETER)
    assert [(d.radius, d.is_hole) for d in built.geometry.discs] == [(450, False), (250, True)]
    assert (built.geometry.rings, built.least_thickness) == ((), 200)


def test_a_solid_may_stand_in_a_hole():
    solids = [box(0, 0, 2000, 2000), box(800, 800, 1200, 1200)]
    section = polygon(solids=solids, holes=[box(300, 300, 1700, 1700)])
    rings = model(section=section, bars=bars_at([1000, 1000])).geometry.rings
    assert signed_area(rings) == 2000**2 - 1400**2 + 400**2


def test_named_inputs_become_symbols():
    b, cover, area = (Symbol(name, positive=True) for name in ("b", "cover", "bar_area"))
    built = model(bars=[sides(cover_to_centre=None, clear_cover=40, tie="10M")])
    assert current_values(built) == {"b": 400, "h": 400, "cover": 40, "bar_area": 700}
    bar = parametric_geometry(built, ["b", "cover", "bar_area"]).bars[0]
    to_centre = cover + Rational("11.3") + Rational("29.9") / 2
    assert (bar.x, bar.y, bar.area) == (to_centre - b / 2, 200 - to_centre, area)
    assert parametric_thickness(built, ["b"]).subs(b, 250) == 250


@pytest.mark.parametrize(
    "section",
    [{"shape": "C", **LIMBS}, {"shape": "circle", "diameter": 500}, polygon(turned(L_OUTLINE, 30))],
)
def test_symbols_at_their_current_values_give_the_model(section):
    built = model(section=section, bars=PERIMETER)
    values = current_values(built)
    symbols = {Symbol(name, positive=True): value for name, value in values.items()}
    bars = parametric_geometry(built, values).bars
    assert [(bar.x.xreplace(symbols), bar.y.xreplace(symbols)) for bar in bars] == [
        (bar.x, bar.y) for bar in built.geometry.bars
    ]


@pytest.mark.parametrize("name", ["diameter", "cover"])
def test_a_name_that_does_not_apply_is_refused(name):
    with pytest.raises(InputError, match="Vary b, h or bar_area"):
        parametric_geometry(model(bars=bars_at([0, 0])), [name])
