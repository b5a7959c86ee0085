"""A table read into arrays in the model's units, before anything is made of its signs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from symcalc.errors import InputError
from symcalc.io.tables.body import Body
from symcalc.io.tables.headers import KINDS, Heading, Vocabulary
from symcalc.io.tables.labels import Indices, Labels
from symcalc.io.tables.numbers import Cell, NumberColumn, is_blank, settle_mark
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.source import Source
from symcalc.io.tables.wording import listed, quoted, rows_named
from symcalc.model.quantities import FILE_UNITS, unit_factor
from symcalc_derivations.core.types import Floats

_UNITS_IN_PROSE = re.compile(
    r"(?<![a-z])(kn|kips?|lbf?s?|tonf|tonnes?|kgf|mn|n(?=[-·,. ]+mm?\b))"
    r"([-·. ]?(?:mm|cm|m|ft|in))?(?![a-z])",
    re.IGNORECASE,
)
_NO_DEPTH = {"inf", "+inf", "-inf", "infinity", "∞", "-∞", "-", "--", "–", "—", "n/a", "nan"}


@dataclass(frozen=True)
class Table:
    """A table's columns as arrays, in the model's units.

    `rows` holds each row's number in the file. An empty cell is NaN in `numbers`.
    """

    source: Source
    headings: Mapping[str, Heading]
    rows: Indices
    numbers: Mapping[str, Floats]
    labels: Mapping[str, Labels]
    notes: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, rows: Indices) -> Table:
        return replace(
            self,
            rows=self.rows[rows],
            numbers={role: values[rows] for role, values in self.numbers.items()},
            labels={role: labels.take(rows) for role, labels in self.labels.items()},
        )

    def noting(self, *notes: str) -> Table:
        return replace(self, notes=(*self.notes, *notes))

    def place(self, index: int, role: str) -> str:
        return self.source.place(self.rows[index], self.headings[role].text)

    def refuse_empty(self, *roles: str) -> None:
        for role in roles:
            for index in np.flatnonzero(np.isnan(self.numbers[role]))[:1]:
                mend = "Write the number, 0 if there is none, or remove the row."
                raise InputError("is empty", mend, self.place(index, role))


def assign_columns(source: Source, words: Vocabulary) -> dict[str, int]:
    """The position of each role. Two columns for one quantity are refused."""
    headings = source.head.headings
    rank = {word: position for position, word in enumerate(words)}
    columns: dict[str, int] = {}
    for index, heading in sorted(enumerate(headings), key=lambda item: rank.get(item[1].key, 0)):
        if heading.role in KINDS and heading.role in columns:
            first = headings[columns[heading.role]].text
            raise InputError(
                f"the columns {quoted(first)} and {quoted(heading.text)} both give {heading.role}",
                "Remove or rename one of them.",
                source.place(source.head.start + 1),
            )
        if heading.role:
            columns.setdefault(heading.role, index)
    return columns


def unread_headings(source: Source, columns: Mapping[str, int]) -> list[Heading]:
    read = set(columns.values())
    return [h for index, h in enumerate(source.head.headings) if h.text and index not in read]


def refuse_unread_moments(source: Source, columns: Mapping[str, int]) -> None:
    """A moment that is passed over would be checked as zero."""
    unread = unread_headings(source, columns)
    moments = {"Mx", "My"} & columns.keys()
    where = source.place(source.head.start + 1)
    for heading in unread:
        if heading.is_moment_symbol or (len(moments) < 2 and heading.may_be_moment):
            raise InputError(
                f"the column {quoted(heading.text)} looks like a moment, but is not Mx or My",
                "Head the moments Mx (positive compresses the top) and My (the right), and "
                "remove any other.",
                where,
            )
    if unread and not moments:
        raise InputError(
            f"no column is a moment; not recognised: {listed([quoted(h.text) for h in unread])}",
            "Head the moments Mx and My. For axial load alone, add a column Mx of zeros.",
            where,
        )


def read_table(
    source: Source, columns: Mapping[str, int], units: str, options: TableOptions
) -> Table:
    headings = {role: source.head.headings[index] for role, index in columns.items()}
    factors, unit_notes = _unit_factors(source, headings, units, options)
    body = Body(source, columns)
    if not body.rows:
        raise InputError("has headings but no rows of numbers", "Add a row for each load.")
    numbers, number_notes = _numbers(source, headings, body, options)
    for role, factor in factors.items():
        numbers[role] = numbers[role] * float(factor.numerator) / float(factor.denominator)
    notes = (*source.notes, *_head_notes(source, columns), *body.notes())
    rows = np.array(body.rows, dtype=np.intp)
    return Table(source, headings, rows, numbers, body.labels(), notes).noting(
        *number_notes, *unit_notes
    )


def _head_notes(source: Source, columns: Mapping[str, int]) -> list[str]:
    notes = list(source.head.notes)
    above = enumerate(source.first_rows[: source.head.start], 1)
    if titles := [number for number, row in above if not all(map(is_blank, row))]:
        notes.append(f"Left out {rows_named(titles)}, above the headings.")
    if unread := [quoted(heading.text) for heading in unread_headings(source, columns)]:
        notes.append(f"Columns not read: {', '.join(unread)}.")
    data = source.first_rows[source.head.end :]
    read = set(columns.values())
    unheaded = [
        index + 1
        for index, heading in enumerate(source.head.headings[: max(read)])
        if not heading.text and any(index < len(row) and not is_blank(row[index]) for row in data)
    ]
    if unheaded:
        notes.append(f"Columns without a heading are not read: number {listed(unheaded)}.")
    return notes


def _numbers(
    source: Source, headings: Mapping[str, Heading], body: Body, options: TableOptions
) -> tuple[dict[str, Floats], list[str]]:
    def column(role: str, cells: list[Cell]) -> NumberColumn:
        if role == "c":
            cells = ["" if str(cell).strip().lower() in _NO_DEPTH else cell for cell in cells]
        if role == "sustained":
            cells = [cell.rstrip("% ") if isinstance(cell, str) else cell for cell in cells]
        return NumberColumn(cells, lambda i: source.place(body.rows[i], headings[role].text))

    columns = {role: column(role, cells) for role, cells in body.cells.items()}
    mark, notes = settle_mark(
        list(columns.values()), _witnesses(source), options.decimal_mark, source.separator == ","
    )
    numbers = {role: column.values(mark) for role, column in columns.items()}
    if "sustained" in numbers:
        in_percent = headings["sustained"].unit == "%"
        percent = [in_percent or "%" in str(cell) for cell in body.cells["sustained"]]
        numbers["sustained"][percent] /= 100
    return numbers, notes


def _witnesses(source: Source) -> list[NumberColumn]:
    """Shears and stations are written as the forces are, so they too show the decimal mark."""
    data = source.first_rows[source.head.end :]
    return [
        NumberColumn([row[index] for row in data if index < len(row)], str)
        for index, heading in enumerate(source.head.headings)
        if heading.role in ("shear", "station")
    ]


def _unit_factors(
    source: Source, headings: Mapping[str, Heading], units: str, options: TableOptions
) -> tuple[dict[str, Fraction], list[str]]:
    given = {"force": options.force_unit, "moment": options.moment_unit}
    factors, unstated = {}, []
    converted: dict[str, None] = {}
    for role, heading in headings.items():
        kind = KINDS.get(role, "share")
        if kind == "share":
            continue
        where = source.place(source.head.start + 1, heading.text)
        spellings = [unit for unit in (heading.unit, given.get(kind)) if unit]
        if not spellings:
            unstated.append(role)
            continue
        factors[role] = _agreed_factor(spellings, kind, units, where)
        if factors[role] != 1:
            converted[f"{spellings[0]} to {FILE_UNITS[units][kind]}"] = None
    if unstated:
        _refuse_doubtful_units(source, headings[unstated[0]], list(converted), units)
    notes = [f"Converted {' and '.join(converted)}."] if converted else []
    if own := dict.fromkeys(FILE_UNITS[units][KINDS[role]] for role in unstated):
        notes.append(f"No unit is stated for {', '.join(unstated)}: read as {' and '.join(own)}.")
    return factors, notes


def _agreed_factor(spellings: list[str], kind: str, units: str, where: str) -> Fraction:
    try:
        factors = {unit_factor(spelling, kind, units) for spelling in spellings}
    except InputError as error:
        raise InputError(error.cause, error.mend, where) from None
    if len(factors) > 1:
        cause = f"is in {spellings[0]}, but --{kind}-unit says {spellings[1]}"
        raise InputError(cause, "Leave out the option, or correct the table.", where)
    return factors.pop()


def _refuse_doubtful_units(
    source: Source, heading: Heading, converted: list[str], units: str
) -> None:
    """A column without a unit is in the model's, unless the table speaks of others."""
    titles = " ".join(str(cell) for row in source.first_rows[: source.head.start] for cell in row)
    others = [conversion.rpartition(" to ")[0] for conversion in converted]
    own_force, _, own_length = FILE_UNITS[units]["moment"].lower().partition("·")
    for match in _UNITS_IN_PROSE.finditer(titles):
        length = (match[2] or own_length).lower().lstrip("-·. ")
        if (match[1].lower().rstrip("s"), length) != (own_force, own_length):
            others.append(match[0])
    if others:
        raise InputError(
            f"has no unit, while the table speaks of {others[0]}",
            "Put the unit in the heading, as in P (kN), or give --force-unit and --moment-unit.",
            source.place(source.head.start + 1, heading.text),
        )
