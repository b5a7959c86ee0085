"""What one table of an input leaves unsaid because another says it."""

from collections.abc import Mapping

from symcalc.errors import InputError
from symcalc.model.bar_group import CoveredLayout
from symcalc.model.callouts import read_callout
from symcalc.model.details import HorizontalBars, Ties
from symcalc.model.numbers import shown
from symcalc.model.table import Table, located, table_of
from symcalc_derivations.core.types import Data

# The layout that each of these keys shows, where a group names none.
_TELLING_KEYS = {
    **dict.fromkeys(("web", "ends", "corners", "boundary"), "wall"),
    **dict.fromkeys(("start", "end"), "line"),
    **dict.fromkeys(("radius", "start_angle"), "ring"),
    "points": "points",
    "spacing": "perimeter",
}


def completed(keys: Data) -> Data:
    """The tables, with each group's layout and tie, and with what the groups say of the others."""
    if "bars" not in keys:
        return keys
    groups = keys["bars"] if isinstance(keys["bars"], list | tuple) else [keys["bars"]]
    keys, done = dict(keys), []
    for number, group in enumerate(groups, 1):
        with located(f"bars[{number}]"):
            done.append(_without_tie_spacing(_with_layout(group, keys.get("section")), keys))
    section = _as_keys(keys.get("section"))
    if section and any(_is_wall(_as_keys(group)) for group in done):
        keys["section"] = {"kind": "wall", **section}
    with located("ties"):
        tie = table_of(Ties, keys.get("ties", {})).size
    with located("horizontal_bars"):
        across = (
            "horizontal_bars" in keys and table_of(HorizontalBars, keys["horizontal_bars"]).size
        )
    return keys | {"bars": [_with_tie(group, tie, across) for group in done]}


def _as_keys(table: object) -> Data:
    if isinstance(table, Table):
        return table.to_data()
    return dict(table) if isinstance(table, Mapping) else {}


def _is_wall(group: Data) -> bool:
    return str(group.get("layout")).strip().lower() == "wall"


def _with_layout(group: object, section: object) -> object:
    if not isinstance(group, Mapping) or "layout" in group:
        return group
    told = [layout for key, layout in _TELLING_KEYS.items() if key in group]
    size = group.get("size", group.get("bars"))
    with located("size"):
        if isinstance(size, str) and read_callout(size).spacing is not None:
            told.append("perimeter")
    is_round = {"diameter", "outer_diameter"} & _as_keys(section).keys()
    return {"layout": told[0] if told else "ring" if is_round else "sides", **group}


def _tie_key(group: Data) -> str | None:
    return next((key for key in group if CoveredLayout.ALIASES.get(key, key) == "tie"), None)


def _without_tie_spacing(group: object, tables: Data) -> object:
    """The group with only the size of a tie such as "#4@12", which goes whole to [ties]."""
    keys = _as_keys(group)
    key = _tie_key(keys)
    if key is None or not isinstance(keys[key], str):
        return group
    with located(key):
        callout = read_callout(keys[key])
        if callout.spacing is None:
            return group
        if _is_wall(keys):
            raise InputError(
                f"{shown(keys[key])} may be the horizontal bars, or the ties of the zones",
                "Give it in [horizontal_bars], or as `ties` within `ends` or `corners`.",
            )
        ties = table_of(Ties, tables.get("ties", {})).to_data()
        if any(
            ties.get(name) not in (None, getattr(callout, name)) for name in ("size", "spacing")
        ):
            raise InputError(f"{shown(keys[key])} differs from the other ties", "Give them once.")
    ties.pop("spacing", None)
    tables["ties"] = ties | {"size": keys[key]}
    return keys | {key: callout.size}


def _with_tie(group: object, tie: object, horizontal: object) -> object:
    """A clear cover that names no tie is measured to [ties], or in a web to the horizontal bars."""
    if not isinstance(group, Mapping) or "clear_cover" not in group or _tie_key(dict(group)):
        return group
    outermost = (_is_wall(dict(group)) and horizontal) or tie
    return {**group, "tie": outermost} if outermost else group
