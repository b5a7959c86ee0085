"""Max and Min rows. Each force is enveloped on its own, so neither row acts as a whole."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

import numpy as np

from symcalc.io.tables.labels import Indices, Labels, group_numbers, is_repeated, occurrences
from symcalc.io.tables.table import Table
from symcalc.io.tables.wording import counted, rows_named
from symcalc_derivations.core.types import Mask

FORCES = ("P", "M2", "M3")
_PLACE = ("story", "member", "unique", "case", "location", "place", "element", "step_number")
# For each corner and force, whether it comes from the Min row.
_FROM_MIN = np.array(list(product((False, True), repeat=len(FORCES))))
_CORNER_NAMES = [
    ", ".join(f"{'Min' if low else 'Max'} {force}" for low, force in zip(row, FORCES, strict=True))
    for row in _FROM_MIN
]


def identities(table: Table, roles: Iterable[str]) -> Indices:
    return group_numbers([table.labels[r] for r in roles if r in table.labels], len(table))


def with_envelopes(table: Table, envelope: str) -> Table:
    places = identities(table, _PLACE)
    if "step_type" in table.labels:
        highs, lows, table = _marked_pairs(table, places)
    else:
        highs, lows, table = _unmarked_pairs(table, places)
    if not len(highs):
        return table
    pairs = counted(len(highs), "pair")
    if envelope == "rows":
        return table.noting(
            f"Max and Min rows ({pairs}) are checked as they stand. They are not concurrent "
            "forces, and another mix of their P, M2 and M3 can be worse."
        )
    return _with_corners(table, highs, lows).noting(
        f"Max and Min rows ({pairs}) are not concurrent forces: all eight corners of P, M2 and M3 "
        "are checked, or one where the two rows are equal."
    )


def _marked_pairs(table: Table, places: Indices) -> tuple[Indices, Indices, Table]:
    """The nth Max row at a place goes with the nth Min row there."""
    steps = table.labels["step_type"]
    highs = np.flatnonzero(steps.where(lambda text: text.lower() == "max"))
    lows = np.flatnonzero(steps.where(lambda text: text.lower() == "min"))
    keys = [places[rows] * len(table) + occurrences(places[rows]) for rows in (highs, lows)]
    _, high_index, low_index = np.intersect1d(keys[0], keys[1], return_indices=True)
    lone = np.sort(np.concatenate([np.delete(highs, high_index), np.delete(lows, low_index)]))
    if len(lone):
        rows = rows_named(table.rows[lone].tolist())
        table = table.noting(
            f"Only one side of an envelope is given in {rows}: checked as it stands, which can "
            "miss the worst forces."
        )
    return highs[high_index], lows[low_index], table


def _unmarked_pairs(table: Table, places: Indices) -> tuple[Indices, Indices, Table]:
    """The rows that look like an envelope although nothing marks them as one.

    Without Step Type, Max and Min show as two rows at one place, one above the other.
    """
    twice = np.flatnonzero(np.bincount(places)[places] == 2)
    first, second = twice[np.argsort(places[twice], kind="stable")].reshape(-1, 2).T
    falls, rises = _dominates(table, first, second), _dominates(table, second, first)
    paired = (falls | rises) & ("case" in table.labels)
    highs, lows = np.where(falls, first, second)[paired], np.where(falls, second, first)[paired]
    if len(highs):
        table = table.noting(
            "There is no Step Type column: two rows at one place, one no smaller in any force, "
            "are taken as Max and Min."
        )
    if others := int(is_repeated(places).sum()) - 2 * len(highs):
        table = table.noting(
            f"{counted(others, 'row')} repeat a place and case, and each is checked as it stands. "
            "If they are Max and Min rows, keep the Step Type column."
        )
    return highs, lows, table


def _dominates(table: Table, above: Indices, below: Indices) -> Mask:
    return np.all([table.numbers[f][above] >= table.numbers[f][below] for f in FORCES], axis=0)


def _with_corners(table: Table, highs: Indices, lows: Indices) -> Table:
    """The table with each Max row replaced by its corners, and without the Min rows."""
    equal = _dominates(table, highs, lows) & _dominates(table, lows, highs)
    copies, partner = np.ones(len(table), dtype=np.intp), np.arange(len(table))
    copies[highs], copies[lows], partner[highs] = np.where(equal, 1, len(_FROM_MIN)), 0, lows
    origin = np.repeat(np.arange(len(table)), copies)
    corner = np.arange(len(origin)) - (np.cumsum(copies) - copies)[origin]
    numbers = {
        force: table.numbers[force][np.where(_FROM_MIN[corner, axis], partner[origin], origin)]
        for axis, force in enumerate(FORCES)
    }
    steps = table.labels.get("step_type") or Labels(np.zeros(len(table), dtype=np.intp), [""])
    codes = np.where(copies[origin] > 1, len(steps.texts) + corner, steps.codes[origin])
    expanded = table.take(origin)
    named = Labels.tidied(codes, [*steps.texts, *_CORNER_NAMES])
    return replace(expanded, numbers=numbers, labels={**expanded.labels, "step_type": named})
