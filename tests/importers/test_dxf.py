import io
import math

import ezdxf
import pytest
import shapely

from support.import_sources import dxf

CORNERS = {(50, 50), (350, 50), (350, 550), (50, 550)}


def box(space, left, bottom, right, top, **attributes):
    points = [(left, bottom), (right, bottom), (right, top), (left, top)]
    space.add_lwpolyline(points, close=True, dxfattribs=attributes)


def column(space, scale=1):
    box(space, 0, 0, 400 * scale, 600 * scale)
    for x, y in CORNERS:
        space.add_circle((x * scale, y * scale), 10 * scale)


def column_with(more):
    return {"s.dxf": dxf(lambda space: (column(space), more(space)))}


def test_outline_opening_and_bars(imported):
    result = imported(column_with(lambda s: (box(s, 150, 200, 250, 400), s.add_text("C1"))))
    assert result.data["section"]["outline"] == [[0, 0], [400, 0], [400, 600], [0, 600]]
    assert result.data["section"]["holes"] == [[[150, 200], [250, 200], [250, 400], [150, 400]]]
    assert (result.centres, result.data["bars"][0]["diameter"]) == (CORNERS, 20)
    assert "1 TEXT" in result.said


@pytest.mark.parametrize(
    ("code", "scale", "is_assumed"), [(6, 0.001, False), (0, 1, True), (6, 1, True), (1, 1, True)]
)
def test_drawing_units(imported, code, scale, is_assumed):
    result = imported({"s.dxf": dxf(lambda space: column(space, scale), units=code)})
    assert result.centres == CORNERS
    assert ("ASSUMED: the drawing is in mm" in result.said) == is_assumed


def test_padded_lines(imported):
    assert imported({"s.dxf": dxf(column).replace("\n", "  \r\n")}).centres == CORNERS


def test_units_by_option(imported):
    files = {"s.dxf": dxf(lambda space: column(space, 0.1), units=1)}
    assert (5, 5) in imported(files).centres
    assert imported(files).model.units == "US"
    assert imported(files, "--drawing-unit", "cm").centres == CORNERS


def test_a_ring_is_true_and_moves_to_the_origin(imported):
    def draw(space):
        for radius in (200, 400):
            space.add_circle((1000, 2000), radius)
        donut = [(995, 2300, 1), (1005, 2300, 1)]
        space.add_lwpolyline(donut, "xyb", close=True, dxfattribs={"const_width": 10})

    result = imported({"s.dxf": dxf(draw)})
    assert result.data["section"] == {"shape": "ring", "diameter": 800, "inner_diameter": 400}
    assert result.data["bars"] == [{"layout": "points", "diameter": 20, "points": [[0, 300]]}]


def test_bulges_and_a_round_opening(imported):
    def draw(space):
        points = [(0, 0, 0), (600, 0, 1), (600, 400, 0), (0, 400, 0), (0, 0, 0)]
        space.add_polyline2d(points, "xyb")
        space.add_circle((300, 200), 50)
        space.add_circle((750, 200), 10)

    section = imported({"s.dxf": dxf(draw)}).data["section"]
    area = shapely.Polygon(section["outline"], section["holes"]).area
    assert area == pytest.approx(600 * 400 + math.pi * (200**2 / 2 - 50**2), rel=1e-3)


def test_blocks_are_placed_arrayed_and_mirrored(imported):
    def draw(space):
        space.doc.blocks.new("BAR").add_circle((0, 0), 10)
        whole = space.doc.blocks.new("COLUMN")
        box(whole, 0, 0, 400, 600)
        whole.add_blockref("BAR", (50, 50)).grid(size=(2, 1), spacing=(500, 1))
        space.add_blockref("COLUMN", (1000, 0), dxfattribs={"xscale": -1})
        space.add_circle((-800, 300), 10, dxfattribs={"extrusion": (0, 0, -1)})

    result = imported({"s.dxf": dxf(draw)})
    assert result.centres == {(800, 300), (950, 50), (950, 550)}
    assert {x for x, _ in result.data["section"]["outline"]} == {600, 1000}


def test_a_tie_never_becomes_an_opening(imported, refusal):
    on_its_layer = imported(column_with(lambda s: box(s, 35, 35, 365, 565, layer="S-TIES")))
    assert "holes" not in on_its_layer.data["section"]
    unnamed = column_with(lambda s: box(s, 35, 35, 365, 565, layer="A"))
    assert "holes" not in imported(unnamed).data["section"]
    assert "is no opening" in refusal(column_with(lambda s: box(s, 15, 15, 385, 585)))
    assert imported(unnamed, "--layer", "0").centres == CORNERS


def test_doubles_and_loose_lines_are_reported(imported):
    result = imported(column_with(lambda s: (column(s), s.add_line((100, 100), (200, 100)))))
    assert len(result.model.geometry.bars) == 4
    assert "5 shapes drawn twice" in result.said
    assert "NOT CARRIED OVER: 1 LINE" in result.said


def test_binary_drawings_and_bars_from_a_text_file(imported):
    drawing, stream = ezdxf.new(units=4), io.BytesIO()
    drawing.modelspace().add_circle((500, 0), 200)
    drawing.write(stream, fmt="bin")
    assert imported({"s.dxf": stream.getvalue(), "b.txt": "1\n314 500 150"}).centres == {(0, 150)}


def test_refusals(refusal):
    def within_itself(space):
        space.doc.blocks.new("A").add_blockref("A", (0, 0))
        space.add_blockref("A", (0, 0))

    def huge_array(space):
        space.doc.blocks.new("A")
        space.add_blockref("A", (0, 0)).grid(size=(9000, 9000), spacing=(1, 1))

    assert "nests blocks deeper" in refusal(column_with(within_itself))
    assert "100,000 entities" in refusal(column_with(huge_array))
    assert "only 1 LINE" in refusal({"s.dxf": dxf(lambda s: s.add_line((0, 0), (1, 1)))})
    assert "damaged DXF" in refusal({"s.dxf": dxf(column)[:9000]})
