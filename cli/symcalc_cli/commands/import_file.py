"""`symcalc import`: an input file from spColumn or a drawing, or those of an analysis model."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symcalc.errors import InputError
from symcalc_cli.model_options import (
    CaseTypeOption,
    SharedOption,
    StandardOption,
    WallBarsOption,
    WallCoverOption,
    shared_tables,
)
from symcalc_cli.output import print_notes, printable

if TYPE_CHECKING:
    from symcalc.io.models.settings import ModelOptions


def run(
    sources: Annotated[
        list[Path],
        typer.Argument(help="A .cti, a DXF, spColumn's text files, or an ETABS workbook or .e2k."),
    ],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", help="The file to write, or a model's folder."),
    ] = None,
    code: Annotated[str | None, typer.Option(help="The design code, except for a .cti.")] = None,
    units: Annotated[str | None, typer.Option(help="SI or US, except for a .cti.")] = None,
    fc: Annotated[str | None, typer.Option(help='Concrete strength, as 35 or "5 ksi".')] = None,
    fy: Annotated[str | None, typer.Option(help="Yield strength of the bars.")] = None,
    drawing_unit: Annotated[
        str | None, typer.Option(help="A DXF's unit (mm, cm, m, in, ft), in place of its own.")
    ] = None,
    layer: Annotated[
        list[str] | None, typer.Option(help="Read only this layer of a DXF. Repeat for several.")
    ] = None,
    outline: Annotated[
        int | None, typer.Option(metavar="N", help="Take only this outline of a DXF, from 1.")
    ] = None,
    wall_bars: WallBarsOption = None,
    wall_cover: WallCoverOption = None,
    standard: StandardOption = None,
    case_types: CaseTypeOption = None,
    shared: SharedOption = None,
) -> None:
    """Turn spColumn files or a DXF into an input file, or an ETABS model into a folder of them."""
    from symcalc.io.atomic import write_atomically
    from symcalc.io.importers import ImportOptions, import_files
    from symcalc.io.models.settings import ModelOptions
    from symcalc.io.models.structure import is_model

    tables = shared_tables(shared, standard, case_types)
    if any(map(is_model, sources)):
        if sources[1:] or fc or drawing_unit or layer or outline:
            mend = "Give it alone, without --fc or the options for drawings."
            raise InputError("a model states its own sections and materials", mend)
        options = ModelOptions(code, units, fy, wall_bars, wall_cover, tables)
        _import_model(sources[0], output or Path(sources[0].stem), options)
        return
    if wall_bars or wall_cover or tables:
        raise InputError("the options for walls and loading serve only a model", "Leave them out.")
    target = output or Path(f"{sources[0].stem}.toml")
    if os.path.lexists(target):
        raise InputError("exists already", "Choose another name with -o.", file=str(target))
    given = ImportOptions(code, units, fc, fy, drawing_unit, layer or (), outline)
    result = import_files(sources, given)
    write_atomically(target, result.text, sources)
    model = result.model
    summary = f"{model.code.name}, bars: {len(model.geometry.bars)}, loads: {len(model.loads)}"
    typer.echo(printable(f"Wrote {target} ({summary})."))
    for warning in result.warnings:
        typer.echo(f"warning: {printable(warning)}", err=True)
    print_notes(result.notes)


def _import_model(source: Path, folder: Path, options: "ModelOptions") -> None:
    from symcalc.batch.from_model import SCHEDULE, SECTIONS, ModelSections
    from symcalc.io.models.structure import read_structure
    from symcalc.io.tables.wording import counted

    structure = read_structure(source, options)
    drawn = ModelSections(structure)
    drawn.write(folder, source)
    sections, members = counted(len(drawn.sections), "section"), len(structure.members)
    schedule = f"{folder / SCHEDULE} with {counted(members, 'member')}"
    typer.echo(printable(f"Wrote {sections} in {folder / SECTIONS}, and {schedule}."))
    for warning in drawn.warnings():
        typer.echo(f"warning: {printable(warning)}", err=True)
    print_notes(structure.notes)
