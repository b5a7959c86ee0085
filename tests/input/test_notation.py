"""Each spelling of a drawing gives exactly the model of the plain file."""

import numpy as np
import pytest

import symcalc
from tests.support.input_data import EUROCODE, US, column, model, refusal, sides

INCHES = US | {"section": {"shape": "rectangle", "b": 24, "h": 24}}
WALL = US | {"section": {"shape": "rectangle", "b": 150, "h": 12, "kind": "wall"}}
ROUND = {"section": {"shape": "circle", "diameter": 500}}
BS = {"code": "BS 8110", "concrete": {"fcu": 40}, "steel": {"fy": 500}}
AUSTRALIAN = {"code": "AS 3600", "concrete": {"fc": 40}, "steel": {"fy": 500, "class": "N"}}
INDIAN = {"code": "IS 456", "concrete": {"fck": 25}, "steel": {"fy": 500}}
TWELVE = sides(size="#9", left=2, right=2, cover_to_centre=2.5)
LINE = {"layout": "line", "start": [-72, 0], "end": [72, 0]}
INCHES["bars"], WALL["bars"] = [TWELVE], [LINE | {"size": "#5", "count": 13}]
LOAD = {"loads": [{"P": 500, "Mx": [100, 50], "My": 20}]}


def group(size, cover=2.5, **keys):
    return {"bars": [{"size": size, "cover_to_centre": cover, **keys}]}


def load(*keys):
    return {"loads": [dict(zip(keys, LOAD["loads"][0].values(), strict=True))]}


def length(text, key="length"):
    return {"member": {"x": {key: text}}}


def tied(tie):
    return {"bars": [sides(cover_to_centre=None, clear_cover=40, tie=tie)]}


def contents(built):
    loads = {key: values.tolist() for key, values in built.loads.columns().items()}
    parts = ("code", "materials", "geometry", "options", "details", "member", "reservations")
    return [loads, *(getattr(built, part) for part in parts)]


SPELLINGS = [
    (INCHES, group("12-#9", layout="sides")),
    (INCHES, group("(12) #9")),
    (INCHES, group("#9", count=12)),
    (INCHES, group("12-#9", top=4, bottom=4)),
    (INCHES, group("12-#9", top=4, bottom=4, left=2, right=2, count=12)),
    (EUROCODE | {"bars": [sides(size="T25", left=2, right=2)]}, group("12T25", 55)),
    (ROUND | group("25M", 55, layout="ring", count=8), group("8-25M", 55)),
    (INCHES | group("#9", layout="perimeter", spacing=6), group("#9@6")),
    (WALL, {"bars": [LINE | {"size": "#5@12"}]}),
    (WALL, {"bars": [LINE | {"size": "#5", "spacing": "1'-0\""}]}),
    (INCHES | {"ties": {"size": "#4", "spacing": 12}}, {"ties": {"size": "#4@12"}}),
    (INCHES | {"ties": {"size": "#4", "spacing": 12}}, {"ties": '#4 @ 12" o.c.'}),
    (EUROCODE | {"ties": {"size": "H10", "spacing": 200}}, {"ties": {"size": "H10-200"}}),
    (tied(None) | {"ties": {"size": "10M", "spacing": 300}}, tied("10M@300") | {"ties": None}),
    (tied(9.525), tied("3/8 in")),
    (
        WALL | {"horizontal_bars": {"size": "#5", "spacing": 12, "layers": 2}},
        {"horizontal_bars": "#5@12 EF"},
    ),
    *(
        (INCHES | length(150), length(text))
        for text in ("12'-6\"", "12 ft 6 in", "12’ 6”", "12'-6", "12'6''", "3,810 mm")
    ),
    (INCHES | length(150.5), length("12'-6 1/2\"")),
    (INCHES | length(150), length(150, "lu")),
    *((INCHES | group("4-#9", 1.5), group("4-#9", text)) for text in ("1-1/2 in", '1½"')),
    (INCHES, {"concrete": {"f'c": "5,000 psi"}, "steel": {"fy": "Grade 60"}}),
    (INCHES, {"steel": {"grade": 60}}),
    (EUROCODE, {"concrete": {"fck": "C30/37"}, "steel": {"fyk": "B500B"}}),
    (EUROCODE, {"concrete": "C30/37", "steel": symcalc.Steel(grade="B500")}),
    (EUROCODE | {"steel": {"fyk": 500, "class": "C"}}, {"steel": "B500C"}),
    (BS, {"concrete": {"class": "C32/40"}, "steel": "B500B"}),
    (AUSTRALIAN, {"concrete": "N40", "steel": {"fsy": "D500N"}}),
    (INDIAN, {"concrete": "M25", "steel": "Fe500D"}),
    ({}, {"steel": {"fy": "400W"}}),
    (INCHES | LOAD, load("Pu", "Mux", "Muy")),
    (INCHES | {"loads": [{"P": 1, "Vy": 20}]}, {"loads": [{"Pu": 1, "Vuy": 20}]}),
    (LOAD, load("Pf", "Mfx", "Mfy")),
    (EUROCODE | LOAD, load("NEd", "MEdx", "M_Ed,y")),
    (BS | LOAD, load("N", "Mx", "My")),
    (AUSTRALIAN | LOAD, load("N*", "Mx*", "M*y")),
]


@pytest.mark.parametrize(("plain", "spelt"), SPELLINGS)
def test_a_spelling_gives_the_plain_model(plain, spelt):
    assert contents(model(**plain | spelt)) == contents(model(**plain))


def test_a_file_as_it_is_drawn_gives_the_plain_files_verdict(tmp_path):
    (tmp_path / "drawn.toml").write_text("""
        code = "ACI 318-19"
        units = "US"
        concrete = {fc = "5,000 psi"}
        steel = "Grade 60"
        section = {shape = "rectangle", b = "2'-0\\"", h = "2 ft"}
        bars = {size = "12-#9", clear_cover = "1-1/2 in", ties = "#4@12"}
        member.x = {lu = "12 ft 6 in", k = 1, sway = false}
        loads = {Pu = "1,200 kip", Mux = 300}
    """)
    plain = INCHES | {
        "bars": [sides(size="#9", left=2, right=2, cover_to_centre=None, clear_cover=1.5)],
        "ties": {"size": "#4", "spacing": 12},
        "member": {"x": {"length": 150, "k": 1, "sway": False}},
        "loads": [{"P": 1200, "Mx": 300}],
    }
    drawn = symcalc.load(tmp_path / "drawn.toml").check()
    assert drawn.as_json() == symcalc.Column(**plain).check().as_json()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (group("10-25M", 55), "4 along the top and the bottom, or 4 down each side"),
        (group("12-25M", 55, top=4, bottom=3), "not the 7"),
        (group("12-25M", 55, count=8), "8 is not the 12"),
        (group("12-25", 55), "12 bars of size 25 or bars of size 12 at 25"),
        (group("25M@200", 55, layout="sides"), "perimeter"),
        (group("12-#99"), "not a count and a known bar size"),
        ({"ties": "#4@24"}, "in mm, in cm or in inches"),
        (INCHES | {"ties": "H10-200"}, '"200 mm"'),
        ({"ties": "2-10M@200"}, "gives a count"),
        (tied("10M@300") | {"ties": {"spacing": 200}}, "differs from the other ties"),
        (WALL | {"bars": [LINE | {"size": "#5@12 EF"}]}, "a line for each face"),
        ({"loads": [{"P": "1,500 kN"}]}, "1500 kN or 1.500 kN"),
        (length("12'-14\""), "12 inches or more"),
        (EUROCODE | {"concrete": "C30"}, '"C25/30" or "C30/37"'),
        (EUROCODE | {"steel": {"fyk": "B500B", "class": "A"}}, "is not that of"),
        (INCHES | {"concrete": "C30/37"}, "not a grade of ACI 318-19"),
        ({"loads": [{"P": 1, "M": 1}]}, "Mx or My"),
        ({"loads": [{"Pu": 1, "Mu": 1}]}, "Mx or My"),
        ({"loads": [{"NEd": 1, "MEdy": 1}]}, "Mx or My"),
        ({"loads": [{"NEd": 1, "MEdx": 1, "MEdz": 1}]}, "Mx or My"),
        ({"loads": [{"Pu": 1, "P": 1}]}, "repeats P"),
        ({"service_loads": [{"case": "D", "Pu": 1}]}, "unknown key"),
        ({"member": {"x": {"length": 3000, "braced": True}}}, "sway = false"),
        ({"code": "CSA A23.3:24"}, "another edition? Those of CSA A23.3 here are"),
    ],
)
def test_what_is_unclear_is_refused_with_its_readings(changes, words):
    assert words in str(refusal(**changes))


def reserved(**changes):
    verdict = symcalc.Column(**column(**changes)).check()
    assert verdict.ok
    return {reservation.key: reservation.text for reservation in verdict.reservations}


def test_the_british_name_without_an_annex_is_checked_with_it_too():
    # At 400 MPa in the bars, the squash load is 5328 kN with αcc = 1, and 4865 kN with 0.85.
    # The minimum eccentricity takes about a tenth off each.
    heavy = EUROCODE | {"code": "BS EN 1992-1-1", "loads": [{"P": 4700}]}
    assert "With the UK annex" in reserved(**heavy)["annex"]
    for settled in ({"annex": "recommended"}, {"code": "EN 1992-1-1"}, {"loads": [{"P": 3000}]}):
        assert "annex" not in reserved(**heavy | settled)


def test_a_very_short_bare_length_is_checked_in_feet_too():
    def member(length):
        axis = {"length": length, "k": 1, "sway": False}
        return INCHES | {"member": {"x": axis, "y": axis}, "loads": [{"P": 1200, "Mx": 350}]}

    assert "At 30 ft" in reserved(**member(30))["member.x.length"]
    assert not reserved(**member("30 in"))
    assert not reserved(**member(96))


def test_an_existing_structure_may_be_weaker_than_the_codes_range():
    old = INCHES | {"concrete": {"fc": 2}, "steel": {"fy": 33}, "loads": [{"P": 300}]}
    assert "existing = true" in str(refusal(**old))
    existing = {"assumptions": {"existing": True}}
    squash = symcalc.Column(**old | existing).control_points()["max_compression"].P
    assert squash == pytest.approx(0.65 * (0.85 * 2 * (576 - 12) + 33 * 12))
    assert "concrete is 2 ksi" in reserved(**old | existing)["assumptions.existing"]
    assert "existing concrete" in symcalc.Column(**old | existing).warnings[0]
    assert not reserved(**old | existing | {"concrete": {"fc": 3}})
    assert "at most" in str(refusal(**existing, concrete={"fc": 90}))


def test_factors_keep_their_values_at_the_end_of_the_range():
    old = symcalc.Column(**column(concrete={"fc": 12}, assumptions={"existing": True}))
    squash = [(0.85 - 0.0015 * max(fc, 20)) * 0.65 * fc * 154.4 + 1904 for fc in (12, 15, 30)]
    assert pytest.approx(squash[0]) == old.control_points()["max_compression"].P
    swept = old.fast(fc=[12, 15, 30])
    assert pytest.approx(squash) == swept.state(np.inf).P
    assert swept.check(500).status.tolist() == ["conditional", "conditional", "ok"]


def test_mild_steel_does_not_lessen_the_nominal_curvature():
    def moment(fyk):
        slender = {"member": {"x": {"length": 9000, "k": 1, "sway": False, "phi_ef": 0}}}
        given = {"steel": {"fyk": fyk}, "assumptions": {"existing": True}} | slender
        # Below the balanced load, the steel enters the curvature by its yield strain alone.
        return symcalc.Column(**column(**EUROCODE | given)).check(P=1000, Mx=50)[0].Mx

    assert moment(240) == pytest.approx(moment(400))
    assert moment(400) < moment(500)
