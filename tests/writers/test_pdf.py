import re

import pytest

from support.sample_document import TYPED, awkward, realistic
from support.typesetting import needs_poppler, needs_tex, pdf_text, words_in_the_margin
from symcalc.errors import InputError
from symcalc.report import document as d
from symcalc.report.writers import pdf, write_document
from symcalc.report.writers.typst import typst_math


@pytest.fixture
def no_tex(monkeypatch):
    monkeypatch.setattr(pdf, "find_engine", lambda: None)


@needs_tex
@needs_poppler
def test_tex_sets_any_stem_and_leaves_no_litter(tmp_path):
    stem = "é 50% #1.rev"
    paths, messages = write_document(realistic(), tmp_path, stem)
    assert messages == []
    assert [path.name for path in paths[:2]] == [f"{stem}.tex", f"{stem}.pdf"]
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == set(paths)
    assert b"pdfTeX" in paths[1].read_bytes()
    assert re.search(r"Page (\d) of \1", pdf_text(paths[1]))


@needs_poppler
@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_typst_fits_and_prints_as_typed(tmp_path, no_tex, paper):
    paths, messages = write_document(awkward(paper), tmp_path, "c1")
    assert messages == []
    printed = re.sub("[ \u200b]", "", pdf_text(paths[1]))
    for typed in TYPED:
        assert printed.count(typed.replace(" ", "")) >= 3
    assert printed.count("Verdict") >= 2
    assert words_in_the_margin(paths[1]) == []


@needs_poppler
def test_typst_takes_over_for_other_scripts(tmp_path):
    paths, messages = write_document(d.Document("Колонна", []), tmp_path, "c1")
    assert "Колонна" in pdf_text(paths[1])
    assert len(messages) == 1 and "Typst" in messages[0]


def test_a_character_that_no_font_has_is_named(tmp_path):
    _, messages = write_document(d.Document("Ж \U000e1234", []), tmp_path, "c1")
    assert "U+E1234" in messages[1] and "Noto" in messages[1] and "Ж" not in messages[1]


@needs_tex
def test_typst_takes_over_when_tex_fails(tmp_path):
    document = d.Document("C1", [d.Paragraph(d.Math(r"\mathbb{R}"))])
    paths, messages = write_document(document, tmp_path, "c1")
    assert paths[1].read_bytes().startswith(b"%PDF")
    assert "pdflatex failed (Undefined control sequence)" in messages[0]


def test_an_old_pdf_is_flagged_when_no_engine_succeeds(tmp_path, no_tex):
    (tmp_path / "c1.pdf").write_text("old")
    document = d.Document("C1", [d.Figure("broken", "", lambda kind: b"not a picture")])
    paths, messages = write_document(document, tmp_path, "c1")
    assert tmp_path / "c1.pdf" not in paths
    assert "No PDF was written" in messages[0] and "earlier run" in messages[1]


def test_nothing_is_written_if_an_input_is_in_the_way(tmp_path):
    source = tmp_path / "c1.html"
    source.write_text("mine")
    with pytest.raises(InputError, match="overwrite"):
        write_document(d.Document("C1", []), tmp_path, "c1", pdf=False, html=True, inputs=[source])
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize(
    ("latex", "typst"),
    [
        (r"\varepsilon'_{s,1}", "epsilon'_(s, 1)"),
        (r"\frac{\min\left(a, 2.5\right)}{3}", "frac(min(a comma 2.5), 3)"),
        (r"\left|-3.2\right| \times 10^{-3}", "lr(|-3.2|) times 10^(-3)"),
        (r"\sin\left(25.7^{\circ}\right)", "sin(25.7 degree)"),
        (r"a < -3", "a < - 3"),
        (r"\mathopen{}\left(a \mathclose{}\right)", "(a)"),
    ],
)
def test_math_keeps_its_meaning_in_typst(latex, typst):
    assert typst_math(latex) == typst
