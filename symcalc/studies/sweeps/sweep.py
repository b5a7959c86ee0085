"""A column whose inputs are arrays of samples, as the fast mode takes it."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from symcalc.checks.job import Sweep
from symcalc.errors import InputError
from symcalc.fast.body import Body, Shape
from symcalc.section.conditions import formula_ranges
from symcalc.section.properties import AXES
from symcalc.section.section import Section
from symcalc.studies.sweeps.inputs import Inputs
from symcalc.studies.sweeps.sampling import SampledShape, Samples, count_of, evaluator
from symcalc.studies.sweeps.tie_credit import credited_factors
from symcalc.studies.sweeps.validation import SampleChecks, checked_values
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats


class Swept(NamedTuple):
    """`shape` is that of the samples. `arrays` holds the steps that vary, flat, for `replay`."""

    body: Body
    shape: tuple[int, ...]
    arrays: dict[Step, Floats]


def swept_inputs(section: Section, inputs: Mapping[str, ArrayLike]) -> Swept:
    """`inputs` are in the file's units, and broadcast against each other."""
    varied = Inputs(section, inputs)
    shape, samples = _broadcast({n: checked_values(section, n, v) for n, v in inputs.items()})
    checks = SampleChecks(varied, samples, shape)
    if varied.geometric:
        checks.refuse_impossible_sections()
    arrays, outline = _arrays(varied, samples), _shape(varied, samples)
    arrays |= credited_factors(
        section, arrays, outline, lambda other: _arrays(Inputs(other, inputs), samples)
    )
    body = Body.of(section, outline, arrays)
    checks.refuse_disordered_strains(body)
    return Swept(body, shape, arrays)


def _broadcast(values: Mapping[str, Floats]) -> tuple[tuple[int, ...], Samples]:
    try:
        shape = np.broadcast_shapes(*(array.shape for array in values.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in values.items())
        mend = "Give them one length, or for a grid give each an axis of its own, as fc[:, None]."
        raise InputError(f"the shapes of {shapes} do not broadcast", mend) from None
    return shape, {
        name: np.broadcast_to(array, shape).ravel() if array.size > 1 else array.item()
        for name, array in values.items()
    }


def _arrays(varied: Inputs, samples: Samples) -> dict[Step, Floats]:
    # Steps are made on first use, and one that is made later would miss its samples.
    section = varied.section
    for axis in AXES:
        section.minimum_eccentricity(axis)
    if varied.geometric:
        _ = section.properties.rings, section.properties.discs, section.properties.bars
    value = evaluator(samples)
    arrays = {step: np.asarray(value(expr)) for step, expr in varied.steps().items()}
    for name, (_, most) in formula_ranges(section.model).items():
        if (step := section.basis.inputs.get(name)) in arrays:
            arrays[step] = np.minimum(arrays[step], float(most))
    return arrays


def _shape(varied: Inputs, samples: Samples) -> Shape:
    sizes = {name: samples[name] for name in varied.geometric}
    # The first layer of bars is found for all the samples at once.
    if count_of(sizes) == 1 or varied.section.options.displaced_concrete == "first-layer":
        return Shape.of(varied.geometry, evaluator(sizes))
    return SampledShape.lazily(varied.geometry, sizes)


def sweep_of(section: Section, inputs: Mapping[str, ArrayLike]) -> Sweep:
    """The samples as the checks take them."""
    body, _, arrays = swept_inputs(section, inputs)
    return Sweep(section, body, arrays, partial(sweep_of, inputs=inputs))
