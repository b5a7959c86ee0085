"""`report --watch`: the brief page, written again each time that its input is saved."""

import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

import typer

from symcalc.io.tables.options import TableOptions
from symcalc.io.watching import Snapshot, snapshot
from symcalc.report.document import Document
from symcalc.report.live_page import LivePage
from symcalc.report.package import package_document, sign_off_for
from symcalc_cli.exits import INTERRUPTED, described
from symcalc_cli.options import chosen_loads, open_column
from symcalc_cli.output import print_notes, printable

POLL_SECONDS = 0.2


@dataclass(frozen=True)
class Sources:
    """What the page is made from."""

    file: Path
    loads: Path | None
    table: TableOptions
    signed_off: Path | None
    method: str

    @property
    def paths(self) -> list[Path | None]:
        return [self.file, self.loads, self.signed_off]

    def snapshot(self) -> Snapshot:
        return snapshot(self.file, self.paths)

    def read(self) -> tuple[Document, str]:
        """The brief package as the files now stand, and its verdict in a line."""
        column = open_column(self.file)
        loads = chosen_loads(column, self.loads, self.table) if self.loads else None
        has_loads = loads is not None or len(column.model.loads)
        verdict = column.check(loads, self.method) if has_loads else None
        sign_off = sign_off_for(column.model, self.signed_off)
        document = package_document(
            column.section, verdict, brief=True, linked=True, sign_off=sign_off
        )
        return (
            document,
            "No loads were checked." if verdict is None else verdict.conclusion.summary(),
        )


class Watch:
    """Keeps a page in step with its sources."""

    def __init__(self, page: LivePage, sources: Sources) -> None:
        self._page, self._sources = page, sources
        self._shown: Snapshot | None = None

    def update(self) -> None:
        """Writes the page again if a file has changed. Any mistake takes the verdict's place."""
        if (files := self._sources.snapshot()) == self._shown:
            return
        self._shown = None
        self._page.withdraw()
        try:
            document, outcome = self._sources.read()
            if self._sources.snapshot() != files:  # It was saved again meanwhile.
                return
            self._page.show(document)
        except Exception as error:
            _, message = described(error)
            outcome = f"error: {message}"
            self._page.show_mistake(message)
        self._shown = files
        typer.echo(printable(f"{time.strftime('%H:%M:%S')} {outcome}"))


def watch_report(sources: Sources, folder: Path) -> NoReturn:
    """Watches until it is interrupted."""
    path = folder / f"{sources.file.stem}.html"
    others = (path.with_suffix(suffix) for suffix in (".pdf", ".docx", ".tex", ".json"))
    print_notes(f"{p} is from an earlier run: do not rely on it." for p in others if p.exists())
    with suppress(KeyboardInterrupt), LivePage(path, sources.paths) as page:
        watch = Watch(page, sources)
        watch.update()
        typer.echo(
            printable(f"Open {path.resolve().as_uri()} in a browser. Ctrl-C stops watching.")
        )
        while True:
            time.sleep(POLL_SECONDS)
            watch.update()
    raise typer.Exit(INTERRUPTED)
