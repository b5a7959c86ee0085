"""The command line: its commands, and its entry points."""

import atexit
import gc
import os
import sys
from functools import partial
from importlib import import_module
from typing import Annotated

import typer

from symcalc.version import __version__
from symcalc_cli.encoding import use_stand_ins
from symcalc_cli.exits import exit_code, run_process

# Each names a module of `commands` that holds a function `run`.
COMMANDS = (
    *("report", "check", "points", "state", "depths", "diagram", "biaxial"),
    *("stresses", "curvature"),
    *("init", "import", "batch", "design", "sweep"),
    *("explain", "formulas", "verify", "compare", "diff"),
)
MODULE_NAMES = {"import": "import_file"}

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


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
    Any other code: the command could not finish.
    """


for _name in COMMANDS:
    app.command(_name)(import_module(f"symcalc_cli.commands.{MODULE_NAMES.get(_name, _name)}").run)


def main(arguments: list[str] | None = None) -> None:
    sys.exit(exit_code(partial(app, arguments, prog_name="symcalc")))


def as_process() -> None:
    """`main`, with the settings that suit a process of our own."""
    # Steps are many and long-lived: looking for garbage among them would take a fifth of the time.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # The matrices are too small to gain from threads, which take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    use_stand_ins()
    run_process(partial(app, prog_name="symcalc"))
