"""The choices in which programs are known to differ, each as a change to the input or the table."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from sympy import Rational

from symcalc.io.tables import PointTable
from symcalc.model.model import Model
from symcalc_derivations.codes.registry import EDITIONS, find_code

# The input file's table and key for each option that is not in [assumptions].
_KEYS = {"law": ("concrete", "law"), "steel_branch": ("steel", "branch")}
_MEANINGS: dict[str, dict[object, str]] = {
    "displaced_concrete": {
        "deduct": "concrete displaced by the bars is deducted",
        "ignore": "concrete displaced by the bars is not deducted",
        "first-layer": "only the first layer of bars displaces concrete, at every depth",
    },
    "law": {
        "block": "the rectangular stress block",
        "parabola-rectangle": "the parabola-rectangle law",
        "bilinear": "the bilinear law",
    },
    "narrowing": {
        "auto": "the block's stress is cut by 10 % where the zone narrows",
        "always": "the block's stress is always cut by 10 %",
        "never": "the block's stress is never cut for a narrowing zone",
    },
    "pivot": {
        True: "wholly compressed sections turn about the pivot",
        False: "no pivot for wholly compressed sections",
    },
    "basis": {"design": "design values", "nominal": "nominal values, with no strength factors"},
    "situation": {
        "persistent": "the partial factors for persistent situations",
        "accidental": "the partial factors for accidental situations",
    },
    "steel_branch": {"flat": "a flat steel branch", "rising": "a rising steel branch"},
    "axial_limit": {"eq38": "the axial limit of eq. 38", "eq39": "the axial limit of eq. 39"},
}
_EVERY_CODE = {"displaced_concrete", "law", "basis"}


@dataclass(frozen=True, eq=False)
class Convention:
    """One answer to the question `topic`. `setting` is its table, key and value in the input file.

    One with no `setting` is a way of writing the table: it has `signs`, or `swaps` the axes.
    """

    topic: str
    meaning: str
    setting: tuple[str, str, object] | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    model: Mapping[str, Any] = field(default_factory=dict)
    signs: tuple[int, int, int] = (1, 1, 1)
    swaps: bool = False


def _options(model: Model) -> Iterator[Convention]:
    code = model.code
    for name, meanings in _MEANINGS.items():
        if name not in _EVERY_CODE | code.extra_options:
            continue
        table, key = _KEYS.get(name, ("assumptions", name))
        for value, meaning in meanings.items():
            if value != getattr(model.options, name) and (name != "law" or value in code.laws):
                yield Convention(name, meaning, (table, key, value), options={name: value})


def _editions(model: Model) -> Iterator[Convention]:
    """The latest first, which wins where several give the same numbers."""
    own = model.code
    kin = (code for code in reversed(EDITIONS) if code.family == own.family)
    for code in dict.fromkeys(find_code(c.name, model.units, c.annex) for c in kin):
        if code.name != own.name:
            yield Convention("edition", code.title, ("", "code", code.name), model={"code": code})
        elif code.annex != own.annex:
            alpha_cc = next(f for f in code.formulas() if f.topic == "alpha_cc")
            meaning = f"{code.title} (αcc = {float(alpha_cc()):g})"
            setting = ("", "annex", code.annex or "recommended")
            yield Convention("edition", meaning, setting, model={"code": code})


def _long_term_factors(model: Model) -> Iterator[Convention]:
    """An annex sets αcc, unless the file overrides it."""
    if "alpha_cc" not in model.overrides:
        return
    for value in (0.85, 1.0):
        if value != float(model.overrides["alpha_cc"]):
            overrides = {**model.overrides, "alpha_cc": Rational(str(value))}
            setting = ("overrides", "alpha_cc", value)
            yield Convention(
                "alpha_cc", f"αcc = {value:g}", setting, model={"overrides": overrides}
            )


def _spellings(points: PointTable) -> Iterator[Convention]:
    yield Convention("sign of P", "the table's P is positive in tension", signs=(-1, 1, 1))
    yield Convention("axes", "the table's Mx is our My, and its My our Mx", swaps=True)
    if points.Mx.any():
        yield Convention("sign of Mx", "the table's Mx has the opposite sign", signs=(1, -1, 1))
    if points.My.any():
        yield Convention("sign of My", "the table's My has the opposite sign", signs=(1, 1, -1))


def known_conventions(model: Model, points: PointTable) -> list[Convention]:
    """Every choice that differs from the model's own."""
    return [*_spellings(points), *_options(model), *_editions(model), *_long_term_factors(model)]


def model_with(model: Model, conventions: Iterable[Convention]) -> Model:
    for convention in conventions:
        options = replace(model.options, **convention.options)
        model = replace(model, options=options, **convention.model)
    return model


def points_with(points: PointTable, conventions: Iterable[Convention]) -> PointTable:
    """The table's points in our signs and axes."""
    chosen = list(conventions)
    signs = np.prod([(1, 1, 1), *(convention.signs for convention in chosen)], axis=0)
    P, Mx, My = signs[:, None] * np.array([points.P, points.Mx, points.My]) + 0.0
    if any(convention.swaps for convention in chosen):
        Mx, My = My, Mx
    return replace(points, P=P, Mx=Mx, My=My)


def input_lines(conventions: Iterable[Convention]) -> list[str]:
    """The TOML that adopts the conventions, each key under its table."""
    tables: dict[str, list[str]] = {"": []}
    for convention in conventions:
        if convention.setting:
            table, key, value = convention.setting
            heading = [f"[{table}]"] if table else []
            tables.setdefault(table, heading).append(f"{key} = {json.dumps(value)}")
    return [line for lines in tables.values() for line in lines]
