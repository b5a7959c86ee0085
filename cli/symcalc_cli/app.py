"""The command line: its commands, and how errors become exit codes."""

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from symcalc.errors import InputError, SolverError
from symcalc.version import __version__

# Each names a module of `commands` that holds a function `run`.
COMMANDS = (
    *("report", "check", "points", "state", "depths", "diagram", "biaxial"),
    *("init", "import", "batch", "design", "sweep"),
    *("explain", "formulas", "verify", "compare", "diff"),
)
MODULE_NAMES = {"import": "import_file"}

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"symcalc {__version__}")
        raise typer.Exit


@app.callback()
def _symcalc(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Strength of reinforced-concrete columns and walls, with every step shown.

    Exit 0: done, and every check passes. Exit 1: a check fails. Exit 2: bad input.
    """


for _name in COMMANDS:
    _module = f"symcalc_cli.commands.{MODULE_NAMES.get(_name, _name)}"
    if find_spec(_module):
        app.command(_name)(import_module(_module).run)


def main(arguments: list[str] | None = None) -> None:
    try:
        app(arguments, prog_name="symcalc")
    except (InputError, SolverError) as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(2)
