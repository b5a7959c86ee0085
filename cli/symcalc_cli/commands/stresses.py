from typing import Annotated

import typer

from symcalc_cli.options import FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json, printable


def run(
    file: FileArgument,
    axial: Annotated[str, typer.Option(metavar="P", help="Axial load in service.")] = "0",
    mx: Annotated[str, typer.Option(metavar="M", help="Moment about x in service.")] = "0",
    my: Annotated[str, typer.Option(metavar="M", help="Moment about y in service.")] = "0",
    as_json: JsonOption = False,
) -> None:
    """Find the elastic stresses under a service load, cracked or not."""
    from symcalc.errors import naming
    from symcalc.model.numbers import exact
    from symcalc.model.table import located
    from symcalc.report.explain import working_lines

    column, numbers = open_column(file), []
    with naming(file):
        for name, text, kind in (
            ("axial", axial, "force"),
            ("mx", mx, "moment"),
            ("my", my, "moment"),
        ):
            with located(f"--{name}"):
                numbers.append(exact(text, kind, column.model.units))
        found = column.stresses(*numbers)
    if as_json:
        print_json(found.as_json())
        return
    state = "cracked" if found.cracked else "uncracked, with its bars transformed"
    typer.echo(f"The section is {state}. No strength factor is used.")
    if found.c:
        typer.echo(f"The side at {found.angle:g}° is the most compressed.")
    typer.echo(printable("\n".join(["", *working_lines(found.steps.values())])))
