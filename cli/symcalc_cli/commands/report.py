from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from symcalc.errors import InputError
from symcalc_cli.options import (
    DeriveOption,
    FileArgument,
    Method,
    MethodOption,
    SignedOffOption,
    StrictOption,
    chosen_loads,
    open_column,
)
from symcalc_cli.output import print_notes, printable
from symcalc_cli.table_options import LoadsOption, with_table_options

if TYPE_CHECKING:
    from symcalc.io.tables.options import TableOptions

SUFFIXES = (".pdf", ".html", ".docx", ".tex", ".json")


class Paper(StrEnum):
    A4 = "A4"
    Letter = "Letter"


@with_table_options
def run(
    file: FileArgument,
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path(
        "out"
    ),
    loads: LoadsOption = None,
    brief: Annotated[
        bool, Option("--brief", help="Print only what the verdict rests on, in a few pages.")
    ] = False,
    no_pdf: Annotated[bool, Option("--no-pdf", help="Do not set the PDF.")] = False,
    html: Annotated[bool, Option("--html", help="Also write one offline HTML file.")] = False,
    docx: Annotated[bool, Option("--docx", help="Also write a Word file.")] = False,
    signed_off: SignedOffOption = None,
    watch: Annotated[
        bool, Option("--watch", help="Write only the brief HTML page, again at each save.")
    ] = False,
    fragment: Annotated[
        bool,
        Option("--fragment", help="Leave out the preamble, to input the .tex in your own report."),
    ] = False,
    method: MethodOption = Method.moment,
    derive: DeriveOption = None,
    paper: Annotated[
        Paper | None, Option(case_sensitive=False, help="By default Letter for US units, else A4.")
    ] = None,
    depths: Annotated[
        int | None,
        Option(
            min=0,
            max=1000,
            metavar="N",
            help="Tabulate N evenly spaced depths. The default depends on the code.",
        ),
    ] = None,
    strict: StrictOption = False,
    *,
    table: "TableOptions",
) -> None:
    """Write the calc package. Exit 1 if a load fails."""
    from symcalc.checks.detailing import check_detailing
    from symcalc.io.atomic import naming_stale
    from symcalc.report.package import write_package

    if watch:
        from symcalc_cli.watch import Sources, watch_report

        if docx or fragment or derive or depths is not None:
            mend = "Leave out --docx, --fragment, --derive and --depths."
            raise InputError("writes only the brief HTML page", mend, "--watch")
        watch_report(Sources(file, loads, table, signed_off, method.value), output)
    with naming_stale(output / f"{file.stem}{suffix}" for suffix in SUFFIXES):
        column = open_column(file)
        paths, messages, verdict = write_package(
            column.section,
            output,
            loads=chosen_loads(column, loads, table) if loads else None,
            method=method.value,
            derive=derive or (),
            brief=brief,
            pdf=not no_pdf,
            html=html,
            docx=docx,
            signed_off=signed_off,
            fragment=fragment,
            paper=paper.value if paper else None,
            depths=depths,
            inputs=[loads],
        )
    print_notes(messages)
    for path in paths:
        if path.parent == output:
            typer.echo(printable(f"Wrote {path}"))
    if not (detailing := check_detailing(column.section, verdict)).ok:
        typer.echo(detailing.summary())
    typer.echo(printable("No loads were checked." if verdict is None else str(verdict)))
    raise typer.Exit(0 if verdict is None or verdict.conclusion.passes(strict) else 1)
