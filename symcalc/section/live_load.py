"""What a file shows of its live load, for a code that grants more to a short column with much."""

from collections.abc import Iterator

import numpy as np

from symcalc.model.model import Model
from symcalc.section.properties import Properties
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.step import Step, given
from symcalc_derivations.core.units import FORCE, RATIO, SYSTEMS
from symcalc_derivations.loading.standard import DEAD
from symcalc_derivations.methods.conditions import LiveLoadCredit, dead_share

LIVE = "L"


def shown_by_loads(model: Model, properties: Properties) -> dict[str, Step]:
    """The input `dead_share`, where every load shows it and the member is short under any load."""
    credit, loads = model.code.conditions.live_load_credit, model.loads
    if credit is None or not all(_is_short(model, properties, credit)):
        return {}
    if loads.combined and all(loads.combined):
        return _from_cases(model)
    shares = loads.extras.get("sustained", np.full(len(loads), np.nan))[loads.P > 0]
    if any(loads.combined) or not shares.size or np.isnan(shares).any():
        return {}
    meaning = "Greatest sustained share of a load, taken as G/(G + Q)"
    return {
        "dead_share": given(
            dead_share.symbol, meaning, float(shares.max()), RATIO, SYSTEMS[model.units]
        )
    }


def _is_short(model: Model, properties: Properties, credit: LiveLoadCredit) -> Iterator[bool]:
    for axis, span in model.member.items():
        if not span.restrained:
            k = float(span.k or 1)
            sways = k > 1 or span.sway_included if span.sway is None else span.sway
            limit = credit.short_in_sway if sways else credit.short_braced
            yield k * float(span.length) / float(properties.gyration.on(axis)) <= limit


def _from_cases(model: Model) -> dict[str, Step]:
    """Only a case's type tells a live load from wind."""
    cases = {case.name: case for each in model.loads.combined if each for _, case in each.terms}
    sums = []
    for kind, symbol, word in ((DEAD, "G", "dead"), (LIVE, "Q", "live")):
        parts = [
            given(
                f"P^{{({case.number})}}",
                f"Service axial load, of case {name}",
                case.numbers["P"],
                FORCE,
                SYSTEMS[model.units],
            )
            for name, case in cases.items()
            if model.combiner.type_of(name) == kind
        ]
        if sum(part.number for part in parts) <= 0:
            return {}
        sums.append(total(parts, symbol, f"Axial force from {word} load"))
    return {"dead_share": dead_share(*sums)}
