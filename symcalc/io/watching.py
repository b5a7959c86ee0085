"""Telling when an input file, or any file that it names, has changed."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from symcalc.errors import InputError
from symcalc.io.text import read_bytes, read_text
from symcalc.limits import MEGABYTE

_FILE_NAME = re.compile(r"""(?="([^"\n]{1,250}\.[A-Za-z]\w*)"|'([^'\n]{1,250}\.[A-Za-z]\w*)')""")

Snapshot = dict[Path, object]


def snapshot(source: Path, others: Iterable[Path | None] = ()) -> Snapshot:
    """Something that differs whenever one of the files does, or comes or goes."""
    return {path: _state(path) for path in (source, *filter(None, others), *_named_in(source))}


def _named_in(source: Path) -> list[Path]:
    """Whatever is quoted and looks like a file's name, such as an annex or a logo.

    The text is searched, not parsed, so that this works for a file with a mistake in it.
    """
    with suppress(InputError):
        names = ("".join(found) for found in _FILE_NAME.findall(read_text(source)))
        return [source.parent / name for name in names]
    return []


def _state(path: Path) -> object:
    try:
        stat = path.stat()
        # Two quick saves may leave the same time and size.
        content = read_bytes(path) if path.is_file() and stat.st_size <= MEGABYTE else None
    except (OSError, ValueError):
        return None
    return stat.st_mtime_ns, stat.st_size, stat.st_ino, content
