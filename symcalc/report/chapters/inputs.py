"""What the calculation rests on: the inputs, every assumption, the signs and the symbols."""

from symcalc.model.loads import LoadSet
from symcalc.report.chapters.annex import show_annex
from symcalc.report.chapters.assumptions import show_assumptions
from symcalc.report.chapters.input_words import input_rows
from symcalc.report.document import Math, Strong
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section


def inputs_chapter(sheet: Sheet, section: Section, loads: LoadSet) -> None:
    sheet.heading("Inputs and assumptions")
    source = section.model.source
    caption = f"The input, from {source.name}." if source else "The input."
    sheet.table(caption, [], [["Code", section.code.title], *input_rows(section)], "ll")
    show_annex(sheet, section.code)
    sheet.bullets([Strong("Warning: "), warning] for warning in section.warnings)
    sheet.bullets([Strong("Loads: "), note] for note in loads.notes)
    show_assumptions(sheet, section)
    _signs(sheet)
    if not sheet.is_brief:
        _notation(sheet, section)


def _signs(sheet: Sheet) -> None:
    sheet.paragraph(
        *(Math("x"), " points right and ", Math("y"), " up. "),
        "Forces, stresses and strains are positive in compression, but for ",
        *(
            Math(r"\varepsilon_{t}"),
            ". Moments are about the centroid of the gross section: positive ",
        ),
        *(Math("M_{x}"), " compresses the top, and positive ", Math("M_{y}"), " the right. "),
        *("The angle ", Math(r"\theta"), " names the compressed side: 0° the top, 90° the right. "),
        "Values are printed to five digits, or to more where a result needs them.",
    )


def _notation(sheet: Sheet, section: Section) -> None:
    names = section.notation
    symbols = [
        (names.load, "Factored load"),
        (names.design, "Design strength"),
        *([(names.resultants, "Nominal strength")] if names.resultants != names.design else []),
        ((names.gross_area, names.steel_area), "Area of the section; of the bars"),
        ((names.depth, names.block_depth), "Depth of the neutral axis; of the stressed zone"),
        ((names.concrete_force, "x_{c}", "y_{c}"), "Force in the concrete, and its place"),
        (("A_{s,i}", "d_{i}"), "Area and depth of a layer of bars"),
        (
            (r"\varepsilon_{s,i}", f"{names.bar_stress}_{{s,i}}", "F_{s,i}"),
            "Its strain, stress and force",
        ),
        ((r"\varepsilon_{t}",), "Tensile strain in the farthest bar"),
        (("Q_{x}", "Q_{y}"), "First moments of an area"),
    ]
    cells = [part for group, meaning in symbols for part in (Math(r",\ ".join(group)), meaning)]
    cells += [""] * (-len(cells) % 4)
    rows = [cells[start : start + 4] for start in range(0, len(cells), 4)]
    sheet.table("Symbols. Each other one is explained at its line.", [], rows, "llll")
