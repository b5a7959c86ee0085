"""`symcalc verify`: rechecks a derivation record."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symcalc.version import __version__
from symcalc_cli.options import JsonOption
from symcalc_cli.output import print_json, printable

if TYPE_CHECKING:
    from symcalc.audit.findings import Verification

MORE_FAULTS = 5
MOST_CHANGES = 12


def run(
    record: Annotated[
        Path, typer.Argument(metavar="PACKAGE.json", help="The record that `report` wrote.")
    ],
    strict: Annotated[
        bool,
        typer.Option("--strict", help="Also exit 1 unless all the loads get a plain OK."),
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Recheck a derivation. Exit 1 names the first wrong step.

    Exit 0 means that the record is sound, whether or not the member passes.
    """
    from symcalc.audit.verify import verify

    found = verify(record)
    if as_json:
        print_json(found.as_json())
    else:
        for line in _wrong(found) if found.faults else _sound(found):
            typer.echo(printable(line.replace("\n", " ")))
    is_plain_ok = found.conclusion and found.conclusion.passes(strict=True) and not found.left_out
    raise typer.Exit(0 if found.ok and (is_plain_ok or not strict) else 1)


def _listed(heading: str, items: Sequence[object], most: int | None = None) -> list[str]:
    lines = [f"  - {item}" for item in items[:most]]
    if len(lines) < len(items):
        lines.append(f"  - and {len(items) - len(lines):,} more")
    return ["", heading, *lines] if lines else []


def _headline(found: "Verification") -> str:
    if not found.changes:
        return "VERIFIED: the record is sound."
    if found.is_explained:
        return (
            f"VERIFIED: the record is sound as symcalc {found.release} wrote it, "
            f"but {__version__} corrects its results."
        )
    first = next(change for change in found.changes if not change.corrections)
    return (
        f"NOT CONFIRMED: the arithmetic of this record from symcalc {found.release} holds, but the "
        f"input now gives a result that no known correction explains ({first})."
    )


def _sound(found: "Verification") -> list[str]:
    return [
        f"{_headline(found)} {found.verdict}",
        *_listed("Verdict:", str(found.conclusion or "").splitlines()[::-1]),
        *_listed(f"Results that differ from {found.release}:", found.changes, MOST_CHANGES),
        *_listed("Corrections that can explain them:", found.corrections),
        *_listed(f"Notes of {__version__} on this input:", found.new_notes),
        *_listed("Clauses that the catalogue now cites otherwise:", found.clauses),
        *_listed("Checked:", found.proved),
        *_listed("Evaluated, but not in the catalogue; check these yourself:", found.own_formulas),
        *_listed("Not proved:", found.not_proved),
    ]


def _wrong(found: "Verification") -> list[str]:
    first, *rest = (f"{fault}." for fault in found.faults)
    return [f"WRONG: {first}", *_listed("Also, and perhaps because of it:", rest, MORE_FAULTS)]
