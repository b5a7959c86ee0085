"""A root of one rising function, by the secant method within a bracket.

The caller runs the loop, so that the function can be anything and the code still compiles.
"""

from typing import NamedTuple

MOST_TRIES = 110
RESOLUTION = 4e-16


class Search(NamedTuple):
    """`x` is the value to try next. `step` led to it, and `earlier_step` to the one before."""

    x: float
    low: float
    high: float
    slope: float
    last_miss: float
    step: float
    earlier_step: float


def begun(x: float, low: float, high: float, slope: float) -> Search:
    """The function is taken to be negative at `low` and positive at `high`."""
    return Search(x, low, high, slope, 0.0, 0.0, 0.0)


def advanced(search: Search, miss: float) -> Search:
    """From the function's value at `search.x`. Bisects whenever the secant is slow or strays."""
    x, low, high, slope, last_miss, last_step, earlier_step = search
    if last_step != 0.0:
        slope = (miss - last_miss) / last_step
    if miss < 0.0:
        low = x
    else:
        high = x
    target = x - miss / slope if slope > 0.0 else low
    if not low < target < high or 0.0 < abs(earlier_step) < 1.5 * abs(target - x):
        target = (low + high) / 2
    return Search(target, low, high, slope, miss, target - x, last_step)


def is_spent(search: Search) -> bool:
    return search.high - search.low <= RESOLUTION * (abs(search.x) + 1e-3)
