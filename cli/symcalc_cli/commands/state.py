from typing import Annotated, Any

import typer

from symcalc.errors import InputError, naming
from symcalc_cli.options import AngleOption, FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json
from symcalc_cli.state_table import print_states


def run(
    file: FileArgument,
    depth: Annotated[
        str | None, typer.Option(metavar="C", help='Depth of the neutral axis: 220 or "0.22 m".')
    ] = None,
    axial: Annotated[
        str | None, typer.Option(metavar="P", help='Design axial load: 1500 or "1.5 MN".')
    ] = None,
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
    with naming(file):
        c = _in_units(depth, "depth", "length", column.model.units)
        load = _in_units(axial, "axial", "force", column.model.units)
        state = column.state(depth=c, angle=angle, axial=load, eps_t=strain)
    if as_json:
        print_json(state.as_json())
        return
    print_states(column, [state])
    if state.solution and state.c:
        typer.echo(f"\nc = {state.c.exact} ({state.solution.method})")


def _in_units(text: str | None, name: str, kind: str, units: str) -> Any:
    """An option's exact value in the file's units."""
    from symcalc.model.numbers import exact
    from symcalc.model.table import located

    with located(name):
        return None if text is None else exact(text, kind, units)
