from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from symcalc_cli.options import Method, MethodOption, chosen_loads, open_column
from symcalc_cli.output import print_notes, printable
from symcalc_cli.table_options import LoadsOption, with_table_options

if TYPE_CHECKING:
    from symcalc.io.tables.options import TableOptions


class Basis(StrEnum):
    design = "design"
    nominal = "nominal"
    both = "both"


_DIRECTION = "Cut along this direction of the moment: 0 is +Mx, 90 is +My. Repeat for several."
_CODE = "Draw the section under this code, with any annex after a comma. Repeat for several."


@with_table_options
def run(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Input files; several overlay.")],
    output: Annotated[
        Path,
        Option("--output", "-o", metavar="OUT", help="A .png, .svg, .pdf, .csv or .html file."),
    ],
    direction: Annotated[
        list[float] | None, Option("--direction", "--angle", metavar="DEGREES", help=_DIRECTION)
    ] = None,
    axial: Annotated[
        list[float] | None,
        Option(metavar="P", help="Draw the Mx-My contour at P. Repeat for several."),
    ] = None,
    surface: Annotated[bool, Option("--surface", help="Draw the whole surface.")] = False,
    basis: Annotated[
        Basis | None, Option(help="By default both for one curve, else each file's own.")
    ] = None,
    code: Annotated[list[str] | None, Option(metavar="NAME", help=_CODE)] = None,
    loads: LoadsOption = None,
    no_loads: Annotated[
        bool, Option("--no-loads", help="Leave out the first file's loads.")
    ] = False,
    method: MethodOption = Method.moment,
    *,
    table: "TableOptions",
) -> None:
    """Draw P-M curves, Mx-My contours or the surface, with the loads on them."""
    from symcalc.io.atomic import naming_stale
    from symcalc.report.diagram_files import checked_suffix, write_diagram
    from symcalc.report.figures.fonts import font_notes
    from symcalc.report.loaded_axis import loaded_axis
    from symcalc.report.slices import take_slices
    from symcalc.studies.other_codes import under_codes

    is_table = checked_suffix(output) == "csv"
    with naming_stale([output]):
        columns = [open_column(file) for file in files]
        chosen = chosen_loads(columns[0], loads, table)
        if not (direction or axial or surface):
            direction = [loaded_axis(columns[0].section, chosen)]
        sections = [column.section for column in columns]
        converted = under_codes(sections, code) if code else []
        slices = take_slices(
            [each.section for each in converted] or sections,
            direction or (),
            axial or (),
            surface,
            basis and basis.value,
            [each.label for each in converted],
        )
        slices.notes[:0] = [each.note for each in converted]
        if slices.sections[0] is not sections[0] and len(chosen) and not (no_loads or is_table):
            slices.notes.append("The loads are drawn only if the file's own code is named first.")
            no_loads = True
        verdict = (
            None
            if no_loads or is_table or not len(chosen)
            else columns[0].check(chosen, method.value)
        )
        names = [*(file.stem for file in files), *(chosen.names if verdict is not None else ())]
        print_notes([*slices.notes, *([] if is_table else font_notes(names))])
        write_diagram(slices, output, verdict, [loads])
    typer.echo(printable(f"Wrote {output}"))
