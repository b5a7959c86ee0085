from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from symcalc.errors import InputError
from symcalc_cli.options import JsonOption
from symcalc_cli.output import print_json, print_notes, printable


class Units(StrEnum):
    SI = "SI"
    US = "US"


def run(
    code: Annotated[str, Argument(metavar="CODE", help='Such as "ACI 318-19" or EC2.')],
    units: Annotated[
        Units | None,
        Option(case_sensitive=False, help="By default US for ACI 318, else SI. ACI in SI is 318M."),
    ] = None,
    annex: Annotated[str | None, Option(metavar="NAME", help="A national annex: UK.")] = None,
    as_json: JsonOption = False,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="DOCUMENT", help="Write a .pdf, .tex or .html file."),
    ] = None,
) -> None:
    """List every formula used for a code, with its clause, units and Python function."""
    from symcalc.report.formula_list import FormulaList
    from symcalc_derivations.codes.registry import find_code, names_318m

    try:
        is_inch_pound = find_code(code).family == "aci" and not names_318m(code)
        system = units.value if units else "US" if is_inch_pound else "SI"
        edition = find_code(code, system, annex)
    except ValueError as error:
        raise InputError(str(error)) from None
    listed = FormulaList(edition, system)
    if output:
        print_notes(listed.write(output))
        typer.echo(printable(f"Wrote {output}"), err=as_json)
    if as_json:
        print_json(listed.as_json())
    elif not output:
        typer.echo("\n".join(listed.lines()))
