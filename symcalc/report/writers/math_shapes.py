"""Converting math quickly: lines that differ only in their numbers are converted once."""

import re
from collections.abc import Callable
from functools import lru_cache

# Digits straight after a letter or a script sign may be single arguments, as in x^23.
_NUMBER = re.compile(r"(?<![\w^.])\d+(?:\.\d+)?")
_PLACEHOLDER = re.compile(r"97(\d{5})79")


def by_shape(convert: Callable[[str], str]) -> Callable[[str], str]:
    """`convert`, made fast. It must copy numbers unchanged from its input to its output."""

    @lru_cache(maxsize=4096)
    def template(shape: str) -> list[str] | None:
        parts = _PLACEHOLDER.split(convert(shape))
        return parts if sorted(parts[1::2]) == _PLACEHOLDER.findall(shape) else None

    @lru_cache(maxsize=4096)
    def converted(latex: str) -> str:
        numbers: list[str] = []

        def hold(found: re.Match[str]) -> str:
            numbers.append(found[0])
            return f"97{len(numbers) - 1:05d}79"

        parts = None if _PLACEHOLDER.search(latex) else template(_NUMBER.sub(hold, latex))
        if parts is None:
            return convert(latex)
        return "".join(numbers[int(part)] if i % 2 else part for i, part in enumerate(parts))

    return converted
