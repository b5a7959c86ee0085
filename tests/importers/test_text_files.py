import pytest

GEOMETRY = "4\t\n0\t0\n40\t0\n40\t12\n0\t12\n0\n"
BARS = "2\t\t\n0.79\t2\t6\n0.79\t38\t6\n"
LOADS = "1\n500\t100\t-20\n"


def test_three_files_in_any_order(imported):
    files = {"c.txt": LOADS, "a.txt": BARS, "b.txt": GEOMETRY}
    result = imported(
        files, "--code", "aci 318-14", "--units", "us", "--fc", "5000 psi", "--fy", "60"
    )
    assert result.data["section"]["outline"] == [[0, 0], [40, 0], [40, 12], [0, 12]]
    assert result.centres == {(2, 6), (38, 6)}
    assert result.data["loads"] == [{"name": "Load 1", "P": 500, "Mx": -100, "My": -20}]
    assert result.model.materials["fc"] == 5
    assert "ASSUMED" not in result.said


def test_what_the_files_lack_is_assumed_aloud(imported):
    said = imported({"a.txt": GEOMETRY, "b.txt": BARS}).said
    for assumed in ("the code is ACI 318-19", "the units are in, kip", "fc = 4", "fy = 60"):
        assert f"warning: ASSUMED: {assumed}" in said


def test_an_opening_and_eurocode_keys(imported):
    geometry = "4\n0 0\n600 0\n600 600\n0 600\n3\n200 200\n400 200\n300 400\n"
    files = {"a.txt": geometry, "b.txt": "1\n314,50,50"}
    data = imported(files, "--code", "EC2", "--fc", "30", "--fy", "500").data
    assert (data["units"], data["concrete"], data["steel"]) == ("SI", {"fck": 30}, {"fyk": 500})
    assert data["section"]["holes"] == [[[200, 200], [400, 200], [300, 400]]]


def test_loads_that_could_be_bars_are_told_apart_by_name(imported, refusal):
    small = "1\n3\t20\t5\n"
    assert "could be the bars" in refusal({"g.txt": GEOMETRY, "a.txt": small, "b.txt": BARS})
    assert len(imported({"g.txt": GEOMETRY, "loads.txt": small, "b.txt": BARS}).centres) == 2


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.txt": BARS}, "none of the sources describe a section"),
        ({"a.txt": GEOMETRY, "b.txt": GEOMETRY}, "2 of the sources"),
        ({"a.txt": GEOMETRY, "b.txt": LOADS}, "no source holds bars"),
        ({"a.txt": GEOMETRY, "b.txt": BARS.replace(".", ",")}, 'line 2: "0,79" is not a number'),
        ({"a.csv": "name,P,Mx\nA,1,2"}, "--loads"),
        ({"a.dwg": b"AC1032\0\0"}, "Save it as DXF"),
    ],
)
def test_refusals(refusal, files, message):
    assert message in refusal(files)
