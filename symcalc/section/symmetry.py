"""The axes in which a section, with its bars, is its own mirror image."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from symcalc.section.properties import ACROSS, AXES, Axis, Place, Properties, all_edges
from symcalc_derivations.core.arrays import replay
from symcalc_derivations.core.step import Step

PLACES = 6  # decimals, to which mirrored points must agree

Value = Callable[[Step], float]


def mirror_axes(properties: Properties, arrays: Mapping[Step, Any]) -> frozenset[Axis]:
    """In a sweep, `arrays` holds the steps that vary, and the axes are those of every sample."""
    value: Value = float
    if varying := arrays.keys() & set(properties.leaves):
        value = _blended(properties, {step: arrays[step] for step in varying})
    return frozenset(
        axis
        for axis in AXES
        if _features(properties, axis, 1, value) == _features(properties, axis, -1, value)
    )


def _blended(properties: Properties, arrays: Mapping[Step, Any]) -> Value:
    """Places are linear in the inputs, so a random blend is symmetric only if each sample is."""
    weights = np.random.default_rng(0).random(max(map(np.size, arrays.values())))
    blend = {step: np.sum(weights * array) / weights.sum() for step, array in arrays.items()}
    places = [*properties.bars, *(disc.centre for disc in properties.discs)]
    places += [place for ring in properties.rings for place in ring]
    sizes = [*properties.bar_areas, *(disc.radius for disc in properties.discs)]
    found = replay([*sizes, *(place.on(axis) for place in places for axis in AXES)], blend)
    return lambda step: float(found[step])


def _features(properties: Properties, about: Axis, sign: int, value: Value) -> list[object]:
    def at(place: Place) -> tuple[float, float]:
        along, across = value(place.on(about)), sign * value(place.on(ACROSS[about]))
        return round(along, PLACES), round(across, PLACES)

    return [
        sorted(sorted(map(at, edge)) for edge in all_edges(properties.rings)),
        sorted((at(disc.centre), value(disc.radius), disc.is_hole) for disc in properties.discs),
        sorted(zip(map(at, properties.bars), map(value, properties.bar_areas), strict=True)),
    ]
