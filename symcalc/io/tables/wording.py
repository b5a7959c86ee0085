"""Pieces of the readers' notes and errors."""

from collections.abc import Sequence

_LONGEST_QUOTE = 60
_MOST_LISTED = 8


def quoted(cell: object) -> str:
    text = " ".join(str(cell)[: 10 * _LONGEST_QUOTE].split())
    return f'"{text[:_LONGEST_QUOTE]}{"…" if len(text) > _LONGEST_QUOTE else ""}"'


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[object]) -> str:
    shown = ", ".join(str(item) for item in items[:_MOST_LISTED])
    more = len(items) - _MOST_LISTED
    return f"{shown} and {more:,} more" if more > 0 else shown


def rows_named(rows: Sequence[int]) -> str:
    return f"row{'' if len(rows) == 1 else 's'} {listed(rows)}"
