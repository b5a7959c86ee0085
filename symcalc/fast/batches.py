"""Splits many rows into batches that bound the memory, each with the body that it needs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from symcalc.errors import InputError
from symcalc.fast.body import Body
from symcalc.fast.forces import View
from symcalc.fast.narrowing import FLAT
from symcalc.model.loads import Floats

MOST_ROWS = 100_000
MOST_CELLS = 2_000_000  # rows times bars


def sine_and_cosine(degrees: Floats) -> tuple[Floats, Floats]:
    """Exactly 0 and ±1 on the axes."""
    radians, is_square = np.radians(degrees), degrees % 90 == 0
    sin, cos = np.sin(radians), np.cos(radians)
    return np.where(is_square, np.rint(sin), sin), np.where(is_square, np.rint(cos), cos)


def not_uniaxial() -> InputError:
    return InputError(
        'displaced_concrete = "first-layer" is defined only for bending about x or y alone, '
        "of a section that is symmetric about the plane of bending",
        'Use "deduct" for biaxial bending.',
        "assumptions.displaced_concrete",
    )


def _with_first_layer(body: Body, degrees: float) -> Body:
    view = View(body.shape, *sine_and_cosine(np.array([degrees])))
    return replace(body, held_shares=(view.bars <= view.bars.min(0) + FLAT * view.h).astype(float))


def batches(
    body: Body, count: int, samples: Any = None, faces: Floats | None = None
) -> Iterator[tuple[Any, Body]]:
    """Rows and their body. `samples` gives each row's sample of a sweep.

    `faces` gives each row's compressed side in degrees, where the first layer displaces concrete.
    """
    if faces is None or not count:
        groups = [(np.arange(count), body)]
    elif np.any(faces % 90):
        raise not_uniaxial()
    else:
        sides = np.unique(faces % 360)
        groups = [(np.flatnonzero(faces % 360 == f), _with_first_layer(body, f)) for f in sides]
    size = min(MOST_ROWS, max(MOST_CELLS // body.shape.bars.shape[1], 1))
    for rows, facing in groups:
        for start in range(0, max(len(rows), 1), size):
            batch = rows[start : start + size]
            yield batch, facing if body.samples == 1 else facing.take(samples[batch])


def store(columns: dict[str, Any], batch: dict[str, Any], rows: Any, count: int) -> None:
    for key, values in batch.items():
        if len(rows) == count:
            columns[key] = values
        else:
            if key not in columns:
                columns[key] = np.empty(count, values.dtype)
            columns[key][rows] = values
