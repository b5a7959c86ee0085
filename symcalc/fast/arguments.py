"""Checks and broadcasts what a script passes to the fast mode."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from symcalc.errors import InputError
from symcalc.model.loads import Floats


def flattened(*arrays: Any) -> tuple[tuple[int, ...], Sequence[Any]]:
    try:
        spread = np.broadcast_arrays(*arrays)
    except ValueError:
        shapes = ", ".join(str(np.shape(array)) for array in arrays if np.ndim(array))
        raise InputError(f"the shapes {shapes} do not broadcast", "Give them one length.") from None
    return spread[0].shape, [array.ravel() for array in spread]


def as_numbers(name: str, values: Any) -> Floats:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError("is not a number or an array of them", "Give numbers.", name) from None


def finite(name: str, values: Any) -> Floats:
    numbers = as_numbers(name, values)
    refuse_where(
        name, numbers, ~np.isfinite(numbers), "is not finite", "Mend or remove that entry."
    )
    return numbers


def refuse_where(name: str, values: Floats, is_bad: Any, cause: str, mend: str) -> None:
    if is_bad.any():
        index = tuple(int(i) for i in np.argwhere(is_bad)[0])
        where = f"{name} at index {', '.join(map(str, index))}" if is_bad.size > 1 else name
        raise InputError(f"{np.broadcast_to(values, is_bad.shape)[index]:g} {cause}", mend, where)


def counted(name: str, count: int) -> int:
    if not isinstance(count, int | np.integer) or count < 1:
        raise InputError(f"{count!r} is not a count", "Give a whole number, 1 or more.", name)
    return int(count)
