"""Column, pier and frame forces from ETABS and SAP2000.

There P is positive in tension, positive M2 compresses the +3 face and positive M3 the +2 face.
With the section's x along axis 2 and y along axis 3, M2 compresses the top and M3 the right:
Mx = M2 and My = M3.
"""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symcalc.errors import InputError
from symcalc.io.tables.ends import StationLoads, stations_of
from symcalc.io.tables.envelopes import FORCES, identities, with_envelopes
from symcalc.io.tables.filters import filtered
from symcalc.io.tables.labels import is_repeated, joined
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.plain import LABELS
from symcalc.io.tables.source import Source
from symcalc.io.tables.table import Table, read_table
from symcalc.io.tables.wording import counted, listed, quoted, rows_named
from symcalc.model.loads import LoadSet
from symcalc_derivations.core.types import Mask

_STEPS = ("step_type", "step_number")
_READ = (*FORCES, *LABELS, *_STEPS, "station", "unique", "element", "case_type")
_OWN_HEADINGS = {"outputcase", "loadcasecombo", "casetype", "v2", "v3", "pier", "frame", "station"}
_MODAL_TYPES = "linmod(?!hist)|linbuck|modal|buckling"
_ANALYSIS_TYPES = "lin|non|static|resp|hyper|staged|moving|time"
_APPENDED_STEP = re.compile(r"(.*) (Max|Min)", re.IGNORECASE)


def csi_loads(
    source: Source, found: Mapping[str, int], units: str, options: TableOptions
) -> LoadSet:
    _refuse_doubtful_table(source, found, options)
    columns = {role: found[role] for role in _READ if role in found}
    if "name" in found:
        columns.setdefault("member" if "case" in columns else "case", found["name"])
    table = read_table(source, columns, units, options)
    table.refuse_empty(*FORCES)
    table = filtered(_design_rows(_tidy_labels(table), options), options)
    table = table.noting(_mapping_note(options))
    table = table if options.as_cases else with_envelopes(table, options.envelope)
    P = 0.0 - table.numbers["P"]
    if (P < 0).all():
        table = table.noting("Every load is a tension. Check that P still has the program's sign.")
    Mx, My = (sign * table.numbers[role] + 0.0 for sign, role in options.moment_sources().values())
    roles = table.labels if options.as_cases else LABELS
    labels = {role: table.labels[role].tolist() for role in roles if role in table.labels}
    stations = stations_of(table, units)
    return StationLoads(_names(table), P, Mx, My, {}, labels, table.notes, stations=stations)


def _refuse_doubtful_table(source: Source, found: Mapping[str, int], options: TableOptions) -> None:
    headings = source.head.headings
    where = source.place(source.head.start + 1)
    moments = found.keys() & {"M2", "M3", "Mx", "My", "Mx_bottom", "My_bottom"}
    if moments != {"M2", "M3"}:
        named = listed([quoted(heading.text) for heading in headings if heading.role in moments])
        mend = "Keep both M2 and M3 of ETABS or SAP2000, or else only Mx and My."
        raise InputError(f"the moments are {named}", mend, where)
    titles = (str(row[0]) for row in source.first_rows[: source.head.start] if row)
    is_titled = any(title.strip().upper().startswith("TABLE:") for title in titles)
    if not is_titled and _OWN_HEADINGS.isdisjoint(heading.key for heading in headings):
        raise InputError(
            "has M2 and M3 but no other heading of ETABS or SAP2000, so the sign of P is unknown",
            'Keep the column "Output Case", or head the moments Mx and My and write P positive '
            "in compression.",
            where,
        )
    given = (options.force_unit, options.moment_unit, options.moment_unit)
    for role, unit in zip(FORCES, given, strict=True):
        if not (unit or headings[found[role]].unit):
            raise InputError(
                f"this ETABS or SAP2000 table states no unit for {role}",
                "Keep the row of units, or give --force-unit and --moment-unit.",
                where,
            )


def _tidy_labels(table: Table) -> Table:
    labels = dict(table.labels)
    if "unique" in labels:
        labels.setdefault("member", labels["unique"])
    if "station" in labels:
        if "location" in labels and any(labels["location"].texts):
            labels["place"] = labels["station"]
        else:
            labels["location"] = labels["station"].mapped(_station_text)
    if "case" in labels and "step_type" not in labels:
        cases = labels["case"]
        parts = {t: m.groups() for t in cases.texts if (m := _APPENDED_STEP.fullmatch(t))}
        if parts:
            labels["case"] = cases.mapped(lambda text: parts.get(text, (text, ""))[0])
            labels["step_type"] = cases.mapped(lambda text: parts.get(text, (text, ""))[1])
    return replace(table, labels=labels)


def _station_text(text: str) -> str:
    """The same text for a station however the file writes the number."""
    try:
        return f"{float(text.replace(',', '.')):.15g}"
    except ValueError:
        return text


def _design_rows(table: Table, options: TableOptions) -> Table:
    """The rows without mode shapes and, unless asked for, cases that are no combination."""
    modal = _matches(table, "step_type", "mode$") | _matches(table, "case_type", _MODAL_TYPES)
    if "case_type" not in table.labels:
        modal |= _matches(table, "case", r"modal( ?\d+)?$")
        if not options.as_cases:
            table = table.noting("There is no Case Type column: every case is taken as factored.")
    table = _without(table, modal, "modal row", "")
    if options.as_cases and len(table):
        return table
    unfactored = _matches(table, "case_type", _ANALYSIS_TYPES)
    unknown = _matches(table, "case_type", "(?!comb)") & ~unfactored
    if unknown.any():
        rows = rows_named(table.rows[unknown].tolist())
        table = table.noting(f"The Case Type in {rows} is not known: taken as factored.")
    if not options.include_unfactored:
        table = _without(table, unfactored, "unfactored row", " --unfactored keeps them.")
    elif unfactored.any():
        table = table.noting(f"Kept {counted(int(unfactored.sum()), 'unfactored row')}.")
    if not len(table):
        raise InputError(
            "has no row of a load combination",
            "Export the combinations, or combine the cases with [loading] standard, "
            "[[combinations]] or batch's --standard. Give --unfactored if they are design loads.",
        )
    return table


def _matches(table: Table, role: str, pattern: str) -> Mask:
    if role not in table.labels:
        return np.zeros(len(table), dtype=bool)
    return table.labels[role].where(re.compile(pattern, re.IGNORECASE).match)


def _without(table: Table, unwanted: Mask, noun: str, advice: str) -> Table:
    if not unwanted.any():
        return table
    cases = ""
    if "case" in table.labels:
        cases = f" ({listed([*table.labels['case'].take(np.flatnonzero(unwanted)).tally()])})"
    note = f"Left out {counted(int(unwanted.sum()), noun)}{cases}.{advice}"
    return table.take(np.flatnonzero(~unwanted)).noting(note)


def _mapping_note(options: TableOptions) -> str:
    (x_sign, x_source), (y_sign, y_source) = options.moment_sources().values()
    # The face that a moment compresses lies along the other local axis.
    face = {"M2": 3, "M3": 2}
    minus = {1: "", -1: "-"}
    return (
        f"ETABS/SAP2000 forces: P = -P, Mx = {minus[x_sign]}{x_source}, "
        f"My = {minus[y_sign]}{y_source}. This holds for a section drawn with x along local axis "
        f"{minus[y_sign]}{face[y_source]} and y along local axis {minus[x_sign]}{face[x_source]}; "
        "otherwise give --map."
    )


def _names(table: Table) -> list[str]:
    """Story / member / case / location / step, and the row where that is not enough."""
    shown = [role for role in (*LABELS, *_STEPS) if role in table.labels]
    parts = [table.labels[role] for role in shown if any(table.labels[role].texts)]
    names = joined(parts) if parts else [""] * len(table)
    for index in np.flatnonzero(is_repeated(identities(table, shown))).tolist():
        names[index] = f"{names[index]} (row {table.rows[index]})".lstrip()
    return (
        names if all(names) else [n or f"row {r}" for n, r in zip(names, table.rows, strict=True)]
    )
