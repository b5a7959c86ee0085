"""A load check as a table for the terminal."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import typer

from symcalc_cli.output import print_notes, print_table, printable

if TYPE_CHECKING:
    from symcalc.checks.detailing import Detailing
    from symcalc.checks.verdict import Verdict
    from symcalc.column import Column

MOST_ROWS = 200
OTHER_RATIOS = {"shear_ratio": "Shear ratio", "seismic_ratio": "Seismic ratio"}


def print_verdict(column: "Column", verdict: "Verdict", derive: Iterable[str] = ()) -> None:
    from symcalc.checks.conclusion import WORDS, ratio_text

    derivations = [verdict.derive(load) for load in (None, *derive)]
    force, moment = derivations[0].demand.P.unit, derivations[0].demand.Mx.unit
    title, shown = column.model.code.title, list(range(min(len(verdict), MOST_ROWS)))
    if column.model.overrides:
        title += f", with overrides of {', '.join(column.model.overrides)}"
    if column.model.member:
        title += ", with the moments as checked for slenderness"
    if len(verdict) > MOST_ROWS:
        title += f": the worst {MOST_ROWS} of {len(verdict):,} loads (--json lists them all)"
        shown = verdict.worst(MOST_ROWS)
    results = [verdict[row] for row in shown]
    headers = ["Load", f"P ({force})", f"Mx ({moment})", f"My ({moment})"]
    others = {key: head for key, head in OTHER_RATIOS.items() if key in verdict.columns}
    rows = [
        [
            result.name,
            *(f"{value:z.2f}" for value in (result.P, result.Mx, result.My)),
            *(ratio_text(result.ratio), ratio_text(result.axial_ratio)),
            *(ratio_text(verdict.columns[key][row]) for key in others),
            result.method,
            WORDS[verdict.status_of(row)],
        ]
        for row, result in zip(shown, results, strict=True)
    ]
    print_table(
        title, [*headers, "Ratio", "Axial ratio", *others.values(), "Method", "Verdict"], rows
    )
    print_shear(verdict)
    print_seismic(column, verdict)
    if column.model.member:
        print_notes(f'"{result.name}": {result.reason}.' for result in results if not result.ok)
    if column.model.member or others:
        print_notes(verdict.notes)
    for derivation in dict.fromkeys(derivations):
        steps = derivation.capacity.steps.items()
        capacity = ", ".join(f"{n} = {float(s):.6g} {s.unit}".rstrip() for n, s in steps)
        capacity = capacity.replace(" °", "°")
        label = f" ({derivation.demand.label})" if derivation.demand.label else ""
        typer.echo(printable(f'\nCapacity for "{derivation.name}"{label}: {capacity}'))
        print_notes(derivation.capacity.notes)


def print_shear(verdict: "Verdict") -> None:
    """Each direction's load with the greatest ratio."""
    from symcalc.checks.conclusion import ratio_text
    from symcalc.checks.shear.check import ShearCheck
    from symcalc_derivations.core.units import FORCE

    names, rows = ("V", "Vc", "Vs", "capacity"), []
    for axis, direction in verdict.of(ShearCheck).checked.items():
        found = direction.results
        row = int(found["ratio"].argmax())
        forces = (f"{found[name][row]:.2f}" for name in names)
        rows.append([axis, verdict[row].name, *forces, ratio_text(found["ratio"][row])])
    if rows:
        typer.echo()
        title = f"Shear, in {FORCE.unit(verdict.job.section.system)}"
        print_table(title, ["Along", "Load", "V", "Vc", "Vs", "Strength", "Ratio"], rows, 2)


def print_seismic(column: "Column", verdict: "Verdict") -> None:
    """The rules of each part, under the load that governs it."""
    from symcalc.checks.detailing import Detailing
    from symcalc.checks.seismic.check import SeismicCheck

    check = verdict.of(SeismicCheck)
    for part in check.parts:
        if lines := check.lines(part):
            title = (
                f'Earthquake: {part.title.lower()}, under "{verdict[check.governing(part)].name}"'
            )
            print_detailing(column, Detailing(tuple(lines)), title)


def print_detailing(column: "Column", detailing: "Detailing", title: str = "Detailing") -> None:
    code = column.model.code.clause("").source
    results = {"pass": "OK", "fail": "FAILS"}
    rows = [
        [
            line.title,
            str(line.reference).removeprefix(f"{code}, ").replace(code, ""),
            results.get(line.status, "not checked"),
            f"{float(line.provided):.5g}" if line.provided else "",
            f"at {'least' if line.is_least else 'most'} {float(line.limit):.5g}"
            if line.limit
            else "",
            line.unit,
        ]
        for line in detailing
    ]
    typer.echo()
    print_table(title, ["Rule", "Clause", "Verdict", "Provided", "Limit", "Unit"], rows, 3)
    remarks = [f"{line.title}. {line.note}" for line in detailing if line.note]
    remarks += [f"{line.title} needs {line.missing}." for line in detailing if line.missing]
    if not all(line.reference.confirmed for line in detailing):
        remarks.append("† The reference is not confirmed.")
    for remark in remarks:
        typer.echo(remark)
