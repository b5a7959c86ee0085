"""The tables of loads: factored ones, and service loads with their combinations."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import PlainValidator
from sympy import Expr

from symcalc.errors import InputError
from symcalc.model import fields
from symcalc.model.combinations import combined_steps
from symcalc.model.fields import EndMoments, MaybePositive, MaybeText, Number, PlainPoint, reader
from symcalc.model.loads import EXTRAS, Combined, LoadSet, ServiceCase
from symcalc.model.member import within
from symcalc.model.numbers import Plain, exact, rational, shown, split_quantity, to_float
from symcalc.model.table import Table, keys_of, located, suggestion
from symcalc_derivations.core.units import FORCE, MOMENT, SYSTEMS
from symcalc_derivations.methods.reservation import Reservation

MOST_CASES = 200
MOST_COMBINATIONS = 2_000
MOST_FACTOR = 100

MaybeEnds = Annotated[Plain | PlainPoint | None, reader(fields.end_moments)]
MaybeShare = Annotated[Plain | None, reader(fields.share)]
MaybeIndex = Annotated[Plain | None, reader(within(0, 10))]
_KINDS = {"P": FORCE, "Mx": MOMENT, "My": MOMENT, **{key: e.kind for key, e in EXTRAS.items()}}


class _Numbers(Table):
    def numbers(self, units: str) -> dict[str, Expr]:
        """The load's values by the name of their column, in the file's units."""
        found = {}
        for key in self._given(*(key for key in type(self).model_fields if key in _KINDS)):
            value, kind = getattr(self, key), _KINDS[key].name
            ends = value if isinstance(value, tuple) else (value,)
            with located(key):
                for column, end in zip((key, f"{key}_bottom"), ends, strict=False):
                    found[column] = exact(end, kind, units)
        return found


class Load(_Numbers):
    """A factored load, with compression positive. A moment may be `[top, bottom]`.

    `Mx_sway` is the part of `Mx` that causes sway. The keys after it describe the storey.
    """

    name: MaybeText = None
    P: Number
    Mx: EndMoments = 0
    My: EndMoments = 0
    sustained: MaybeShare = None
    Mx_sway: MaybeEnds = None
    My_sway: MaybeEnds = None
    Qx: MaybeIndex = None
    Qy: MaybeIndex = None
    sum_P: MaybePositive = None
    sum_Pcx: MaybePositive = None
    sum_Pcy: MaybePositive = None
    sustained_shear: MaybeShare = None


class ServiceLoad(_Numbers):
    """One unfactored load `case`. `sway` says that it moves the storey sideways."""

    case: Annotated[str, PlainValidator(fields.text)]
    P: Number = 0
    Mx: EndMoments = 0
    My: EndMoments = 0
    sustained: MaybeShare = None
    sway: Annotated[bool | None, reader(fields.flag)] = None
    sum_P: Annotated[Plain | None, reader(fields.plain)] = None

    ALIASES = {"name": "case"}  # noqa: RUF012


def _factors(value: object) -> dict[str, Plain]:
    factors = {}
    for case, number in keys_of(value).items():
        with located(shown(case).strip('"')):
            factors[case] = within(-MOST_FACTOR, MOST_FACTOR)(number)
    if not factors:
        raise InputError("is empty", "Give a factor for each case, as in {D = 1.2, L = 1.6}.")
    return factors


class Combination(_Numbers):
    """A combination of the service loads.

    `factors` multiply the service loads, by case. The other keys describe the storey.
    """

    name: MaybeText = None
    factors: Annotated[Mapping[str, Plain], PlainValidator(_factors)]
    Qx: MaybeIndex = None
    Qy: MaybeIndex = None
    sum_Pcx: MaybePositive = None
    sum_Pcy: MaybePositive = None

    def title(self) -> str:
        terms = " + ".join(f"{factor}{case}" for case, factor in self.factors.items())
        return self.name or terms.replace("+ -", "- ")


def load_set(loads: Sequence[Load], units: str, combined: Sequence[Combined] = ()) -> LoadSet:
    """`Load` objects, then the combinations, as arrays in the file's units."""
    rows = []
    for number, load in enumerate(loads, 1):
        with located(f"loads[{number}]"):
            rows.append({key: to_float(value) for key, value in load.numbers(units).items()})
    for each in combined:
        rows.append({key: float(s) for key, s in combined_steps(each, SYSTEMS[units]).items()})
    keys = dict.fromkeys(["P", "Mx", "My", *(key for row in rows for key in row)])
    columns = {key: np.array([row.get(key, np.nan) for row in rows]) for key in keys}
    names = [load.name or f"Load {number}" for number, load in enumerate(loads, 1)]
    return LoadSet(
        [*names, *(each.name for each in combined)],
        *(columns.pop("P"), columns.pop("Mx"), columns.pop("My"), columns),
        combined=(*[None] * len(loads), *combined) if combined else (),
    )


def read_combinations(
    service: Sequence[ServiceLoad], combinations: Sequence[Combination], units: str
) -> list[Combined]:
    if service and not combinations:
        mend = "Add [[combinations]], each with factors such as {D = 1.2, L = 1.6}."
        raise InputError("service loads are checked only in combinations", mend, "combinations")
    cases, combined = _cases(service, units), []
    for number, combination in enumerate(combinations, 1):
        with located(f"combinations[{number}]"):
            terms = tuple(map(partial(_term, cases), combination.factors.items()))
            combined.append(Combined(combination.title(), terms, combination.numbers(units)))
    return combined


def _cases(service: Sequence[ServiceLoad], units: str) -> dict[str, ServiceCase]:
    cases: dict[str, ServiceCase] = {}
    names_sway = any(load.sway for load in service)
    has_sums = any(load.sum_P is not None for load in service)
    for number, load in enumerate(service, 1):
        with located(f"service_loads[{number}]"):
            if load.case in cases:
                raise InputError(f"{shown(load.case)} is repeated", "Give each case once.", "case")
            if has_sums and load.sum_P is None:
                raise InputError("is missing", "Give it for every case, or for none.", "sum_P")
            sway = bool(load.sway) if names_sway else None
            cases[load.case] = ServiceCase(load.case, number, load.numbers(units), sway)
    return cases


def _term(cases: Mapping[str, ServiceCase], item: tuple[str, Plain]) -> tuple[Expr, ServiceCase]:
    name, factor = item
    if name not in cases:
        mend = suggestion(name, cases, "The cases are") if cases else "Add [[service_loads]]."
        raise InputError(f"no service load has the case {shown(name)}", mend, "factors")
    return rational(split_quantity(factor)[0]), cases[name]


def uncombined_cases(
    service: Sequence[ServiceLoad], combined: Sequence[Combined]
) -> list[Reservation]:
    """A load that is stated and never checked could be the one that fails."""
    used = {case.name for each in combined for _, case in each.terms}
    return [
        Reservation(
            "combinations",
            f"The service load {shown(load.case)} is in no combination, so it is not checked. "
            "Give it a factor in [[combinations]], or remove it.",
        )
        for load in service
        if load.case not in used
    ]
