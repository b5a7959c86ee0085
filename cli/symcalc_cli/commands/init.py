"""`symcalc init`: a starter input file."""

import os
from pathlib import Path
from typing import Annotated

import typer

from symcalc.errors import InputError
from symcalc_cli.output import printable


def run(
    code: Annotated[str, typer.Option(help='The design code, such as "ACI 318-19" or "EC2".')],
    file: Annotated[
        Path | None, typer.Argument(help="The file to write. Without it, the text is printed.")
    ] = None,
    units: Annotated[str | None, typer.Option(help="SI or US. By default the code's own.")] = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", help="The same as FILE.")] = None,
) -> None:
    """Write a commented input file to start from."""
    from symcalc.io.atomic import write_atomically
    from symcalc.io.starter import starter

    if file and output:
        raise InputError("both FILE and -o are given", "Keep one of them.")
    text, target = starter(code, units), file or output
    if target is None:
        typer.echo(text.encode(), nl=False)
        return
    if os.path.lexists(target):
        raise InputError("exists already", "Choose another name.", file=str(target))
    write_atomically(target, text)
    typer.echo(printable(f"Wrote {target}. Edit it, then run: symcalc report {target}"))
