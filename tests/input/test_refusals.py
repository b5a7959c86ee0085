import copy
import math
import random

import pytest

from support.input_data import EUROCODE, EXAMPLES, US, bars_at, box, polygon, refusal, sides
from symcalc.errors import InputError
from symcalc.io.input_file import read_input
from symcalc.model.build import build_model

SQUARE = box(-200, -200, 200, 200)
BOW_TIE = [[0, 0], [400, 400], [400, 0], [0, 400]]
HOLES = [box(0, 0, 50, 50), box(25, 25, 75, 75)]
RING = {"shape": "ring", "diameter": 600, "thickness": 100}


def rectangle(b, h=400):
    return {"shape": "rectangle", "b": b, "h": h}


@pytest.mark.parametrize(
    ("changes", "where", "words"),
    [
        ({"concret": {}}, "concret", "Did you mean concrete?"),
        ({"bars": [sides(), sides(botom=1)]}, "bars[2].botom", "Did you mean bottom?"),
        ({"bars": [sides(cover=1)]}, "bars[1].cover", "cover_to_centre or clear_cover"),
        ({"section": {"shape": "rectangel"}}, "section.shape", 'Did you mean "rectangle"?'),
        ({"section": {"shape": "circle"}}, "section.diameter", "is missing"),
        ({"format_version": 2, "novelty": 1}, "format_version", "Upgrade"),
        ({"code": "ACI 999"}, "code", "ACI 318-19"),
        ({"code": "ACI 318-19", "units": None}, "units", "is missing"),
        ({"annex": "UK"}, "annex", "annex"),
        ({"concrete": {"fck": 35}}, "concrete.fck", "takes fc"),
        ({"concrete": {"fc": 15}}, "concrete.fc", "at least"),
        ({"concrete": {"fc": math.nan}}, "concrete.fc", "finite"),
        ({"concrete": {"fc": "35 kN"}}, "concrete.fc", "not a unit of stress"),
        ({"concrete": {"fc": 35, "law": "bilinear"}}, "concrete.law", '"block"'),
        ({"assumptions": {"pivot": False}}, "assumptions.pivot", "no meaning"),
        (EUROCODE | {"assumptions": {"pivot": 0}}, "assumptions.pivot", "true or false"),
        ({"overrides": {"phi_c": 0}}, "overrides.phi_c", "not positive"),
        (US | {"concrete": {"fc": 5000}}, "concrete.fc", '"5000 psi"'),
        (US | {"concrete": {"fc": 35}}, "concrete.fc", '"35 MPa"'),
        (US, "section", '"400 mm"'),
        ({"steel": {"fy": 60}}, "steel.fy", '"60 ksi"'),
        ({"steel": {"fy": 400, "Es": 200}}, "steel.Es", '"200 GPa"'),
        ({"section": rectangle(0.4)}, "section.b", '"0.4 m"'),
        ({"section": rectangle(16)}, "section.b", '"16 in"'),
        ({"section": rectangle(-400)}, "section.b", "not positive"),
        ({"section": rectangle(True)}, "section.b", "not a number"),
        ({"section": RING | {"thickness": 300}}, "section.thickness", "half the diameter"),
        ({"section": polygon(BOW_TIE)}, "section.outline", "itself at (200, 200)"),
        ({"section": polygon([[0, 0], [1, 1], [2, 2]])}, "section.outline", "no area"),
        ({"section": polygon([[0, 0], [1], [2, 2]])}, "section.outline[2]", "pair"),
        ({"section": polygon(SQUARE * 1300)}, "section.outline", "limit"),
        ({"section": polygon(SQUARE, holes=[box(0, 0, 300, 9)])}, "section.holes[1]", "not inside"),
        ({"section": polygon(SQUARE, holes=HOLES)}, "section.holes[2]", "overlaps holes[1]"),
        ({"section": polygon(solids=HOLES)}, "section.solids[2]", "overlaps solids[1]"),
        ({"bars": []}, "bars", "no bars"),
        ({"bars": [sides(top=0, bottom=0)]}, "bars[1]", "no bars"),
        ({"bars": [sides(top=2.5)]}, "bars[1].top", "whole number"),
        ({"bars": [sides(top=10**9)]}, "bars[1].top", "20,000"),
        ({"bars": [sides(size="31M")]}, "bars[1].size", "not a known"),
        ({"bars": [sides(area=700)]}, "bars[1]", "size and area"),
        ({"bars": [sides(cover_to_centre=None, clear_cover=40)]}, "bars[1].tie", "missing"),
        ({"bars": [sides(cover_to_centre=300)]}, "bars[1]", "no room"),
        ({"bars": [sides(cover_to_centre=10)]}, "bars[1]", "sticks out"),
        ({"bars": [sides(top=12)]}, "bars[1]", "overlaps"),
        ({"bars": [sides(), sides()]}, "bars[2]", "of bars[1]"),
        ({"bars": bars_at([0, 250])}, "bars[1]", "(0, 250) lies outside"),
        ({"bars": bars_at([0, 0]), "section": RING}, "bars[1]", "outside"),
        ({"bars": bars_at([9, 9]), "section": polygon(SQUARE, holes=HOLES[:1])}, "bars[1]", "out"),
        ({"loads": [{"Mx": 1}]}, "loads[1].P", "missing"),
        ({"loads": [{"P": 1, "mx": 1}]}, "loads[1].mx", "Did you mean Mx?"),
        ({"loads": [{"P": 1, "Mx": [1, 2, 3]}]}, "loads[1].Mx", "[top, bottom]"),
        ({"loads": [{"P": 1, "sustained": 60}]}, "loads[1].sustained", "0 to 1"),
    ],
)
def test_the_key_and_the_cause_are_named(changes, where, words):
    error = refusal(**changes)
    assert error.where == where
    assert words in str(error)


ODD_VALUES = [
    *(0, -1, 1, 3, 0.5, 1e-300, 1e29, 10**400, 55, 199.99, 5000, math.inf, True, None, "", "x"),
    *("#9", "10M", "3 in", "0 mm", "-1 mm", "1e9 m", "ring", "polygon", "box", "perimeter"),
    *([], [[]], [1, 2], [[1, 2]], [[0, 0]] * 3, {}, {1: 2}, [{}], BOW_TIE, SQUARE, HOLES),
]
ODD_KEYS = ["area", "diameter", "radius", "tie", "holes", "solids", "thickness", "centre", "self"]


def slots(data):
    keys = data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ()
    for key in keys:
        yield data, key
        yield from slots(data[key])


def mutated(data, chance):
    data = copy.deepcopy(data)
    for _ in range(chance.choice([1, 1, 2])):
        holder, key = chance.choice(list(slots(data)))
        action = chance.random()
        if action < 0.15:
            del holder[key]
        elif action < 0.45 and isinstance(holder[key], int | float):
            holder[key] *= chance.choice([-1, 0, 2, 10])
        else:
            key = chance.choice(ODD_KEYS) if action > 0.85 and isinstance(holder, dict) else key
            holder[key] = copy.deepcopy(chance.choice(ODD_VALUES))
    return data


@pytest.mark.filterwarnings("error")
def test_mutated_inputs_end_in_a_model_or_an_input_error():
    originals = [read_input(path).data for path in sorted(EXAMPLES.glob("*.toml"))]
    lining = {"layout": "perimeter", "diameter": 12, "spacing": 150, "cover_to_centre": 30}
    pierced = originals[0] | EUROCODE | {"units": "SI", "bars": [lining]}
    originals += [pierced | {"section": polygon(SQUARE, holes=HOLES[:1])}] * 4
    chance, outcomes = random.Random(1), set()
    for _ in range(1000):
        try:
            built = build_model(mutated(chance.choice(originals), chance))
        except InputError as error:
            outcomes.add("refused")
            assert error.where and len(str(error)) < 1000
        else:
            outcomes.add("built")
            assert built.geometry.bars and built.least_thickness > 0
    assert outcomes == {"built", "refused"}
