"""File names for members, whatever the members are called."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

_LONGEST = 60
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def distinct_stems(titles: Iterable[str]) -> list[str]:
    """Safe for TeX and for Windows, and distinct where letter case is not."""
    seen: Counter[str] = Counter()
    stems = []
    for base in map(_safe, titles):  # None holds an underscore, so a numbered one is new.
        seen[base.lower()] += 1
        number = seen[base.lower()]
        stems.append(base if number == 1 else f"{base}_{number}")
    return stems


def _safe(title: str) -> str:
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", title) if not unicodedata.combining(c)
    )
    stem = "-".join(re.findall(r"[A-Za-z0-9]+", letters))[:_LONGEST] or "member"
    return f"member-{stem}" if _DEVICES.fullmatch(stem) else stem
