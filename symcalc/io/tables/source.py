"""Finding the table in a file: its separator or its sheet, and its head."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from symcalc.errors import InputError
from symcalc.io.tables.delimited import SEPARATORS, text_rows
from symcalc.io.tables.head import COMPLETE, HEAD_ROWS, Head, Row, find_head
from symcalc.io.tables.headers import Vocabulary
from symcalc.io.tables.s2k import FORCES, is_s2k, s2k_rows
from symcalc.io.tables.wording import listed, quoted
from symcalc.io.text import decode, encoding_notes, read_bytes
from symcalc.limits import MAX_ROWS, MAX_TABLE_BYTES

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_HEAD_BYTES = 1_000_000


@dataclass
class Source:
    """A table as it was found in a file, before its cells are read.

    `first_rows` holds the head and some data; `later_rows` yields the rest. `formats` holds the
    units that each column's number formats show. `unplaced_units` and `hides_errors` are those of
    its workbook.
    """

    head: Head
    first_rows: Sequence[Row]
    later_rows: Iterator[Row]
    separator: str = ""
    sheet: str = ""
    notes: list[str] = field(default_factory=list)
    formats: Mapping[int, set[str]] = field(default_factory=dict)
    unplaced_units: Sequence[str] = ()
    hides_errors: bool = False

    def place(self, row: int, column: str = "") -> str:
        sheet = f"sheet {quoted(self.sheet)}, " if self.sheet else ""
        return f"{sheet}row {row}" + (f", column {quoted(column)}" if column else "")


def open_table(path: Path | str, words: Vocabulary, sheet: str | None) -> Source:
    content = read_bytes(path, MAX_TABLE_BYTES)
    if is_workbook(content):
        return _open_workbook(content, words, sheet)
    if sheet is not None:
        raise InputError("is a text table, which has no sheets", "Leave out --sheet.")
    text = as_utf8(content)
    source = _open_s2k(text, words) if is_s2k(text) else _open_text(text, words)
    source.notes += encoding_notes(content)
    return source


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def as_utf8(content: bytes) -> bytes:
    return decode(content).rstrip("\x1a").encode(errors="replace")


def refuse_too_many_rows(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"has more rows than the limit of {MAX_ROWS:,}", "Split it.")


def source_of(rows: Iterator[Row], words: Vocabulary) -> Source | None:
    first_rows = list(islice(rows, HEAD_ROWS))
    head = find_head(first_rows, words)
    return Source(head, first_rows, rows) if head else None


def _open_s2k(content: bytes, words: Vocabulary) -> Source:
    if not (source := source_of(s2k_rows(content.decode()), words)):
        raise _no_headings()
    source.sheet = FORCES
    return source


def _open_text(content: bytes, words: Vocabulary) -> Source:
    if not content or content.isspace():
        raise InputError("is empty", "Give it the headings name, P, Mx, My and a row per load.")
    refuse_too_many_rows(content.count(b"\n") - HEAD_ROWS)
    found, failure = [], None
    for separator in SEPARATORS:
        if content.find(separator.encode(), 0, _HEAD_BYTES) < 0 and separator != ",":
            continue
        try:
            source = source_of(text_rows(content, separator), words)
        except InputError as error:
            source, failure = None, failure or error
        if source:
            source.separator = separator
            if source.head.rank == COMPLETE:
                return source
            found.append(source)
        elif failure:
            break
    if found and not failure:
        return max(found, key=lambda source: source.head.rank)
    raise failure or _no_headings()


def _open_workbook(content: bytes, words: Vocabulary, wanted: str | None) -> Source:
    from symcalc.io.tables.workbook import Workbook

    book = Workbook(content)
    names = book.visible_sheets
    if wanted is not None:
        names = [name for name in book.sheets if name.casefold() == wanted.casefold()]
        if not names:
            mend = f"Its sheets are {listed([*map(quoted, book.sheets)])}."
            raise InputError(f"has no sheet {quoted(wanted)}", mend)
    found = {name: source for name in names if (source := source_of(book.rows(name), words))}
    if not found:
        raise _no_headings()
    best = max(source.head.rank for source in found.values())
    found = {name: source for name, source in found.items() if source.head.rank == best}
    if len(found) > 1:
        raise InputError(
            f"has a table on several sheets: {listed([*map(quoted, found)])}",
            "Choose one with --sheet.",
        )
    [(name, source)] = found.items()
    source.sheet, source.formats = name, book.format_units(name)
    source.unplaced_units, source.hides_errors = book.unplaced_units, book.hides_errors
    if others := [quoted(other) for other in book.sheets if other != name]:
        source.notes.append(f"Read the sheet {quoted(name)}, and not {listed(others)}.")
    return source


def _no_headings() -> InputError:
    return InputError(
        f"no row among the first {HEAD_ROWS} names a column for the axial force",
        "Head the columns name, P, Mx, My, keep the headings of the analysis program, or name "
        'them, as in --columns "P=Fz,Mx=My,My=-Mz".',
    )
