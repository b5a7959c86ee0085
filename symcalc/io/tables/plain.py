"""Tables of P, Mx and My in our own signs."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symcalc.errors import InputError
from symcalc.io.tables.filters import filtered
from symcalc.io.tables.headers import KINDS
from symcalc.io.tables.labels import group_numbers, is_repeated, joined
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.source import Source
from symcalc.io.tables.table import Table, read_table, refuse_unread_moments
from symcalc.io.tables.wording import quoted, rows_named
from symcalc.model.loads import LoadSet

LABELS = ("story", "member", "case", "location")
_SUM = re.compile(r"(grand |sub)?totals?:?|sum:?", re.IGNORECASE)
_EXTRAS = ("Mx_bottom", "My_bottom", "sustained")


def plain_loads(
    source: Source, found: Mapping[str, int], units: str, options: TableOptions
) -> LoadSet:
    if options.moment_sources() != TableOptions().moment_sources():
        raise InputError("has no M2 and M3 to map", "Leave out --map.")
    columns = _columns_to_read(found)
    refuse_unread_moments(source, columns)
    _refuse_lone_ends(source, columns)
    table = read_table(source, columns, units, options)
    table.refuse_empty("P")
    _refuse_bad_shares(table)
    if "name" in table.labels:
        table = replace(table, labels={"case": table.labels["name"], **table.labels})
    table = with_both_moments(filtered(table, options))
    numbers = table.numbers
    if "Mx_bottom" in numbers or "My_bottom" in numbers:
        table = table.noting("End moments of equal sign are read as single curvature.")
    if "name" in table.labels and table.labels["name"].where(_SUM.fullmatch).any():
        table = table.noting(
            "A row named as a total is checked as a load. Remove it if it is none."
        )
    if len(table) > 1 and (numbers["P"] < 0).all():
        table = table.noting("Every load is a tension: P is read as positive in compression.")
    return LoadSet(
        row_names(table),
        numbers["P"],
        numbers["Mx"],
        numbers["My"],
        {role: numbers[role] for role in _EXTRAS if role in numbers},
        {role: table.labels[role].tolist() for role in LABELS if role in table.labels},
        table.notes,
    )


def with_both_moments(table: Table) -> Table:
    """Absent moments become 0, and a note says so."""
    numbers, notes = dict(table.numbers), []
    for role, values in table.numbers.items():
        if KINDS[role] == "moment" and (empty := np.isnan(values)).any():
            numbers[role] = np.where(empty, 0.0, values)
            rows = rows_named(table.rows[empty].tolist())
            notes.append(f"{quoted(table.headings[role].text)} is empty in {rows}: taken as 0.")
    if "Mx" in numbers and "x" not in table.headings["Mx"].key:
        notes.append(f"The column {quoted(table.headings['Mx'].text)} is read as Mx.")
    for role in ("Mx", "My"):
        if role not in numbers:
            numbers[role] = np.zeros(len(table))
            notes.append(f"There is no column {role}: taken as 0.")
    return replace(table, numbers=numbers).noting(*notes)


def _columns_to_read(found: Mapping[str, int]) -> dict[str, int]:
    wanted = ("P", "Mx", "My", *_EXTRAS, "name", *LABELS)
    columns = {role: found[role] for role in wanted if role in found}
    if "station" in found:
        columns.setdefault("location", found["station"])
    if "number" in found and "case" not in found:
        columns.setdefault("name", found["number"])
    return columns


def _refuse_lone_ends(source: Source, columns: Mapping[str, int]) -> None:
    for top in ("Mx", "My"):
        has_bottom = f"{top}_bottom" in columns
        if top in columns:
            is_lone = "top" in source.head.headings[columns[top]].key and not has_bottom
        else:
            is_lone = has_bottom
        if is_lone:
            raise InputError(
                f"{top} is given for one end only",
                f'Give both "{top} top" and "{top} bottom", or one column "{top}".',
                source.place(source.head.start + 1),
            )


def _refuse_bad_shares(table: Table) -> None:
    shares = table.numbers.get("sustained", np.empty(0))
    for index in np.flatnonzero((shares < 0) | (shares > 1))[:1]:
        raise InputError(
            f"{shares[index]:g} is not a share between 0 and 1",
            "Write it as 0.6 or 60%.",
            table.place(index, "sustained"),
        )


def row_names(table: Table) -> list[str]:
    """The name as typed, with the other labels where it does not tell the rows apart."""
    labels = table.labels
    own = labels.get("name") or labels.get("case")
    parts = [own] if own else []
    if not own or is_repeated(group_numbers(parts, len(table))).any():
        present = [labels[role] for role in ("story", "member", "case") if role in labels]
        parts = [part for part in present if part is not own] + parts
        parts += [labels["location"]] if "location" in labels else []
    names = joined(parts) if parts else [""] * len(table)
    return [name or f"row {row}" for name, row in zip(names, table.rows.tolist(), strict=True)]
