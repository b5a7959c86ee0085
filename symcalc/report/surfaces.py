"""The strength surface for a page that can turn it."""

import numpy as np

from symcalc.checks.verdict import Verdict
from symcalc.column import Column
from symcalc.report import curves, diagrams
from symcalc.report.document import LoadPoint, Surface3D, SurfaceGrid


def turning_surface(
    column: Column, verdict: Verdict | None, with_nominal: bool = True
) -> Surface3D | None:
    """None where the assumptions define no biaxial strength."""
    options = column.model.options
    if options.displaced_concrete == "first-layer":
        return None
    nominal = None
    if with_nominal and options.basis == "design":
        nominal = SurfaceGrid(*curves.surface(curves.variant(column, basis="nominal")))
    loads = [
        LoadPoint(load.name, load.P, load.Mx, load.My, load.ok)
        for load in (() if verdict is None else verdict)
        if np.isfinite([load.Mx, load.My]).all()
    ]
    axes = diagrams.axes_of(column)
    caption = f"The {options.basis} strength surface{', with the loads as checked' * bool(loads)}."
    return Surface3D(SurfaceGrid(*curves.surface(column)), nominal, axes[:3], loads, caption)
