"""Chooses a wall's web, horizontal bars and boundary zones.

The web is the lightest that the code allows. Zones at the ends and corners then grow until the wall
passes, and the web grows only where the largest zones are not enough.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial

import numpy as np

from symcalc.checks.detailing import check_detailing
from symcalc.checks.detailing.arrays import outcomes
from symcalc.errors import InputError
from symcalc.model.design_table import DesignRanges
from symcalc.model.numbers import to_float
from symcalc.model.walls.limbs import Skeleton
from symcalc.studies.design.practical import HABITS, MOST_STEEL
from symcalc.studies.design.stock import Size, Stock
from symcalc.studies.design.ties import tie_choices, tie_table
from symcalc.studies.design.transverse import strengthened
from symcalc.studies.design.trial import Design, Task, Trial
from symcalc_derivations.core.types import Data

ZONE_LENGTHS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # times the thickness
Mesh = tuple[Size, float]  # distributed bars, with their spacing
RANKING = "lightest web, then least steel"
_OF_THE_WEB = {"wall_least_steel", "web_steel", "wall_spacing"}
_OF_HORIZONTAL_BARS = {"horizontal_steel", "horizontal_spacing"}


def design_wall(task: Task, ranges: DesignRanges, top: int) -> Design:
    for key in ranges._given("b", "h", "diameter", "counts"):
        mend = "Remove it: a wall keeps its outline, and its bars go by their spacing."
        raise InputError("has no meaning for a wall's web and zones", mend, f"design.{key}")
    search = _WallSearch(task, ranges)
    webs = search.webs
    trials = search.with_zones(webs[0])
    if not any(trial.ok for trial in trials):
        least = bisect_left(webs, True, 1, key=lambda web: search.heaviest(web).is_strong)
        trials = search.with_zones(webs[min(least, len(webs) - 1)])
    passing = sorted((trial for trial in trials if trial.ok), key=_steel)[:top]
    miss = None if passing else min(trials, key=lambda trial: trial.bending_ratio)
    notes = search.stock.cover_notes((miss or passing[0]).section.model)
    return Design(task, RANKING, search.tried, tuple(passing), miss, notes)


def _is_strong(tried: Callable[[float], Trial | None], length: float) -> bool:
    return (trial := tried(length)) is not None and trial.is_strong


def _steel(trial: Trial) -> float:
    return float(trial.section.properties.steel_area)


class _WallSearch:
    def __init__(self, task: Task, ranges: DesignRanges) -> None:
        self.task, self.model, self.tried = task, task.section.model, 0
        self.stock, self.habits = Stock(task.section, ranges), HABITS[self.model.units]
        self.skeleton = skeleton = Skeleton(self.model.geometry)
        self.thickness = max(skeleton.size(each.cell, 1 - each.axis) for each in skeleton.limbs)

    @cached_property
    def _meshes(self) -> list[Mesh]:
        """Each size and spacing of distributed bars, the lightest first."""
        sizes = self.stock.named([*self.stock.setting.bars.ties, *self.stock.setting.bars.main])
        least, most = self.habits.web_bars
        usual = {size[1:]: size for size in sizes if least <= size.diameter <= most}.values()
        meshes = ((size, spacing) for size in usual for spacing in self.habits.web_spacings)
        return sorted(meshes, key=lambda mesh: mesh[0].area / mesh[1])

    def _trial(self, web: Mesh, across: Data, zone: Data | None = None) -> Trial:
        cover, data = self.stock.cover, self.model.data
        group: Data = {"layout": "wall", "size": web[0].text, "spacing": web[1]}
        group[cover.key] = cover.given
        for place in self.skeleton.places if zone else ():
            group["ends" if place.is_end else "corners"] = zone
        self.tried += 1
        section = {"kind": "wall", **data["section"]}
        return Trial(self.task, {"section": section, "bars": [group], "horizontal_bars": across})

    def _across(self, mesh: Mesh) -> Data:
        own = self.model.data.get("horizontal_bars", {})
        return {**own, "size": mesh[0].text, "spacing": mesh[1], "layers": 2}

    @cached_property
    def _least(self) -> tuple[int, Data]:
        """The first web that the code allows, and the file's horizontal bars or the lightest."""
        own = self.model.data.get("horizontal_bars", {})
        tables = [own] * ("spacing" in own) + [self._across(mesh) for mesh in self._meshes]
        web = across = 0
        while True:
            trial = self._trial(self._meshes[web], tables[across])
            failing = set(check_detailing(trial.section).failing)
            more_web = bool(failing & _OF_THE_WEB) and web + 1 < len(self._meshes)
            more_across = bool(failing & _OF_HORIZONTAL_BARS) and across + 1 < len(tables)
            if not (more_web or more_across):
                return web, tables[across]
            web, across = web + more_web, across + more_across

    @property
    def webs(self) -> list[Mesh]:
        """From the least on. None is spaced more widely, so each meets the rules that it does."""
        first = self._meshes[self._least[0]]
        return [mesh for mesh in self._meshes[self._least[0] :] if mesh[1] <= first[1]]

    def _ties(self, size: Size) -> Data:
        """The lightest ties for bars of one size."""
        section, choices = self.task.section, tie_choices(self.stock)
        facts = dict(zip(("d_t", "A_t", "s_t"), tie_table(choices), strict=True))
        known = {"fc": float(section.basis.inputs["fc"]), "n_b": 1}
        known |= {"h_min": to_float(self.model.least_thickness)}
        known |= dict.fromkeys(("d_min", "d_max"), size.diameter)
        limits = section.code.detailing.of_ties(section.options)
        met = outcomes(limits, {**facts, **known}, section.system).values()
        tie = choices[int(np.argmax(sum(met, 1 * (facts["s_t"] <= known["h_min"]))))]
        return {"size": tie.size.text, "spacing": tie.spacing}

    def _zone(self, size: Size, length: float) -> Data:
        ties, step = self._ties(size), self.habits.zone_spacing
        bars = {"size": size.text, "spacing": step, "length": length}
        return bars | {"tie": ties["size"], "tie_spacing": ties["spacing"]}

    @cached_property
    def _lengths(self) -> list[float]:
        """The lengths of zone that fit the wall."""
        lengths = (round(share * self.thickness, 3) for share in ZONE_LENGTHS)
        return [length for length in lengths if self._is_buildable(self.stock.sizes[0], length)]

    @cached_property
    def _sizes(self) -> list[Size]:
        """The sizes that a zone can hold."""
        room = MOST_STEEL * self.thickness * self.habits.zone_spacing / 2
        sizes = [size for size in self.stock.sizes if size.area <= room] if self._lengths else []
        return [size for size in sizes if self._is_buildable(size, self._lengths[0])]

    def _is_buildable(self, size: Size, length: float) -> bool:
        trial = self._zoned(self.webs[0], size, length)
        return trial is not None and "wall_bar_size" not in check_detailing(trial.section).failing

    def _tied(self, web: Mesh, zone: Data | None) -> Trial | None:
        """With ties in the web too, if it needs them. None where the bars do not fit."""
        trial = self._trial(web, self._least[1], zone)
        try:
            failing = check_detailing(trial.section).failing
        except InputError:
            return None
        needs_ties = any(name.startswith(("untied_", "tie_")) for name in failing)
        own = self.model.data.get("ties", {})
        return trial.having(ties=own | self._ties(web[0])) if needs_ties else trial

    def _plain(self, web: Mesh) -> Trial:
        return self._tied(web, None) or self._trial(web, self._least[1])

    def heaviest(self, web: Mesh) -> Trial:
        zone = self._zone(self._sizes[-1], self._lengths[-1]) if self._sizes else None
        return self._tied(web, zone) or self._plain(web)

    def with_zones(self, web: Mesh) -> list[Trial]:
        """The web alone if it is enough, and else the shortest zones of each size that are."""
        plain = self._plain(web)
        trials = [plain] if plain.is_strong else [*self._shortest(web)]
        trials = trials or [self.heaviest(web)]
        return [self._for_shear(trial) if trial.is_strong else trial for trial in trials]

    def _zoned(self, web: Mesh, size: Size, length: float) -> Trial | None:
        return self._tied(web, self._zone(size, length))

    def _shortest(self, web: Mesh) -> Iterator[Trial]:
        lengths: Sequence[float] = self._lengths
        for size in self._sizes:
            tried = cache(partial(self._zoned, web, size))
            least = bisect_left(lengths, True, key=partial(_is_strong, tried))
            if least < len(lengths) and (trial := tried(lengths[least])):
                yield trial
                # Larger bars in a zone as long would only add steel.
                if not (lengths := lengths[:least]):
                    return

    def _for_shear(self, trial: Trial) -> Trial:
        if not trial.rests_on_ties:
            return trial
        ladders: dict[Size, list[Data]] = {}
        for mesh in sorted(self._meshes, key=lambda mesh: (mesh[0].area, -mesh[1])):
            ladders.setdefault(mesh[0], []).append(self._across(mesh))
        return strengthened(trial, "horizontal_bars", ladders.values())
