from typing import TYPE_CHECKING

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
from symcalc_cli.output import print_json
from symcalc_cli.table_options import LoadsOption, with_table_options
from symcalc_cli.verdict_table import print_verdict

if TYPE_CHECKING:
    from symcalc.io.tables import TableOptions


@with_table_options
def run(
    file: FileArgument,
    loads: LoadsOption = None,
    method: MethodOption = Method.moment,
    derive: DeriveOption = None,
    as_json: JsonOption = False,
    *,
    table: "TableOptions",
) -> None:
    """Check the loads. Exit 1 if any fails."""
    column = open_column(file)
    verdict = column.check(chosen_loads(column, loads, table), method.value)
    if as_json:
        print_json(verdict.as_json(derive or ()))
    else:
        print_verdict(column, verdict, derive or ())
    raise typer.Exit(0 if verdict.ok else 1)
