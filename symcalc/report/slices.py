"""What a diagram shows: cuts, contours or surfaces of one or more columns, in one set of units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from symcalc.column import Column
from symcalc.errors import InputError, SolverError, naming
from symcalc.report import curves
from symcalc.report.cells import float_text
from symcalc.report.curves import Points
from symcalc_derivations.core.units import FORCE, MOMENT, Kind, to_coherent

View = Literal["cut", "contour", "surface"]
BASES = {"design": ("design",), "nominal": ("nominal",), "both": ("design", "nominal")}


@dataclass(frozen=True, eq=False)
class Slice:
    """`at` is a cut's direction or a contour's axial load. A `series` has one colour."""

    name: str
    basis: str
    at: float
    series: int
    points: Points
    cap: float


@dataclass
class Slices:
    """All values are in the units of the first column. `notes` says what was left out."""

    columns: Sequence[Column]
    view: View
    at: Sequence[float]
    found: list[Slice] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def unit(self, kind: Kind) -> str:
        return kind.unit(self.columns[0].setup.system)

    def place(self, at: float) -> str:
        """Where a slice was taken, in words."""
        if self.view == "cut":
            return {0.0: "about x", 90.0: "about y"}.get(at, f"at {at:g}°")
        return (
            f"P = {float_text(at, 7)} {self.unit(FORCE)}" if self.view == "contour" else "surface"
        )


def take_slices(
    columns: Sequence[Column],
    directions: Sequence[float] = (),
    axial: Sequence[float] = (),
    surface: bool = False,
    basis: str | None = None,
) -> Slices:
    """By default a lone design curve comes with its nominal one, and overlays keep their bases."""
    slices = _request(columns, directions, axial, surface)
    is_lone = len(columns) == len(slices.at) == 1 and not surface
    for number, (column, name) in enumerate(zip(columns, _names(columns), strict=True)):
        own = column.model.options.basis
        for wanted in BASES[basis or ("both" if is_lone and own == "design" else own)]:
            on_basis = column if wanted == own else curves.variant(column, basis=wanted)
            for index, at in enumerate(slices.at):
                with naming(column.model.source):
                    _add(slices, on_basis, name, at, number * len(slices.at) + index)
    if not slices.found:
        raise InputError(" ".join(slices.notes), "Give an axial load within the limits.", "--axial")
    return slices


def _request(
    columns: Sequence[Column], directions: Sequence[float], axial: Sequence[float], surface: bool
) -> Slices:
    if bool(directions) + bool(axial) + surface > 1:
        mend = "Give only one of --direction, --axial and --surface."
        raise InputError("a diagram shows cuts, contours or the surface", mend)
    if not all(map(math.isfinite, (*directions, *axial))):
        raise InputError(
            "is not a finite number", "Give a number.", "--axial" if axial else "--direction"
        )
    if axial:
        return Slices(columns, "contour", list(dict.fromkeys(map(float, axial))))
    turns = [float(direction % 360) for direction in directions or [0]]
    return Slices(columns, "surface" if surface else "cut", list(dict.fromkeys(turns)))


def _names(columns: Sequence[Column]) -> list[str]:
    """Each file's stem, or its path where stems repeat."""
    sources = [column.model.source for column in columns]
    stems = [path.stem if path else f"column {n}" for n, path in enumerate(sources, 1)]
    return [
        str(p) if p and stems.count(stem) > 1 else stem
        for p, stem in zip(sources, stems, strict=True)
    ]


def _add(slices: Slices, column: Column, name: str, at: float, series: int) -> None:
    own, shown = column.setup.system, slices.columns[0].setup.system
    force, moment = (float(to_coherent(k, own, shown) / k.size(shown)) for k in (FORCE, MOMENT))
    basis, limits = column.model.options.basis, column.setup.limits
    low, high = force * float(limits.tension), force * float(limits.cap)
    if slices.view == "contour":
        points = _contour(column, at / force) if low < at < high else None
    else:
        points = curves.cut(column, at) if slices.view == "cut" else curves.surface(column)
    if points is None:
        reach = f"{low:.6g} to {high:.6g} {slices.unit(FORCE)}"
        slices.notes.append(
            f"{name} has no {basis} contour at {slices.place(at)}: its limits are {reach}."
        )
    else:
        converted = Points(points.P * force, points.Mx * moment, points.My * moment)
        slices.found.append(Slice(name, basis, at, series, converted, high))


def _contour(column: Column, P: float) -> Points | None:
    """Just under the limit, a zone that narrows may leave some directions without a state."""
    try:
        return curves.contour(column, P, 120)
    except SolverError:
        return None
