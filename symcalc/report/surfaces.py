"""The strength surface for a page that can turn it."""

import numpy as np

from symcalc.checks.verdict import Verdict
from symcalc.column import Column
from symcalc.report import curves, diagrams
from symcalc.report.document import LoadPoint, Surface3D, SurfaceGrid


def load_points(verdict: Verdict | None) -> list[LoadPoint]:
    return [
        LoadPoint(load.name, load.P, load.Mx, load.My, load.ok)
        for load in (() if verdict is None else verdict)
        if np.isfinite([load.Mx, load.My]).all()
    ]


def turning_surface(
    column: Column, nominal: Column | None, verdict: Verdict | None
) -> Surface3D | None:
    """None where the assumptions define no biaxial strength."""
    options, loads = column.model.options, load_points(verdict)
    if options.displaced_concrete == "first-layer":
        return None
    return Surface3D(
        SurfaceGrid(*curves.surface(column)),
        SurfaceGrid(*curves.surface(nominal)) if nominal else None,
        diagrams.axes_of(column)[:3],
        loads,
        f"The {options.basis} strength surface{', with the loads as checked' * bool(loads)}.",
        options.basis == "nominal",
    )
