"""File names for members, whatever the members are called."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, count

_LONGEST = 60
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def distinct_stems(titles: Iterable[str]) -> list[str]:
    """Safe for TeX and for Windows, and distinct where letter case is not."""
    stems: dict[str, str] = {}
    for title in titles:
        base = _safe(title)
        candidates = chain([base], (f"{base}_{number}" for number in count(2)))
        stem = next(stem for stem in candidates if stem.lower() not in stems)
        stems[stem.lower()] = stem
    return list(stems.values())


def _safe(title: str) -> str:
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", title) if not unicodedata.combining(c)
    )
    stem = "-".join(re.findall(r"[A-Za-z0-9]+", letters))[:_LONGEST] or "member"
    return f"member-{stem}" if _DEVICES.fullmatch(stem) else stem
