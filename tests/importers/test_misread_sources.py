"""Drawings and spColumn files that were once misread, or refused."""

from pathlib import Path

import pytest

from support.import_sources import cti, dxf
from symcalc.section.section import Section

GIVEN = ("--code", "ACI 318-19", "--units", "SI", "--fc", "30", "--fy", "420")


def files(*names):
    return {name: (Path(__file__).parent / "files" / name).read_bytes() for name in names}


def test_two_views(imported, refusal):
    first_warning = imported(files("two-views.dxf"), *GIVEN).said.split("warning:")[1]
    assert "--outline" in first_warning and "2: " in first_warning
    assert len(imported(files("two-views.dxf"), *GIVEN, "--outline", "1").centres) == 4
    assert "no outline 3" in refusal(files("two-views.dxf"), *GIVEN, "--outline", "3")


def test_a_keyhole(imported):
    result = imported(files("keyhole.dxf"), *GIVEN)
    assert len(result.data["section"]["holes"]) == 1
    assert float(Section(result.model).properties.area) == 640_000


def test_a_sleeve_and_a_spiral(imported):
    result = imported(files("sleeve.dxf"), *GIVEN)
    assert len(result.centres) == 4 and "CONDUIT" in result.said
    assert imported(files("spiral-circle.dxf"), *GIVEN).data["section"]["shape"] == "circle"


def test_a_detailing_sheet(imported):
    def sheet(space):
        def box(left, bottom, right, top):
            corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
            space.add_lwpolyline([*corners, (left, bottom + 0.001)])

        box(-500, -500, 2500, 1500)
        box(1800, -400, 2400, -200)
        for x in (0, 1000):
            box(x, 0, x + 400, 400)
            box(x + 40, 40, x + 360, 360)
            for centre in ((x + 60, 60), (x + 340, 60), (x + 340, 340), (x + 60, 340)):
                space.add_circle(centre, 10)
            space.add_line((x, -100), (x + 400, -100))
            space.add_text("C1")
        space.add_circle((1200, 200), 20, dxfattribs={"layer": "M-1"})

    result = imported({"s.dxf": dxf(sheet)}, *GIVEN, "--outline", "2")
    assert result.data["section"]["outline"][:2] == [[1000, 0], [1400, 0]]
    assert "holes" not in result.data["section"] and "NOT CARRIED" not in result.said
    assert '"M-1"' in result.data["unconfirmed"]["bars"]
    assert len(imported({"s.dxf": dxf(sheet)}, *GIVEN).data["section"]["solids"]) == 2


def test_lines_that_meet_form_an_outline_and_its_opening(imported):
    def lines(space):
        for low, high in ((0, 1000), (200, 800)):
            corners = [(low, low), (high, low), (high, high), (low, high)]
            for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
                space.add_line(start, end)
        space.add_line((0, 0), (0, -150))
        space.add_circle((60, 60), 10)

    result = imported({"s.dxf": dxf(lines)}, *GIVEN)
    assert float(Section(result.model).properties.area) == 640_000
    assert "warning" not in result.said


def test_overlapping_bars_give_a_file_to_mend(run_import, cli, tmp_path):
    outcome = run_import(files("overlap-geometry.txt", "overlap-bars.txt"))
    assert "the bar at (2, 37.1) overlaps the one at (2, 38)" in outcome.err
    path = tmp_path / "out.toml"
    assert "overlaps" in cli("points", path).err
    assert "[[2, 37.1]]" in path.read_text("utf-8").partition("# OVERLAP")[2]


def test_service_loads(imported):
    assert imported(files("service-loads.cti")).model.loads.P.tolist() == [1400]


def test_slenderness_with_service_loads(imported):
    dead, wind = "100,10,-5,0,0", "0,20,20,0,0"
    sections = {
        "spColumn Version": "6.000",
        "Slenderness: Column": "12,0.8,1.5,1,1\n14,0.9,1.2,0,1",
        "Service Loads": f"1\n{dead},60,0,0,0,0,{wind}" + ",0" * 10,
        "Load Combinations": "1\n1.2,0.5,1.6,0,0",
    }
    data = imported({"c.cti": cti(sections, slender=1, load_type=1)}).data
    assert data["member"] == {
        "x": {"length": 144, "sway": True, "k": 1.5, "k_braced": 0.8},
        "y": {"length": 168, "sway": False, "k": 0.9},
    }
    [load] = data["loads"]
    assert (load["P"], load["Mx"], load["Mx_sway"]) == (150, [-44, 26], [-32, 32])
    assert load["sustained"] == 0.8
    assert data["unconfirmed"].keys() == {"member", "loads"}


@pytest.mark.parametrize(("area", "said"), [(0.44, "agree with"), (0.6, "but the file lists")])
def test_the_list_of_bars_checks_the_layout(imported, area, said):
    corners = "".join(f"\n{area},{x},{y}" for x in (-5.75, 5.75) for y in (-7.75, 7.75))
    layout = {"Investigation Reinforcement": "4,0,0,0,3,0,0,0,1.5,0,0,0"}
    assert said in imported({"c.cti": cti({**layout, "Reinforcement Bars": "4" + corners})}).said
