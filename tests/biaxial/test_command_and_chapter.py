import json

import pytest
from pytest import approx

from support.columns import EXAMPLES, example
from symcalc.report.chapters.biaxial import biaxial_chapter
from symcalc.report.document import Equation, Figure, Paragraph
from symcalc.report.sheet import Sheet

FILE = EXAMPLES / "aci-biaxial.toml"


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "loads.csv"
    path.write_text("name,P,Mx,My\nlight,600,50,40\nheavy,1200,300,125\nabout x,1200,900,0\n")
    return path


def chapter(subject):
    sheet = Sheet()
    biaxial_chapter(sheet, subject.section, subject.check())
    return sheet


def test_table_of_methods_and_plot(cli, tmp_path):
    outcome = cli("biaxial", FILE, "-o", tmp_path / "contours.svg")
    assert outcome.code == 0
    for text in ("Pn = 1846.2 kip", "565.09", "1956.2", "Out of range", "0.764"):
        assert text in outcome.out
    assert "<svg" in (tmp_path / "contours.svg").read_text()


def test_the_worst_biaxial_load_is_studied_and_every_load_decides_the_exit(cli, table):
    outcome = cli("biaxial", FILE, "--loads", table, "--json", "--beta", 0.66)
    result = json.loads(outcome.out)
    assert (outcome.code, result["ok"], result["load"]["name"]) == (1, False, "heavy")
    methods = {method["method"]: method for method in result["methods"]}
    assert methods["pca_contour"]["value"] == approx(0.64, abs=0.005)
    assert not methods["straight_contour"]["in_range"]


def test_a_named_load_decides_alone(cli, table, tmp_path):
    assert cli("biaxial", FILE, "--loads", table, "--load", "light").code == 0
    outcome = cli("biaxial", FILE, "--loads", table, "--load", "about x", "-o", tmp_path / "p.png")
    assert outcome.code == 1
    assert "not applicable" in outcome.out and "was not written" in outcome.err


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (("--beta", "1"), "not a possible β"),
        (("--beta", "nan"), "not a possible β"),
        (("--alpha", "0"), "not a possible α"),
        (("--load", "wind"), "no load is named"),
        (("-o", "plot.docx"), ".png"),
    ],
)
def test_bad_options(cli, option, message):
    outcome = cli("biaxial", FILE, *option)
    assert outcome.code == 2 and message in outcome.err


def test_chapter_derives_each_method_and_carries_the_proof_of_each_root():
    sheet = chapter(example("aci-biaxial"))
    results = {block.result for block in sheet.blocks if isinstance(block, Equation)}
    assert {"1846.2", "565.09", "1956.2", "2099.9"} <= results
    assert sum(isinstance(block, Figure) for block in sheet.blocks) == 1
    residuals = [s for s in sheet.steps if s.formula and s.formula.name.endswith("_residual")]
    assert len(residuals) == 16 and all(abs(float(step)) < 1e-25 for step in residuals)


def test_chapter_is_short_for_a_wall():
    wall, sheet = example("aci-core-wall"), Sheet()
    sheet.show(wall.section.limits.squash, wall.section.depth("x"), wall.section.depth("y"))
    before = len(sheet.blocks)
    biaxial_chapter(sheet, wall.section, wall.check())
    blocks = sheet.blocks[before:]
    methods = [b for b in blocks if isinstance(b, Equation) and "PCA" in b.reference]
    assert len(methods) == 15 and len(blocks) < 60


def test_no_chapter_without_a_biaxial_load():
    assert chapter(example("ec2-column")).blocks == []


def test_chapter_says_why_no_method_applies():
    blocks = chapter(example("aci-biaxial", loads=[{"P": -50, "Mx": 20, "My": 10}])).blocks
    assert isinstance(blocks[-1], Paragraph) and "in tension" in blocks[-1].text[0]
