from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from symcalc_cli.model_options import (
    CaseTypeOption,
    SharedOption,
    StandardOption,
    WallBarsOption,
    WallCoverOption,
    shared_tables,
)
from symcalc_cli.options import JsonOption, Method, MethodOption, SignedOffOption, StrictOption
from symcalc_cli.output import print_json, print_notes, print_table, printable
from symcalc_cli.table_options import with_table_options

if TYPE_CHECKING:
    from symcalc.batch.building import Progress
    from symcalc.batch.results import Building
    from symcalc.io.tables.options import TableOptions

MOST_ROWS = 30


class Packages(StrEnum):
    none = "none"
    failing = "failing"
    all = "all"


@with_table_options
def run(
    sections: Annotated[
        list[Path],
        Argument(metavar="SECTION...", help="Input files or folders of them, or one ETABS model."),
    ],
    loads: Annotated[
        Path | None,
        Option(
            "--loads", metavar="TABLE", help="Forces, with a member column, if not the model's."
        ),
    ] = None,
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path(
        "out"
    ),
    assign: Annotated[
        Path | None, Option(metavar="CSV", help="A schedule: member, story (optional), section.")
    ] = None,
    wall_bars: WallBarsOption = None,
    wall_cover: WallCoverOption = None,
    fy: Annotated[str | None, Option(help="Yield strength of a model's wall bars.")] = None,
    code: Annotated[str | None, Option(help="The design code, in place of a model's.")] = None,
    units: Annotated[str | None, Option(help="SI or US, in place of a model's.")] = None,
    standard: StandardOption = None,
    case_types: CaseTypeOption = None,
    shared: SharedOption = None,
    packages: Annotated[Packages, Option(help="Whose calc packages to write.")] = Packages.none,
    book: Annotated[
        bool, Option("--book", help="Write book.pdf: a summary, and the briefs that matter.")
    ] = False,
    design: Annotated[
        bool, Option("--design", help="Choose a few cages for each section, and check with those.")
    ] = False,
    signed_off: SignedOffOption = None,
    no_pdf: Annotated[bool, Option("--no-pdf", help="Do not set the packages' PDFs.")] = False,
    jobs: Annotated[
        int | None, Option(min=1, max=61, metavar="N", help="Processes. By default, all cores.")
    ] = None,
    method: MethodOption = Method.moment,
    strict: StrictOption = False,
    as_json: JsonOption = False,
    *,
    table: "TableOptions",
) -> None:
    """Check a building. Exit 1 if a load fails, and 2 if anything could not be checked."""
    from symcalc.batch.building import BOOK, Batch, Settings
    from symcalc.batch.cage_schedule import SCHEDULE, write_designs
    from symcalc.batch.designing import design_building
    from symcalc.batch.roster import Roster, Sources
    from symcalc.batch.summary import FILES, write_summary
    from symcalc.io.atomic import naming_stale, refuse_overwrite
    from symcalc.io.models.settings import ModelOptions

    tables = shared_tables(shared, standard, case_types)
    model = ModelOptions(code, units, fy, wall_bars, wall_cover, tables, placeholders=design)
    settings = Settings(
        output, method.value, packages.value, not no_pdf, jobs, strict, book, signed_off
    )
    names = (*FILES, *[BOOK] * book, *[SCHEDULE] * design)
    with naming_stale(output / name for name in names):
        with _progress_bar() as progress:
            roster = Roster(Sources(sections, loads, assign, table, model, design))
            for name in names:
                refuse_overwrite(output / name, roster.inputs)
            designs = design_building(roster, output, jobs, progress) if design else None
            building = Batch(roster).run(settings, progress)
        designed = write_designs(designs, building, output, roster.inputs) if designs else []
        paths = write_summary(building, output, roster.inputs) + [output / BOOK] * book + designed
    print_notes(building.notes)
    _print_errors(building)
    if as_json:
        cages = {"cages": designs.as_json()} if designs else {}
        print_json(building.as_json() | cages)
    else:
        _print_results(building, paths)
    raise typer.Exit(0 if building.ok else 1 if building.is_complete else 2)


@contextmanager
def _progress_bar() -> Iterator["Progress"]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    console.quiet = not console.is_terminal  # Rich 13 ends even a disabled bar with a blank line.
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
    task = bar.add_task("Reading", total=None)
    with bar:
        yield (
            lambda stage, done, total: (
                bar.update(task, completed=done)
                if done
                else bar.reset(task, total=total, description=stage)
            )
        )


def _print_errors(building: "Building") -> None:
    from symcalc.io.tables.wording import listed

    titles: dict[str, list[str]] = {error: [] for error in building.errors}
    for member in building.members:
        if member.finding.error:
            titles.setdefault(member.finding.error, []).append(member.title)
    lines = [": ".join(filter(None, (listed(names), error))) for error, names in titles.items()]
    if len(lines) > MOST_ROWS:
        lines[MOST_ROWS:] = [f"{len(lines) - MOST_ROWS:,} more are in the summary."]
    for line in lines:
        typer.echo(printable(f"error: {line}"), err=True)


def _print_results(building: "Building", paths: list[Path]) -> None:
    from symcalc.checks.verdict import ratio_text
    from symcalc.io.tables.wording import counted

    checked = building.worst_first()
    rows = [
        [
            *(member.title, member.section, member.finding.case, member.finding.location),
            *(ratio_text(load.greatest_ratio), member.finding.verdict),
            member.finding.detailing_verdict,
        ]
        for member, load in checked[:MOST_ROWS]
    ]
    if rows:
        title = f"The worst {MOST_ROWS} of {len(checked):,}" if len(checked) > MOST_ROWS else ""
        headers = ["Member", "Section", "Case", "Location", "Ratio", "Verdict", "Detailing"]
        print_table(title, headers, rows, text_columns=4)
        typer.echo()
    packages = sum(bool(member.finding.package) for member in building.members)
    written = (
        [*paths, f"{counted(packages, 'package')} in {paths[0].parent / 'packages'}"]
        if packages
        else paths
    )
    for each in written:
        typer.echo(printable(f"Wrote {each}"))
    typer.echo(printable("\n".join(building.lines())))
