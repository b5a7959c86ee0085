"""The strength surface for a page that can turn it."""

import numpy as np

from symcalc.checks.verdict import Verdict
from symcalc.report import curves, diagrams
from symcalc.report.document import LoadPoint, Surface3D, SurfaceGrid
from symcalc.section.section import Section


def load_points(verdict: Verdict | None) -> list[LoadPoint]:
    return [
        LoadPoint(load.name, load.P, load.Mx, load.My, load.ok)
        for load in (() if verdict is None else verdict)
        if np.isfinite([load.Mx, load.My]).all()
    ]


def turning_surface(
    section: Section, nominal: Section | None, verdict: Verdict | None
) -> Surface3D | None:
    """The surface for the HTML page, or None if the assumptions define no biaxial strength."""
    options, loads = section.model.options, load_points(verdict)
    if options.displaced_concrete == "first-layer":
        return None
    return Surface3D(
        SurfaceGrid(*curves.surface(section)),
        SurfaceGrid(*curves.surface(nominal)) if nominal else None,
        diagrams.axes_of(section)[:3],
        loads,
        f"The {options.basis} strength surface{', with the loads as checked' * bool(loads)}.",
        options.basis == "nominal",
    )
