from typing import Annotated

from typer import Option

from symcalc_cli.options import FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json
from symcalc_cli.state_table import print_states

_ANGLE = "The compressed side: 0 top, 90 right. By default 0, or 90 for a wall loaded about y."


def run(
    file: FileArgument,
    angle: Annotated[float | None, Option("--angle", metavar="DEGREES", help=_ANGLE)] = None,
    as_json: JsonOption = False,
) -> None:
    """Show the control points of the interaction diagram."""
    from symcalc.report.loaded_axis import loaded_axis

    column = open_column(file)
    angle = loaded_axis(column.section, column.model.loads) if angle is None else angle
    points = list(column.control_points(angle).values())
    if as_json:
        print_json({"points": [point.as_json() for point in points]})
    else:
        print_states(column, points)
