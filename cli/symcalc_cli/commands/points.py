from symcalc_cli.options import AngleOption, FileArgument, JsonOption, open_column
from symcalc_cli.output import print_json
from symcalc_cli.state_table import print_states


def run(file: FileArgument, angle: AngleOption = 0, as_json: JsonOption = False) -> None:
    """Show the control points of the interaction diagram."""
    column = open_column(file)
    points = list(column.control_points(angle).values())
    if as_json:
        print_json({"points": [point.as_json() for point in points]})
    else:
        print_states(column, points)
