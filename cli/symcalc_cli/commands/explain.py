"""`symcalc explain`: where a number comes from."""

from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from symcalc.errors import InputError
from symcalc_cli.options import (
    AngleOption,
    FileArgument,
    JsonOption,
    Method,
    MethodOption,
    chosen_loads,
    open_column,
)
from symcalc_cli.output import print_json, print_table, printable
from symcalc_cli.table_options import LoadsOption, with_table_options

if TYPE_CHECKING:
    from symcalc.io.tables.options import TableOptions


@with_table_options
def run(
    file: FileArgument,
    quantity: Annotated[
        str | None,
        Argument(metavar="QUANTITY", help="Such as balanced.Mx, beta_1 or governing.ratio."),
    ] = None,
    depth: Annotated[
        int | None, Option(min=0, metavar="N", help="Show only N levels of inputs.")
    ] = None,
    latex: Annotated[bool, Option("--latex", help="Print the steps as LaTeX.")] = False,
    as_json: JsonOption = False,
    list_names: Annotated[bool, Option("--list", help="List the quantities' names.")] = False,
    angle: AngleOption = 0,
    loads: LoadsOption = None,
    method: MethodOption = Method.moment,
    *,
    table: "TableOptions",
) -> None:
    """Show where a number comes from, down to the inputs and clauses."""
    from symcalc.audit.names import find_quantity, quantity_names

    if latex and as_json:
        raise InputError("--latex and --json are both given", "Choose one of them.")
    if quantity is None and not list_names:
        raise InputError("no quantity is named", "Name one, such as balanced.Mx, or use --list.")
    column = open_column(file)
    chosen = chosen_loads(column, loads, table)
    if quantity is None or list_names:
        _print_names(quantity_names(column.section, angle, chosen), as_json)
        return
    from symcalc.report.explain import Tree
    from symcalc.report.formula_list import DAGGER

    step = find_quantity(column.section, quantity, angle, chosen if loads else None, method.value)
    tree = Tree(step, depth)
    if as_json:
        print_json({"name": quantity, **tree.as_json()})
    elif latex:
        typer.echo(tree.latex())
    else:
        typer.echo(
            printable("\n".join([*tree.lines(), *(["", DAGGER] if tree.has_dagger else [])]))
        )


def _print_names(names: dict[str, str], as_json: bool) -> None:
    if as_json:
        print_json({"names": names})
    else:
        print_table("", ["name", "meaning"], names.items(), text_columns=2)
