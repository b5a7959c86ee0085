"""`symcalc import`: an input file from spColumn or a drawing."""

import os
from pathlib import Path
from typing import Annotated

import typer

from symcalc.errors import InputError
from symcalc_cli.output import print_notes, printable


def run(
    sources: Annotated[
        list[Path],
        typer.Argument(help="A .cti, a DXF, or spColumn's geometry, bar and load text files."),
    ],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", help="The file to write. Default: <stem>.toml, here."),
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
) -> None:
    """Turn spColumn files or a DXF into an input file."""
    from symcalc.io.atomic import write_atomically
    from symcalc.io.importers import ImportOptions, import_files

    target = output or Path(f"{sources[0].stem}.toml")
    if os.path.lexists(target):
        raise InputError("exists already", "Choose another name with -o.", file=str(target))
    result = import_files(sources, ImportOptions(code, units, fc, fy, drawing_unit, layer or ()))
    write_atomically(target, result.text, sources)
    model = result.model
    summary = f"{model.code.name}, bars: {len(model.geometry.bars)}, loads: {len(model.loads)}"
    typer.echo(printable(f"Wrote {target} ({summary})."))
    for warning in result.warnings:
        typer.echo(f"warning: {printable(warning)}", err=True)
    print_notes(result.notes)
