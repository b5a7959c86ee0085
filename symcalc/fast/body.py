"""A section and its materials as arrays, in coherent units and about the gross centroid.

The last axis of every array has one entry, or one for each sample of a sweep.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from sympy import Expr

from symcalc.fast.kernels import MATERIALS, LawKind
from symcalc.model.geometry import Geometry
from symcalc.model.loads import Floats
from symcalc.section.properties import AXES
from symcalc.section.section import Section
from symcalc_derivations.core.arrays import kernel, replay
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import properties

Index = Any  # a slice or an array of rows


def pick(values: Any, rows: Index) -> Any:
    """Some samples of an array, or the array itself where all samples share it."""
    return values if np.ndim(values) == 0 or values.shape[-1] == 1 else values[..., rows]


@dataclass(frozen=True, eq=False)
class Shape:
    """`vertices` is (x, y); `discs` is (x, y, radius, sign); `bars` is (x, y, area)."""

    vertices: Floats
    following: Any  # the index of each vertex's successor in its ring
    discs: Floats
    bars: Floats

    @classmethod
    def of(cls, geometry: Geometry, value: Callable[[Expr], Any] = float) -> Shape:
        """`value` turns a coordinate into a number, or into an array of samples."""

        def table(rows: Sequence[Sequence[Any]], columns: int) -> Floats:
            cells = [value(cell) for row in rows for cell in row]
            samples = max(
                (np.size(cell) for cell in cells if not isinstance(cell, float)), default=1
            )
            if samples > 1:
                cells = [np.broadcast_to(cell, samples) for cell in cells]
            grid = np.array(cells, dtype=float).reshape(len(rows), columns, samples)
            return np.ascontiguousarray(grid.transpose(1, 0, 2))

        following: list[int] = []
        for ring in geometry.rings:
            following += np.roll(np.arange(len(ring)) + len(following), -1).tolist()
        return cls(
            table([point for ring in geometry.rings for point in ring], 2),
            np.array(following, dtype=np.intp),
            table([(d.x, d.y, d.radius, -1 if d.is_hole else 1) for d in geometry.discs], 4),
            table([(bar.x, bar.y, bar.area) for bar in geometry.bars], 3),
        )._centred()

    def _centred(self) -> Shape:
        # A drawing's coordinates can be huge, so come near the section before integrating.
        near = self._seen_from(self.bars[:2, 0, :1])
        area, *moments = near.integrals()[:3]
        return near._seen_from(np.array(moments) / area)

    def _seen_from(self, origin: Floats) -> Shape:
        def moved(table: Floats) -> Floats:
            shift = np.zeros((len(table), 1, origin.shape[-1]))
            shift[:2, 0] = origin
            return table - shift

        return Shape(moved(self.vertices), self.following, moved(self.discs), moved(self.bars))

    def integrals(self) -> list[Floats]:
        """The gross section's area, then its integrals of x, y, x², y² and (x + y)²."""
        (x, y), (disc_x, disc_y, radius, sign) = self.vertices, self.discs
        x_2, y_2 = x[self.following], y[self.following]
        edge = kernel(properties.edge_area)(x, y, x_2, y_2)
        disc = sign * kernel(properties.disc_area)(radius)
        sums = [edge.sum(0) + disc.sum(0)]
        for start, end, centre in ((x, x_2, disc_x), (y, y_2, disc_y)):
            first = kernel(properties.edge_first_moment)(edge, start, end)
            sums.append(first.sum(0) + kernel(properties.first_moment)(disc, centre).sum(0))
        for start, end, centre, stretch in (
            (x, x_2, disc_x, 1),
            (y, y_2, disc_y, 1),
            (x + y, x_2 + y_2, disc_x + disc_y, np.sqrt(2)),
        ):
            second = kernel(properties.edge_second_moment)(edge, start, end)
            circles = kernel(properties.disc_second_moment)(disc, stretch * radius, centre)
            sums.append(second.sum(0) + circles.sum(0))
        return sums

    @cached_property
    def bar_weights(self) -> Floats:
        """What turns the bars' stresses into P, Mx and My."""
        x, y, area = self.bars
        return np.array([area, area * y, area * x])

    @property
    def samples(self) -> int:
        return max(table.shape[-1] for table in (self.vertices, self.discs, self.bars))

    def take(self, rows: Index) -> Shape:
        if self.samples == 1:
            return self
        vertices, discs, bars = (pick(t, rows) for t in (self.vertices, self.discs, self.bars))
        return Shape(vertices, self.following, discs, bars)


@dataclass(frozen=True, eq=False)
class Body:
    """`values` holds the MATERIALS, the reduction's limits and the axial limits, by name."""

    kind: LawKind
    shape: Shape
    values: Mapping[str, Any]
    phi_rules: tuple[Formula, ...] = ()  # by strain, then by load
    held_shares: Floats | None = None  # which bars displace concrete, where that never changes
    is_compiled: bool = False

    @classmethod
    def of(
        cls, section: Section, shape: Shape | None = None, arrays: Mapping[Step, Any] | None = None
    ) -> Body:
        """For a sweep, `arrays` replaces some of the setup's steps and `shape` its geometry."""
        steps = _named_steps(section)
        found = replay(steps.values(), arrays) if arrays else {s: float(s) for s in steps.values()}
        values = dict.fromkeys(MATERIALS, 0.0) | {
            name: (found[step] if np.ndim(found[step]) else float(found[step]))
            * step.kind.size(section.system)
            for name, step in steps.items()
        }
        reduction = section.laws.reduction
        rules = (reduction.by_strain, reduction.by_load) if reduction and reduction.applies else ()
        return cls(
            _law_kind(section, values["n"]),
            shape or Shape.of(section.model.geometry),
            values,
            tuple(rule for rule in rules if rule),
        )

    @cached_property
    def materials(self) -> tuple[Any, ...]:
        return tuple(self.values[name] for name in MATERIALS)

    @cached_property
    def samples(self) -> int:
        return max(self.shape.samples, *map(np.size, self.values.values()))

    @property
    def has_steps(self) -> bool:
        """Whether a bar's force jumps as the block's edge passes it."""
        return self.kind.displaced == "share" and self.held_shares is None

    @property
    def may_narrow(self) -> bool:
        return "sigma_full" in self.values

    def at_full_stress(self) -> Body:
        """The body as it is where its compressed zone does not narrow."""
        values = dict(self.values)
        full = values.pop("sigma_full")
        is_own = self.held_shares is None and np.all(values["sigma_lost"] == values["sigma_c"])
        lost = full if is_own else values["sigma_lost"]
        return replace(self, values=values | {"sigma_c": full, "sigma_lost": lost})

    def take(self, rows: Index) -> Body:
        if self.samples == 1:
            return self
        values = {name: pick(value, rows) for name, value in self.values.items()}
        held = pick(self.held_shares, rows)
        return Body(
            self.kind, self.shape.take(rows), values, self.phi_rules, held, self.is_compiled
        )


def _law_kind(section: Section, exponent: Any) -> LawKind:
    concrete, steel, convention = (
        section.laws.concrete,
        section.laws.steel,
        section.options.displaced_concrete,
    )
    is_curved = concrete.exponent is not None
    return LawKind(
        is_curved,
        next((whole for whole in (1, 2) if np.all(exponent == whole)), None),
        concrete.pivot_strain is not None,
        steel.hardening is not None,
        steel.factor is not None,
        "none"
        if convention == "ignore"
        else "curve"
        if is_curved and convention == "deduct"
        else "share",
    )


def _named_steps(section: Section) -> dict[str, Step]:
    concrete, steel, reduction = section.laws.concrete, section.laws.steel, section.laws.reduction
    stress = concrete.narrowed_stress or concrete.stress
    is_first_layer = section.options.displaced_concrete == "first-layer"
    steps = {
        "sigma_c": stress,
        "sigma_full": concrete.stress if concrete.narrowed_stress else None,
        "sigma_lost": (concrete.first_layer_stress or stress) if is_first_layer else stress,
        "eps_cu": concrete.ultimate_strain,
        "beta_1": concrete.depth_factor,
        "eps_0": concrete.peak_strain,
        "n": concrete.exponent,
        "eps_p": concrete.pivot_strain,
        "Es": steel.modulus,
        "fy": steel.strength,
        "eps_y": steel.yield_strain,
        "phi_s": steel.factor,
        "Eh": steel.hardening,
        "eps_ud": steel.strain_limit,
        "squash": section.limits.squash,
        "cap": section.limits.cap,
        "tension": section.limits.tension,
        **{f"e_{axis}": section.minimum_eccentricity(axis) for axis in AXES},
    }
    if reduction:
        steps |= dict(zip(("eps_ty", "eps_tc", "phi_c", "phi_t"), reduction.limits, strict=True))
        steps["low_load"] = reduction.low_load
    return {name: step for name, step in steps.items() if step is not None}


def body_of(section: Section) -> Body:
    return section.shared(Body.of)
