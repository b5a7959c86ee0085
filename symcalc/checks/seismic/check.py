"""A special frame's column or a special wall. The check of shear has their design shear."""

from collections.abc import Iterator, Mapping
from functools import cached_property, partial

import numpy as np

from symcalc.checks.check import Check, Doubt, Reading
from symcalc.checks.job import Job
from symcalc.checks.seismic.parts import Part, Solved, frame_parts, wall_parts
from symcalc.checks.shear.check import ShearCheck
from symcalc.checks.shear.hinges import Hinges
from symcalc.checks.shear.paths import lines_of, merged
from symcalc.checks.shear.readings import restated
from symcalc.section.properties import ACROSS
from symcalc.section.reinforcement.lines import DetailingLine
from symcalc.section.webs import SIDES
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats
from symcalc_derivations.core.units import LENGTH, SI, to_coherent
from symcalc_derivations.methods.reservation import Reservation
from symcalc_derivations.methods.shear.seismic import FRAME
from symcalc_derivations.methods.shear.work import Work

# The keys of the reservations that a column's main bars can settle.
RULES_OF_A_CAGE = (
    "seismic.held_",
    "seismic.least_steel",
    "seismic.most_steel",
    "seismic.bar_count",
)
LOW_STOREY = 2700  # mm
_OF_SHEAR = {"V": "Ve", "Omega_v": "Omega_v", "omega_v": "omega_v"}
_LEAST_GOVERNS = ("spacing", "capacity", "sum_Mnc")


class SeismicCheck(Check):
    name = "seismic"

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.stated, self._rules = job.section.model.seismic, job.section.code.seismic
        self._is_frame = self.stated is not None and self.stated.system == FRAME
        self._derived: dict[tuple[str, int], tuple[Work, Solved]] = {}

    @cached_property
    def parts(self) -> list[Part]:
        if not (self.stated and self._rules):
            return []
        special = [each for each in self._shear.directions.values() if each.is_special]
        if self._is_frame:
            return list(frame_parts(self.job, self._rules)) if special else []
        return [part for direction in special for part in wall_parts(direction, self._rules)]

    @property
    def _shear(self) -> ShearCheck:
        return self.job.shared(ShearCheck)

    @cached_property
    def ratios(self) -> Floats:
        """Those of the strong-column sum. The other rules are of detailing, and have none."""
        each = (part.paths.column("strong_column") for part in self.parts)
        return np.fmax.reduce([np.zeros(len(self.job)), *each])

    @cached_property
    def columns(self) -> Mapping[str, Floats]:
        return {"seismic_ratio": self.ratios} if self.parts and self.ratios.any() else {}

    def reason(self, row: int) -> str:
        return "the columns at the joint are not strong enough for the beams"

    def reservations(self) -> Iterator[Reservation | Doubt]:
        if self.stated and not self.parts:
            where = "in a sweep" if self.job.sweep else "for this shape"
            text = f"The rules for earthquakes are not checked {where}. Check them apart."
            yield Reservation("seismic", text)
        elif self._is_frame and "clear_height" not in self._shear.directions["x"].webs.given:
            yield Reservation(
                "seismic.clear_height",
                "The shear that the column's hinges bring about rests on its height, and is "
                "not checked. Give `clear_height` in [seismic].",
            )
        subject = "A rule for earthquakes fails"
        yield from merged([d for part in self.parts for d in part.paths.doubts(self.name, subject)])

    def readings(self) -> Iterator[Reading]:
        if not (self.stated and self.parts):
            return
        section, values = self.job.section, self.stated.values
        beams = [about for about in ACROSS if f"beams_Mn_{about}" in values]
        if "columns" not in values and any(f"other_Mn_{about}" not in values for about in beams):
            yield Reading(
                "seismic.columns",
                "A like column is taken to meet this one at the joint.",
                "Without it",
                "State `columns` in [seismic].",
                partial(restated, section, "seismic", columns=1),
            )
        for direction in self._shear.checked.values():
            if any(paths.assuming("seismic.storeys").any() for _, paths in direction.sides):
                height = float(direction.webs.given["wall_height"])
                count = int(height * to_coherent(LENGTH, section.system, SI) / LOW_STOREY) + 1
                yield Reading(
                    "seismic.storeys",
                    "The number of storeys is taken as the fewest that the code allows.",
                    f"With {count}",
                    "State `storeys` in [seismic].",
                    partial(restated, section, "seismic", storeys=count),
                )

    def not_checked(self) -> Iterator[str]:
        if self.stated and self._rules:
            if self._is_frame and len(self.parts) < 1 + len(ACROSS):
                yield "the strong-column sum, about an axis whose beams are not given"
            yield self._rules.omits[self.stated.system] if self.parts else "earthquake rules"

    def governing(self, part: Part) -> int:
        """The load that fails most of a part's rules, and among those asks most of it."""
        paths = part.paths
        keys = [
            np.nan_to_num(paths.column(key), nan=-1) for key in ("strong_column", "boundary_length")
        ]
        return int(np.lexsort((self.job.loads.P, *keys, paths.failures()))[-1])

    def derive(self, part: Part, row: int) -> tuple[Work, Solved]:
        """One part's working under one of its loads, and what was solved for it."""
        if (part.name, row) not in self._derived:
            load, solved = part.load(row)
            self._derived[part.name, row] = part.paths.exactly(row, load), solved
        return self._derived[part.name, row]

    def lines(self, part: Part) -> list[DetailingLine]:
        """A part's rules under its governing load."""
        return lines_of(self.derive(part, self.governing(part))[0])

    def _parts_under(self, row: int) -> list[Part]:
        return [part for part in self.parts if part.paths.failures()[row] >= 0]

    def steps(self, row: int) -> Mapping[str, Step]:
        works = {part.name: self.derive(part, row)[0] for part in self._parts_under(row)}
        found = {
            f"seismic.{part}.{name}": step
            for part, work in works.items()
            for name, step in work.named().items()
        }
        if ratios := [
            w.results["strong_column"] for w in works.values() if "strong_column" in w.results
        ]:
            found["seismic_ratio"] = max(ratios, key=float)
        return found

    def proofs(self, row: int) -> Iterator[Step]:
        for part in self._parts_under(row):
            yield from (step for _, state in self.derive(part, row)[1] for step in state.proofs)

    def as_json(self) -> Mapping[str, object]:
        if not self.stated:
            return {}
        rules = [
            {"part": part.title, **line.as_json()}
            for part in self.parts
            for line in self.lines(part)
        ]
        figures = {**self._shear_figures(), **self._figures()}
        return {"seismic": {"system": self.stated.system, **figures, "rules": rules}}

    def _shear_figures(self) -> dict[str, float | None]:
        """The greatest over the loads. A column has no Ve without its height."""
        found: dict[str, float | None] = {}
        for axis, direction in self._shear.directions.items():
            if direction.is_special:
                moments = [self.job.shared(Hinges).moments("probable", a) for a in SIDES[axis]]
                found[f"Mpr_{ACROSS[axis]}"] = float(np.max(moments))
                for name, key in _OF_SHEAR.items():
                    if not np.isnan(values := direction.column(name)).all():
                        found[f"{key}_{axis}"] = float(np.nanmax(values))
                if self._is_frame and "clear_height" not in direction.webs.given:
                    found[f"Ve_{axis}"] = None
        return found

    def _figures(self) -> dict[str, float]:
        """The greatest over the loads and the parts, but of a spacing or a strength the least."""
        values: dict[str, list[float]] = {}
        for part in self.parts:
            for work, _, by_step in part.paths.found:
                for name, step in work.results.items():
                    key = name if name.endswith(("_x", "_y")) else name + part.suffix
                    values.setdefault(key, []).extend(by_step[step].tolist())
                for name, is_so in work.findings.items():
                    values.setdefault(name + part.suffix, []).append(is_so)
        return {
            key: min(each) if any(word in key for word in _LEAST_GOVERNS) else max(each)
            for key, each in values.items()
        }
