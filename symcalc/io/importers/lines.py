"""Lines of numbers, and the counted lists in which spColumn's files hold points, bars and loads."""

import re
from collections import deque
from collections.abc import Iterable

from symcalc.errors import InputError
from symcalc.io.importers.draft import Numbers
from symcalc.io.tables.wording import counted, quoted
from symcalc.limits import MAX_DIGITS, MAX_EXPONENT

MAX_LOADS = 100_000

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_EXPORT_AGAIN = "Mend the line, or save the file again from spColumn."


class Lines:
    """Numbered lines of cells, read from the top. `title` names them in errors."""

    def __init__(self, lines: Iterable[tuple[int, list[str]]], title: str = "") -> None:
        self._lines, self._title = deque(lines), title
        self._last = 0

    def __bool__(self) -> bool:
        return bool(self._lines)

    def width(self, ahead: int) -> int:
        """The number of values in a coming line; 0 past the end."""
        return len(self._lines[ahead][1]) if ahead < len(self._lines) else 0

    def refusal(self, cause: str, mend: str = _EXPORT_AGAIN) -> InputError:
        where = (self._title, f"line {self._last}" if self._last else "")
        return InputError(cause, mend, ", ".join(filter(None, where)))

    def numbers(self, least: int, most: int | None = None) -> list[float]:
        if not self._lines:
            raise self.refusal("ends before all its values are given")
        self._last, cells = self._lines.popleft()
        if not least <= len(cells) <= (most or least):
            expected = f"{least} to {most}" if most else least
            raise self.refusal(f"has {counted(len(cells), 'value')}, not {expected}")
        return [self._number(cell) for cell in cells]

    def count(self, what: str, most: int) -> int:
        [number] = self.numbers(1)
        if number < 0 or number != int(number):
            raise self.refusal(f"{number:g} is not a count of {what}")
        if number > most:
            raise self.refusal(f"has more than the limit of {most:,} {what}", "Give fewer.")
        return int(number)

    def counted_rows(self, width: int, what: str, most: int) -> list[Numbers]:
        """A count, then that many lines. No lines at all stand for a count of 0."""
        count = self.count(what, most) if self else 0
        if count > len(self._lines):
            raise self.refusal(f"announces {count:,} {what}, but {len(self._lines):,} lines follow")
        return [self.numbers(width) for _ in range(count)]

    def whole_list(self, width: int, what: str, most: int) -> list[Numbers]:
        rows = self.counted_rows(width, what, most)
        self.finish(what)
        return rows

    def finish(self, what: str) -> None:
        if self._lines:
            self._last = self._lines[0][0]
            raise self.refusal(f"has more {what} than its count says", "Correct the count.")

    def _number(self, cell: str) -> float:
        text = cell.strip().replace("−", "-")
        if len(text) > MAX_DIGITS or not _NUMBER.fullmatch(text):
            mend = f"Write it with a decimal point and at most {MAX_DIGITS} digits."
            raise self.refusal(f"{quoted(cell)} is not a number", mend)
        if abs(float(text)) >= 10.0**MAX_EXPONENT:
            raise self.refusal(f"{quoted(cell)} is beyond the limit of 1e{MAX_EXPONENT}")
        return float(text)
