from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symcalc_cli.options import JsonOption
from symcalc_cli.output import print_json, printable

if TYPE_CHECKING:
    from symcalc.audit.findings import Verification

MORE_FAULTS = 5


def run(
    record: Annotated[
        Path, typer.Argument(metavar="PACKAGE.json", help="The record that `report` wrote.")
    ],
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
        for line in _sound(found) if found.ok else _wrong(found):
            typer.echo(printable(line.replace("\n", " ")))
    raise typer.Exit(0 if found.ok else 1)


def _listed(heading: str, items: list[str]) -> list[str]:
    return ["", heading, *(f"  - {item}" for item in items)] if items else []


def _sound(found: "Verification") -> list[str]:
    return [
        f"VERIFIED: the record is sound. {found.verdict}",
        *_listed("Checked:", found.proved),
        *_listed("Evaluated, but not in the catalogue; check these yourself:", found.own_formulas),
        *_listed("Not proved:", found.not_proved),
    ]


def _wrong(found: "Verification") -> list[str]:
    first, *rest = (f"{fault}." for fault in found.faults)
    if len(rest) > MORE_FAULTS:
        rest[MORE_FAULTS:] = [f"and {len(rest) - MORE_FAULTS:,} more"]
    return [f"WRONG: {first}", *_listed("Also, and perhaps because of it:", rest)]
