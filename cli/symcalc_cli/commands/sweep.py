from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from symcalc.errors import InputError, naming
from symcalc_cli.options import (
    PLOT_FORMATS,
    AngleOption,
    FileArgument,
    Method,
    MethodOption,
    chosen_loads,
    open_column,
)
from symcalc_cli.output import print_notes, printable
from symcalc_cli.table_options import LoadsOption, with_table_options

if TYPE_CHECKING:
    from symcalc.io.tables.options import TableOptions


VaryOption = Annotated[
    list[str],
    Option(
        "--vary",
        metavar="NAME=VALUES",
        help="fc=25:50:6 (first, last, how many) or h=400,500,600. Repeat for a grid.",
    ),
]
OutputOption = Annotated[
    Path | None,
    Option("--output", "-o", metavar="OUT.csv", help="The table. Default: <stem>-sweep.csv."),
]
PlotOption = Annotated[
    Path | None,
    Option("--plot", metavar="OUT.png", help="PNG, SVG or PDF. By default a PNG beside the table."),
]
NoPlotOption = Annotated[bool, Option("--no-plot", help="Write the table alone.")]
AxialOption = Annotated[
    float | None, Option("--axial", metavar="P", help="Also give the moment capacity at this load.")
]


@with_table_options
def run(
    file: FileArgument,
    vary: VaryOption,
    output: OutputOption = None,
    plot: PlotOption = None,
    no_plot: NoPlotOption = False,
    axial: AxialOption = None,
    angle: AngleOption = 0,
    loads: LoadsOption = None,
    method: MethodOption = Method.moment,
    *,
    table: "TableOptions",
) -> None:
    """Tabulate and plot the capacities over a grid of inputs."""
    from symcalc.io.atomic import naming_stale, refuse_overwrite, write_together
    from symcalc.report.plots.grid import grid_csv, grid_picture
    from symcalc.studies.sweeps.grid import read_axes, sweep_grid

    output = output or Path(f"{file.stem}-sweep.csv")
    plot = _plot_path(output, plot, no_plot)
    outputs = [output, plot] if plot else [output]
    with naming_stale(outputs):
        for path in outputs:
            refuse_overwrite(path, (file, loads))
        column = open_column(file)
        with naming(file):
            axes = read_axes(column.section, vary)
            grid = sweep_grid(
                column.section, axes, angle, axial, chosen_loads(column, loads, table), method.value
            )
        print_notes(grid.warnings)
        contents: dict[Path, str | bytes] = {output: grid_csv(grid)}
        if plot:
            contents[plot] = grid_picture(grid, file.stem)(plot.suffix[1:].lower())
        written = write_together(contents)
    for path in written:
        typer.echo(printable(f"Wrote {path}"))
    for line in grid.verdict_lines():
        typer.echo(printable(line))


def _plot_path(output: Path, plot: Path | None, no_plot: bool) -> Path | None:
    if output.suffix.lower() != ".csv":
        raise InputError("is not a CSV file", "End its name with .csv.", "-o", str(output))
    if plot and no_plot:
        raise InputError("contradicts --no-plot", "Give one of them.", "--plot")
    if plot and plot.suffix[1:].lower() not in PLOT_FORMATS:
        raise InputError("is not a picture", "End it with .png, .svg or .pdf.", "--plot", str(plot))
    return None if no_plot else plot or output.with_suffix(".png")
