"""A column's fast mode: arrays in and arrays out, in the file's units."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from symcalc.checks.job import Job
from symcalc.checks.verdict import Verdict
from symcalc.fast.arguments import finite, flattened
from symcalc.fast.arrays import Arrays
from symcalc.fast.modes import NEEDS_NUMBA, can_compile, forced
from symcalc.fast.states import FastSection
from symcalc.model.loads import LoadSet
from symcalc.model.model import Model
from symcalc.section.section import Section
from symcalc.studies.sweeps.sweep import sweep_of

Swept = Mapping[str, ArrayLike]


class FastColumn(FastSection):
    """Get one from `Column.fast()`. Every method broadcasts its arguments, and any swept inputs."""

    def __init__(
        self, section: Section, compiled: bool | None = None, swept: Swept | None = None
    ) -> None:
        if compiled and not can_compile():
            raise ImportError(NEEDS_NUMBA)
        self._sweep = sweep_of(section, swept) if swept else None
        self._swept = {name: np.array(values, float) for name, values in (swept or {}).items()}
        shape = np.broadcast_shapes(*(values.shape for values in self._swept.values()))
        super().__init__(section, self._sweep.body if self._sweep else None, shape, compiled)

    def __reduce__(self) -> tuple[Callable[..., FastColumn], tuple[Model, bool | None, Swept]]:
        return _unpickled, (self._section.model, self._compiled, self._swept)

    def check(
        self,
        P: ArrayLike,
        Mx: ArrayLike = 0,
        My: ArrayLike = 0,
        method: str = "moment",
        **extras: ArrayLike,
    ) -> Arrays:
        """`ratio` and `ok` for each load, with the load as checked and its capacity.

        `extras` are a load's other numbers, such as `Mx_bottom`, `My_bottom` and `sustained`.
        """
        given = {"P": P, "Mx": Mx, "My": My, **extras}
        shape, (axial, about_x, about_y, *columns, samples) = flattened(
            *(finite(*item) for item in given.items()), self._samples
        )
        loads = LoadSet((), axial, about_x, about_y, dict(zip(extras, columns, strict=True)))
        job = Job(self._section, loads, method, self._sweep, samples if self._sweep else None)
        with forced(self._compiled):
            results = Verdict(job).columns
        return Arrays({name: values for name, values in results.items() if name != "case"}, shape)

    def detailing(self) -> Arrays:
        """Whether each rule on steel area and clear spacing is met, for each sample of a sweep."""
        from symcalc.studies.sweeps.detailing import sampled_detailing

        met = sampled_detailing(self._section, self._swept)
        return Arrays({name: np.ravel(values) for name, values in met.items()}, self._shape)


def _unpickled(model: Model, compiled: bool | None, swept: Swept | None) -> FastColumn:
    return FastColumn(Section(model), compiled, swept)
