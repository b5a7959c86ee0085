"""A column's fast mode: arrays in and arrays out, in the file's units."""

from __future__ import annotations

import os
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcalc.checks.strength.checker import Checker
from symcalc.fast.arguments import finite, flattened
from symcalc.fast.arrays import Arrays
from symcalc.fast.body import body_of
from symcalc.fast.states import FastSection
from symcalc.model.loads import LoadSet
from symcalc.model.model import Model
from symcalc.section.section import Section
from symcalc.studies.sweeps.sweep import swept_inputs

LEAST_LOADS_A_THREAD = 4000


class FastColumn(FastSection):
    """Get one from `Column.fast()`. Every method broadcasts its arguments, and any swept inputs."""

    def __init__(
        self, section: Section, compiled: bool = False, swept: Mapping[str, ArrayLike] | None = None
    ) -> None:
        if compiled and not find_spec("numba"):
            raise ImportError('compiled=True needs numba: pip install ".[numba]" in the checkout')
        body, shape, arrays = swept_inputs(section, swept) if swept else (body_of(section), (), {})
        super().__init__(section, replace(body, is_compiled=compiled), shape)
        self._swept = {name: np.array(values, float) for name, values in (swept or {}).items()}
        self._checker = Checker(section, self._body, arrays)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._section.model, self._body.is_compiled, self._swept)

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
        threads = min(os.cpu_count() or 1, len(loads) // LEAST_LOADS_A_THREAD)
        if self._body.is_compiled and threads > 1:
            results = self._on_threads(loads, method, samples, threads)
        else:
            results = self._checker.worst_cases(loads, method, samples)
        del results["case"]
        return Arrays(results, shape)

    def detailing(self) -> Arrays:
        """Whether each rule on steel area and clear spacing is met, for each sample of a sweep."""
        from symcalc.studies.sweeps.detailing import sampled_detailing

        met = sampled_detailing(self._section, self._swept)
        return Arrays({name: np.ravel(values) for name, values in met.items()}, self._shape)

    def _on_threads(self, loads: LoadSet, method: str, samples: Any, count: int) -> dict[str, Any]:
        def part(first: int) -> dict[str, Any]:
            rows = slice(len(loads) * first // count, len(loads) * (first + 1) // count)
            names: Any = range(len(loads))[rows]
            extras = {name: values[rows] for name, values in loads.extras.items()}
            some = LoadSet(names, loads.P[rows], loads.Mx[rows], loads.My[rows], extras)
            return self._checker.worst_cases(some, method, samples[rows])

        with ThreadPoolExecutor(count) as pool:
            parts = list(pool.map(part, range(count)))
        return {key: np.concatenate([each.pop(key) for each in parts]) for key in list(parts[0])}


def _unpickled(model: Model, compiled: bool, swept: Mapping[str, ArrayLike] | None) -> FastColumn:
    return FastColumn(Section(model), compiled, swept)
