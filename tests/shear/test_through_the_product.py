"""Shear and earthquakes in the package, the record, `diff`, `batch` and `design`."""

import csv
import json

from pytest import approx

import symcalc

COLUMN = """code = "ACI 318-19"
units = "US"
project.member = "C1"
concrete.fc = 5
steel.fy = 60
section = {{ shape = "rectangle", b = 20, h = 24 }}
bars = [{{ layout = "sides", size = "#9", top = 3, bottom = 3, left = 1, right = 1, clear_cover = 1.5, tie = "#4" }}]
ties = {{ size = "#4", spacing = {spacing}, legs_x = 3, legs_y = 3 }}
loads = [{{ name = "Wind", P = 100, Mx = 100, Vx = 20, Vy = {V} }}]
[shear]
"""  # noqa: E501
FRAME = '[seismic]\nsystem = "special-frame"\nclear_height = 144\nbeams_Mn_x = 300\n'


def written(folder, name="c1", spacing=8, V=100, more=""):
    path = folder / f"{name}.toml"
    path.write_text(COLUMN.format(spacing=spacing, V=V) + more, encoding="utf-8")
    return path


def test_the_package_has_both_chapters_and_its_record_verifies(cli, tmp_path):
    path = written(tmp_path, spacing=3, more=FRAME)
    cli("report", path, "-o", tmp_path / "out", "--no-pdf", "--brief")
    page = (tmp_path / "out" / "c1.tex").read_text(encoding="utf-8")
    for words in ("Shear along y", "Earthquake", "M_{pr,0}", "18.7.6.2.1", "Strong column"):
        assert words in page
    assert list((tmp_path / "out").rglob("*shear*"))
    assert "VERIFIED" in cli("verify", tmp_path / "out" / "c1.json").out


def test_diff_sees_a_change_that_moves_only_shear(cli, tmp_path):
    old, new = written(tmp_path), written(tmp_path, "c2", spacing=6)
    (load,) = json.loads(cli("diff", old, new, "--json").out)["loads"]
    assert load["old"] == load["new"] and load["new_greatest"] < 0.9 * load["old_greatest"]


def test_each_member_of_a_batch_has_its_own_range_of_axial_load(cli, tmp_path):
    folder = tmp_path / "sections"
    folder.mkdir()
    path = written(folder, spacing=3, more=FRAME)
    table = tmp_path / "forces.csv"
    table.write_text("story,member,P,Mx,My,Vx,Vy\n1,C1,600,0,0,0,10\n2,C1,0,0,0,0,10\n")
    cli("batch", folder, "--loads", table, "-o", tmp_path / "out", "--axial-sign", "compression")
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig") as file:
        found = {row["story"]: float(row["greatest_ratio"]) for row in csv.DictReader(file)}
    alone = symcalc.load(path).check([symcalc.Load(P=0, Vy=10)])
    assert found["2"] == approx(alone.greatest_ratio, abs=5e-4)


def test_design_chooses_ties_for_the_shear(cli, tmp_path):
    path = written(tmp_path, spacing=16, V=170)
    assert symcalc.load(path).check().status == "fails"
    cli("design", path, "-o", tmp_path / "designed.toml")
    verdict = symcalc.load(tmp_path / "designed.toml").check()
    assert verdict.status == "ok" and verdict.columns["shear_ratio"][0] > 0.7


def test_a_diagram_may_be_of_probable_strength(cli, tmp_path):
    path = written(tmp_path, more='[assumptions]\nbasis = "probable"\n')
    cli("diagram", path, "-o", tmp_path / "curve.csv")
    with (tmp_path / "curve.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert {row["basis"] for row in rows} == {"probable"}
    assert min(float(row["P (kip)"]) for row in rows) == approx(-8 * 75)
