"""Bars as a drawing calls them out: "12-#9", "12T25", "#4@12", "H10-200 EF"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from symcalc.errors import InputError
from symcalc.model.bar_sizes import is_size
from symcalc.model.numbers import Plain, plain, shown, split_quantity
from symcalc.model.table import listing

_LONGEST = 80
_DASHES = str.maketrans("‐‑–—−", "-----")
_EACH_FACE = re.compile(r"[\s,]*(?<![a-z])(e\.?\s?f\.?|each face|both faces)$", re.IGNORECASE)
_ON_CENTRE = re.compile(r"\s*(o\.?\s?c\.?|o/c|c/c|c\.c\.?|ctrs?\.?|crs\.?|cts\.?)$", re.IGNORECASE)
_BEFORE_SPACING = re.compile(r"@|\bat\b|[-/]", re.IGNORECASE)
# A count is set off from its size by brackets, by a sign, or by the size's own letter.
_COUNT = re.compile(
    r"\((\d+)\)[\s-]*|(\d+)(?:\s*(?:nos\b\.?|[x×])[\s-]*|[\s-]+|(?=[^\d.]))", re.IGNORECASE
)


@dataclass(frozen=True)
class Callout:
    """A bar's `size`, with whatever else the text says. A bare `spacing` is in the file's units."""

    size: str
    count: int | None = None
    spacing: Plain | None = None
    each_face: bool = False

    def in_words(self) -> str:
        count = f"{self.count} bars" if self.count else "bars"
        return f"{count} of size {self.size}" + (f" at {self.spacing}" if self.spacing else "")


def read_callout(text: str) -> Callout:
    """What `text` calls out. Text that is no callout is all `size`, for `find_size` to judge."""
    if len(text) > _LONGEST or is_size(text):
        return Callout(text)
    rest, each_face = _EACH_FACE.subn("", text.translate(_DASHES).strip())
    readings = list(dict.fromkeys(_readings(_ON_CENTRE.sub("", rest))))
    if len(readings) > 1:
        raise InputError(
            f"{shown(text)} may mean {listing(reading.in_words() for reading in readings)}",
            'Put a count in brackets, as in "(12) Ø25", or a spacing after @, as in "Ø12@250".',
        )
    return replace(readings[0], each_face=bool(each_face)) if readings else Callout(text)


def spaced_bars(text: str) -> Callout:
    """The callout of bars that have a size and a spacing, and no count."""
    callout = read_callout(text)
    if callout.spacing is None or callout.count is not None:
        raise InputError(
            f"{shown(text)} is not a bar's size and a spacing", 'Write "#4@12" or "H10-200".'
        )
    return callout


def _readings(text: str) -> Iterator[Callout]:
    yield from _counted(text)
    for mark in _BEFORE_SPACING.finditer(text):
        spacing = _spacing(text[mark.end() :], needs_bare=mark[0] in "-/")
        if spacing is not None:
            for callout in _counted(text[: mark.start()].strip()):
                yield replace(callout, spacing=spacing)


def _counted(text: str) -> Iterator[Callout]:
    # `is_size` overlooks hyphens and spaces, but between digits they part two numbers.
    def is_one_size(part: str) -> bool:
        return is_size(part) and not re.search(r"\d[\s-]+\d", part)

    if is_one_size(text):
        yield Callout(text)
    match = _COUNT.match(text)
    if match and int(match[1] or match[2]) and is_one_size(text[match.end() :]):
        yield Callout(text[match.end() :], int(match[1] or match[2]))


def _spacing(text: str, needs_bare: bool) -> Plain | None:
    """After a hyphen, "25M" and "25Ø" are sizes, and not lengths."""
    try:
        number, unit = split_quantity(text)
    except InputError:
        return None
    if number <= 0 or (needs_bare and unit and is_size(text)):
        return None
    return text.strip() if unit else plain(number)
