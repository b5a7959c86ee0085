"""What commands print: tables and notes for people, JSON for programs."""

import json
from collections.abc import Iterable, Sequence

import typer


def print_json(data: object) -> None:
    typer.echo(json.dumps(data, indent=2, allow_nan=False))


def printable(text: str) -> str:
    """Keeps a user's text from steering the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def print_notes(notes: Iterable[str]) -> None:
    """Notes go to standard error, so that `--json` output stays JSON alone."""
    for note in notes:
        typer.echo(f"note: {printable(note)}", err=True)


def print_table(
    title: str, headers: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
) -> None:
    """The first `text_columns` are set left, the rest right. No cell is cut or read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, header in enumerate(headers):
        table.add_column(Text(header), justify="left" if index < text_columns else "right")
    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    console = Console(width=1000)
    if title:
        console.print(Text(printable(title), style="bold"))
    console.print(table)
