from typing import Annotated

import typer

from symcalc.errors import InputError
from symcalc_cli.options import AngleOption, FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json
from symcalc_cli.state_table import print_states


def run(
    file: FileArgument,
    depth: Annotated[float | None, typer.Option(help="Depth of the neutral axis.")] = None,
    axial: Annotated[float | None, typer.Option(help="Design axial load.")] = None,
    strain: Annotated[
        float | None, typer.Option(help="Strain in the farthest bar, tension positive.")
    ] = None,
    angle: AngleOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Solve the state at one depth, axial load or bar strain."""
    if sum(value is not None for value in (depth, axial, strain)) != 1:
        raise InputError("a state needs one of --depth, --axial and --strain", "Give exactly one.")
    column = open_column(file)
    try:
        state = column.state(depth=depth, angle=angle, axial=axial, eps_t=strain)
    except InputError as error:
        raise error.in_file(file) from None
    if as_json:
        print_json(state.as_json())
        return
    print_states(column, [state])
    if state.solution and state.c:
        typer.echo(f"\nc = {state.c.exact} ({state.solution.method})")
