"""Rectangular columns in SI units, under any code."""

import numpy as np

import symcalc
from symcalc.model.codes import find_code

AS, IS, NZS, EC2_2023 = "AS 3600:2018", "IS 456:2000", "NZS 3101:2006", "EN 1992-1-1:2023"


def bars(area, points):
    return {"layout": "points", "area": area, "points": [list(map(float, p)) for p in points]}


def round_the_edge(area, x, y, across, up=None):
    """Bars out to ±x and ±y, with `across` in the top and the bottom and `up` in each side."""
    xs, ys = np.linspace(-x, x, across), np.linspace(-y, y, up or across)
    return bars(area, [(u, v) for u in xs for v in ys if abs(u) == x or abs(v) == y])


def column(code, fc, fy, b, h, *groups, section=(), steel=(), **tables):
    return symcalc.Column(
        code=code,
        concrete={find_code(code).concrete_key: fc},
        steel={"fy": fy, **dict(steel)},
        section={"shape": "rectangle", "b": b, "h": h, **dict(section)},
        bars=list(groups),
        **tables,
    )


def named(*roots):
    """The values under some steps, by the name of their formula."""
    steps = (step for root in roots for step in root.walk() if step.formula)
    return {step.formula.name.split(".")[1]: float(step) for step in steps}


def keys(verdict):
    return [reservation.key for reservation in verdict.reservations]
