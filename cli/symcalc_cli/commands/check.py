from typing import TYPE_CHECKING, Annotated

import typer

from symcalc_cli.options import (
    DeriveOption,
    FileArgument,
    JsonOption,
    Method,
    MethodOption,
    chosen_loads,
    open_column,
)
from symcalc_cli.output import print_json, printable
from symcalc_cli.table_options import LoadsOption, with_table_options
from symcalc_cli.verdict_table import print_detailing, print_verdict

if TYPE_CHECKING:
    from symcalc.io.tables import TableOptions


@with_table_options
def run(
    file: FileArgument,
    loads: LoadsOption = None,
    method: MethodOption = Method.moment,
    derive: DeriveOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 if detailing fails, too.")
    ] = False,
    as_json: JsonOption = False,
    *,
    table: "TableOptions",
) -> None:
    """Check the loads and the detailing. Exit 1 if any load fails."""
    from symcalc.checks.detailing import check_detailing
    from symcalc.studies.utilisation.ratios import utilisations

    column = open_column(file)
    verdict = column.check(chosen_loads(column, loads, table), method.value)
    detailing = check_detailing(column.section, verdict)
    used = utilisations(column.section, verdict, detailing)
    ok = verdict.ok and (detailing.ok or not strict)
    if as_json:
        further = {**detailing.as_json(), "utilisations": used.as_json(), "ok": ok}
        print_json(verdict.as_json(derive or ()) | further)
    else:
        print_verdict(column, verdict, derive or ())
        print_detailing(column, detailing)
        outcomes = [detailing.summary(), verdict.summary()][:: 1 if detailing.ok else -1]
        typer.echo(printable("\n".join(["", used.summary(), *outcomes])))
    raise typer.Exit(0 if ok else 1)
