"""What the calculation rests on: the inputs, every assumption, the signs and the symbols."""

from collections.abc import Iterator, Mapping

from symcalc.model.loads import LoadSet
from symcalc.report.cells import float_text
from symcalc.report.document import Content, Math, Strong
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.units import AREA, FORCE, LENGTH, MOMENT, STRESS

# Tables of the input file that are printed elsewhere.
_ELSEWHERE = {"format", "code", "units", "annex", "project", "assumptions", "overrides", "loads"}
_MOST_ITEMS = 12


def inputs_chapter(sheet: Sheet, section: Section, loads: LoadSet) -> None:
    sheet.heading("Inputs and assumptions")
    sheet.table("The input.", [], list(_input_rows(section)), "ll")
    sheet.bullets([Strong("Warning: "), warning] for warning in section.warnings)
    sheet.bullets([Strong("Loads: "), note] for note in loads.notes)
    sheet.heading("Assumptions", 3)
    sheet.paragraph(
        "Plane sections stay plane, the bars are bonded, and concrete carries no tension. "
        "Each bar acts at its centre. The concrete is integrated over its true outline."
    )
    sheet.table(
        "Choices, by their keys in the input file.", [], list(_assumption_rows(section)), "ll"
    )
    _overrides(sheet, section)
    sheet.heading("Signs", 3)
    _signs(sheet, section)
    sheet.heading("Notation", 3)
    _notation(sheet, section)


def _input_rows(section: Section) -> Iterator[list[Content]]:
    model, system = section.model, section.system
    units = ", ".join(kind.unit(system) for kind in (LENGTH, AREA, STRESS, FORCE, MOMENT))
    if model.source:
        yield ["File", model.source.name]
    yield ["Code", model.code.title]
    yield ["Units", f"{units}, unless a value states its own"]
    for key, value in model.data.items():
        if key not in _ELSEWHERE:
            tables = value if isinstance(value, list) else [value]
            for number, table in enumerate(tables, 1):
                label = key.capitalize().replace("_", " ") + f", no. {number}" * (len(tables) > 1)
                yield [label, _as_text(table)]


def _as_text(value: object) -> str:
    if isinstance(value, Mapping):
        return "; ".join(
            f"{key}: ({_as_text(item)})"
            if isinstance(item, Mapping)
            else f"{key}\xa0=\xa0{_as_text(item)}"
            for key, item in value.items()
        )
    if isinstance(value, list | tuple):
        more = f", and {len(value) - _MOST_ITEMS:,} more" * (len(value) > _MOST_ITEMS)
        return f"[{', '.join(map(_as_text, value[:_MOST_ITEMS]))}{more}]"
    if isinstance(value, float):
        return float_text(value, 12)
    return str(value).lower() if isinstance(value, bool) else str(value)


def _assumption_rows(section: Section) -> Iterator[list[Content]]:
    options = section.options
    for name, choice in section.code.choices.items():
        if choice.applies(options):
            value = getattr(options, name)
            yield [f"{name}\xa0=\xa0{_as_text(value)}", choice.answers[value].stated]


def _overrides(sheet: Sheet, section: Section) -> None:
    if not section.model.overrides:
        sheet.paragraph("No factor of the code is overridden.")
    sheet.bullets(
        [
            Strong("Departure from the code: "),
            f"{name} is overridden with {float_text(float(value), 12)}.",
        ]
        for name, value in section.model.overrides.items()
    )


def _signs(sheet: Sheet, section: Section) -> None:
    sheet.paragraph(
        *(Math("x"), " points right and ", Math("y"), " up. "),
        "Forces, stresses and strains are positive in compression, but for ",
        *(
            Math(r"\varepsilon_{t}"),
            ". Moments are about the centroid of the gross section: positive ",
        ),
        *(Math("M_{x}"), " compresses the top, and positive ", Math("M_{y}"), " the right. "),
        *("The angle ", Math(r"\theta"), " names the compressed side: 0° the top, 90° the right. "),
        "Values are carried exactly or to 50 digits, and printed to five; a line shows more "
        "where its result needs them.",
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
