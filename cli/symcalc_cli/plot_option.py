"""The option of commands that can also draw their result."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated

from typer import Option

from symcalc.errors import InputError

FORMATS = ("png", "svg", "pdf")


def _format(path: Path) -> str:
    return path.suffix.lower().lstrip(".")


def _picture_path(path: Path | None) -> Path | None:
    if path and _format(path) not in FORMATS:
        mend = "End its name in .png, .svg or .pdf."
        raise InputError("is not a kind of picture that can be drawn", mend, file=str(path))
    return path


PlotOption = Annotated[
    Path | None,
    Option("-o", "--output", metavar="PLOT", callback=_picture_path, help="A PNG, SVG or PDF."),
]


def write_plot(path: Path, render: Callable[[str], bytes], inputs: Iterable[Path | None]) -> None:
    from symcalc.io.atomic import write_atomically

    write_atomically(path, render(_format(path)), inputs)
