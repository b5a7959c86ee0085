import pytest

from support.import_sources import cti

BARS, SIZES = "Investigation Reinforcement", "Investigation Section Dimensions"
L_SHAPE = [[0, 0], [30, 0], [30, 10], [10, 10], [10, 40], [0, 40]]
L_POINTS = "7\n" + "\n".join(f"{x},{y}" for x, y in [*L_SHAPE, L_SHAPE[0]])
IRREGULAR = {"External Points": L_POINTS, "Reinforcement Bars": "3\n0.79,2,2\n1,28,2\n0.79,2,38"}
METRIC = {
    BARS: "8,0,0,0,3,0,0,0,40,0,0,0",
    SIZES: "250,500",
    "Material Properties": "30,26621,24.15,0.895,0.0035,400,200000,0,0,0,0.002",
    "Reduction Factors": "0.8,0.85,0.65,0.1,0",
    "BarGroupType": "2",
}


@pytest.fixture
def column(imported):
    return lambda sections=(), **options: imported({"c.cti": cti(sections, **options)})


def test_a_rectangle_with_its_loads(column):
    result = column()
    # 1.5 cover + 0.375 tie + 0.564 to the centre of a #9
    x, y = 5.561, 7.561
    assert result.centres == {(a, b) for a in (-x, 0, x) for b in (-y, 0, y)} - {(0, 0)}
    assert result.data["project"] == {"name": "#2 Tower Zoë", "member": "[C1]"}
    assert (result.model.code.name, result.model.units) == ("ACI 318-19", "US")
    assert result.data["loads"][0] == {"name": "Load 1", "P": 300, "Mx": -120.5, "My": -40}
    assert "overrides" not in result.data
    assert "warning" not in result.said


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252", "utf-8-sig"])
def test_windows_encodings(imported, column, encoding):
    assert imported({"c.txt": cti().replace("\n", "\r\n").encode(encoding)}).data == column().data


def test_large_bars_take_the_larger_tie_and_cover_may_reach_the_bar(column):
    assert (5.295, 7.295) in column({BARS: "4,0,0,0,8,0,0,0,1.5,0,0,0"}).centres
    assert (5.936, 7.936) in column(cover_to_bar=1).centres


def test_different_sides(column):
    same = column({BARS: "4,2,1,0,5,5,5,5,2,2,2,2"}, layout=2, cover_to_bar=1)
    assert [same.data["bars"][0][side] for side in ("top", "bottom", "left", "right")] == [
        4,
        2,
        1,
        0,
    ]
    mixed = column({BARS: "2,2,1,0,5,1,3,3,2,1,1.5,2.5"}, layout=2, cover_to_bar=1)
    top, bottom = {(-6, 7.5), (5, 7.5)}, {(-6.25, -8.75), (5.25, -8.75)}
    assert mixed.centres == top | bottom | {(-6.125, -0.625)}


def test_equal_spacing(column):
    result = column({BARS: "12,0,0,0,5,0,0,0,1.5,0,0,0", SIZES: "14,24"}, layout=1, cover_to_bar=1)
    grid = {(x, y) for x in (-5, 0, 5) for y in (-10, -5, 0, 5, 10)}
    assert result.centres == grid - {(0, -5), (0, 0), (0, 5)}


def test_circles(column):
    sections = {BARS: "4,0,0,0,5,0,0,0,1.5,0,0,0", SIZES: "20,0"}
    factors = {"Reduction Factors": "0.85,0.9,0.75,0.1"}
    spiral = column(sections | factors, shape=1, ring=1, confinement=1, cover_to_bar=1)
    assert spiral.centres == {(0, 8), (8, 0), (0, -8), (-8, 0)}
    assert spiral.model.options.confinement == "spiral"
    assert "overrides" not in spiral.data
    square = column(sections, shape=1, cover_to_bar=1)
    assert square.centres == {(x, y) for x in (-5.657, 5.657) for y in (-5.657, 5.657)}


@pytest.mark.parametrize("polygon_count", ["", "1\n"])
def test_both_outline_layouts(column, polygon_count):
    hole = "5\n4,14\n6,14\n6,20\n4,20\n4,14"
    points = {"External Points": polygon_count + L_POINTS, "Internal Points": polygon_count + hole}
    result = column(IRREGULAR | points, shape=2, layout=3)
    assert result.data["section"]["outline"] == L_SHAPE
    assert result.data["section"]["holes"] == [[[4, 14], [6, 14], [6, 20], [4, 20]]]
    assert [(g["area"], g["points"]) for g in result.data["bars"]] == [
        (0.79, [[2, 2], [2, 38]]),
        (1, [[28, 2]]),
    ]


@pytest.mark.parametrize(
    ("bar_set", "area"), [(0, 450), (1, 283.87), (2, 500), (3, 113.1), (4, 284)]
)
def test_bar_sets(column, bar_set, area):
    own = "4\n1,8,50,0.4\n2,10,78,0.6\n3,12,113,0.9\n4,24,450,3.5"
    result = column(METRIC | {"BarGroupType": bar_set, "User Defined Bars": own}, metric=1, code=9)
    assert float(result.model.geometry.bars[0].area) == pytest.approx(area, abs=0.01)


def test_non_standard_materials_become_overrides(column):
    materials = {"Material Properties": "10,5000,6.5,0.7,0.0035,60,28000,0,0,0,0.002"}
    result = column(materials | {"Reduction Factors": "0.75,0.85,0.7,0.1,0"})
    assert result.data["steel"] == {"fy": 60, "Es": 28000}
    assert result.data["overrides"] == {
        **{"alpha_1": 0.65, "beta_1": 0.7, "eps_cu": 0.0035, "Ec": 5000, "eps_ty": 0.002},
        **{"cap_factor": 0.75, "phi_t": 0.85, "phi_c": 0.7},
    }


def test_a_standard_material_takes_the_codes_values(column):
    result = column({"Material Properties": "4,3605,4.25,0.85,0.003,60,29000,0,1,1,0"})
    assert "overrides" not in result.data
    assert "alpha_1 = 1.0625 (code: 0.85)" in result.said


@pytest.mark.parametrize(
    ("index", "name"),
    [(0, "ACI 318-11"), (5, "ACI 318-11"), (6, "ACI 318-14"), (3, "CSA A23.3-04")],
)
def test_standard_values_need_no_override_in_other_editions(column, index, name):
    sections, metric = (METRIC, 1) if "CSA" in name else ({}, 0)
    data = column(sections, metric=metric, code=index).data
    assert (data["code"], data.get("overrides")) == (name, None)


def test_csa_keeps_its_cap_by_thickness(column):
    assert "overrides" not in column(METRIC, metric=1, code=9).data
    wall = {
        "External Points": "4\n0,0\n2000,0\n2000,250\n0,250",
        "Reinforcement Bars": "2\n500,60,125\n500,1940,125",
        "Reduction Factors": "0.8,0.85,0.7,0.1,200",
    }
    result = column(METRIC | wall, metric=1, code=7, shape=2)
    assert result.data["section"]["least_thickness"] == 200
    assert result.data["overrides"] == {"phi_c": 0.7}


def test_what_is_not_carried_over_is_said_twice(column, tmp_path):
    result = column({"Service Loads": "1\n" + ",".join("1" * 25)}, slender=1, load_type=1, code=2)
    for text in (result.said, (tmp_path / "out.toml").read_text("utf-8")):
        assert "asks for slenderness about x, but has no height" in text
        assert "NOT CARRIED OVER: the service loads" in text
        assert "ACI 318-05 is not available: ACI 318-11" in text
    assert "loads" not in result.data


def test_a_design_run_gives_its_smallest_column(column):
    ranges = {
        "Design Reinforcement": "4,12,0,0,5,8,0,0,1.5,0,0,0",
        "Design Section Dimensions": "12,14,20,20,2,2",
    }
    result = column(ranges, design=1, design_load_type=0, design_layout=0, design_cover_to_bar=1)
    assert result.centres == {(x, y) for x in (-4, 4) for y in (-5, 5)}
    assert "design run" in result.said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (cti({"Factored Loads": "3\n1,2,3"}), "announces 3 loads"),
        (cti({"Factored Loads": "1\n1,2,3\n4,5,6"}), "more loads than its count"),
        (cti({"Factored Loads": "1\n1,5,2,3"}), "[Factored Loads], line 32: has 4 values, not 3"),
        (cti({"Factored Loads": "1\nnan,2,3"}), '"nan" is not a number'),
        (cti({"Reinforcement Bars": "99999"}, layout=3), "limit of 20,000 bars"),
        (cti({SIZES: "16,5,20"}), "has 3 values"),
        (cti({BARS: "6,0,0,0,6,0,0,0,1.5,0,0,0"}), "multiple of 4"),
        (cti({"Reduction Factors": "0.8,90,0.65,0"}), "phi_t = 90"),
        (cti(code=12), "value 3: 12 is not a known design code"),
        (cti(IRREGULAR | {"Reinforcement Bars": "1\n1,20,20"}, shape=2), "outside the concrete"),
        (cti() + "[Ties]\n0,0,0", "stands twice"),
        ("", "[User Options]: is missing"),
    ],
)
def test_refusals(refusal, text, message):
    assert message in refusal({"c.cti": text})


def test_the_default_output_is_never_overwritten(cli, tmp_path, monkeypatch):
    (tmp_path / "C1.cti").write_text(cti(), "utf-8")
    monkeypatch.chdir(tmp_path)
    assert "Wrote C1.toml" in cli("import", "C1.cti").out
    (tmp_path / "C1.toml").write_text("mine")
    assert cli("import", "C1.cti").code == 2
    assert (tmp_path / "C1.toml").read_text() == "mine"


def test_options_that_a_cti_would_ignore_are_refused(refusal):
    assert "Leave out --fc" in refusal({"c.cti": cti()}, "--fc", "6")
