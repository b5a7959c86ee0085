from typing import Annotated

import typer

from symcalc_cli.options import AngleOption, FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json
from symcalc_cli.state_table import print_states


def run(
    file: FileArgument,
    count: Annotated[int, typer.Option(min=1, max=1000, help="The number of depths.")] = 20,
    angle: AngleOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Tabulate P and M at evenly spaced depths, as a hand verification does."""
    column = open_column(file)
    states = column.depth_table(count, angle)
    if as_json:
        print_json({"states": [state.as_json() for state in states]})
    else:
        print_states(column, states)
