"""The sections and loads that the benchmarks share."""

from typing import Any

import numpy as np
from timing import EXAMPLES

import symcalc


def example(name: str, **changes: Any) -> symcalc.Column:
    return symcalc.Column(**{**symcalc.load(EXAMPLES / f"{name}.toml").model.data, **changes})


def core_wall(bars: int, **changes: Any) -> symcalc.Column:
    """A C-shaped wall with about 1 % of steel, in two curtains of `bars` bars in all."""
    outline = [(0, 0), (120, 0), (120, 16), (16, 16), (16, 224), (120, 224), (120, 240), (0, 240)]
    points = []
    for cover in (3, 13):
        path = np.array([(117, cover), (cover, cover), (cover, 240 - cover), (117, 240 - cover)])
        run = np.concatenate([[0], np.cumsum(np.abs(np.diff(path, axis=0)).sum(1))])
        places = np.linspace(0, run[-1], bars // 2)
        points += (
            np.column_stack([np.interp(places, run, axis) for axis in path.T]).round(3).tolist()
        )
    return symcalc.Column(
        code="ACI 318-19",
        units="US",
        concrete={"fc": 5},
        steel={"fy": 60},
        section={"shape": "polygon", "outline": outline},
        bars=[{"layout": "points", "area": round(70 / bars, 4), "points": points}],
        **changes,
    )


def random_loads(column: symcalc.Column, count: int) -> Any:
    """P, Mx and My, evenly spread over the box that holds the design surface."""
    surface = column.fast().surface(12, 12)
    rng = np.random.default_rng(0)
    return [rng.uniform(v.min(), v.max(), count) for v in (surface.P, surface.Mx, surface.My)]
