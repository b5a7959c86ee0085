"""The rules on steel area and clear spacing, for each sample of a sweep."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcalc.checks.detailing.arrays import outcomes
from symcalc.checks.detailing.facts import Facts
from symcalc.fast.body import Shape
from symcalc.section.section import Section
from symcalc.studies.sweeps.sweep import swept_inputs
from symcalc_derivations.core.arrays import kernel, replay
from symcalc_derivations.methods.detailing import measures

MOST_CELLS = 2_000_000  # bars times samples


def sampled_detailing(section: Section, inputs: Mapping[str, ArrayLike]) -> dict[str, Any]:
    """Whether each rule is met, by its name, in the shape of the samples.

    The bars keep their diameters, and loads are the column's own.
    """
    loads = section.model.loads
    facts = Facts(section, float(loads.P.max()) if len(loads) else None)
    swept = swept_inputs(section, inputs)
    names = ("Ag", "Ast", "fy", "fyd", "N_Ed", "d_max", "d_agg")
    steps = {name: facts.steps[name] for name in names if name in facts.steps}
    found = replay(steps.values(), swept.arrays)
    values = {name: found[step] for name, step in steps.items()}
    rules = section.code.detailing.of_bars(section.options, facts.outline)
    met = outcomes(rules, values, section.system)
    count, stone = int(np.prod(swept.shape)), {k: v for k, v in values.items() if k == "d_agg"}
    if facts.gaps:
        step = max(MOST_CELLS // len(section.model.geometry.bars), 1)
        parts = []
        for rows in np.array_split(np.arange(count), -(-count // step)):
            gaps = _gaps(facts, swept.body.shape.take(rows))
            spaced = outcomes(rules, gaps | stone, section.system)
            parts.append({k: np.broadcast_to(v.all(0), len(rows)) for k, v in spaced.items()})
        met |= {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return {name: np.broadcast_to(ok, count).reshape(swept.shape) for name, ok in met.items()}


def _gaps(facts: Facts, shape: Shape) -> dict[str, Any]:
    """For each bar and sample, the least clear spacing from any bar that is no larger."""
    arrangement, (x, y, _) = facts.arrangement, shape.bars
    diameters, counted = arrangement.diameters[:, None], arrangement.counted
    clear = np.full(x.shape, np.inf)
    for bar in range(len(x)):
        others = (arrangement.bundles != arrangement.bundles[bar]) & (counted <= counted[bar])
        mean = kernel(measures.mean_diameter)(diameters[bar], diameters[others])
        apart = kernel(measures.clear_distance)(x[bar], y[bar], x[others], y[others], mean)
        clear[bar] = apart.min(0, initial=np.inf)
    return {"s_c": clear, "s_min": clear, "d_b": counted[:, None]}
