"""The rows of bars in one cage of a wall, and in the web between two cages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sympy import Expr, Rational, S

from symcalc.errors import InputError
from symcalc.model.geometry import Point
from symcalc.model.numbers import to_float
from symcalc.model.perimeter import intervals, no_room
from symcalc.model.walls.limbs import Limb, Place, Span

Lines = Sequence[Sequence[Expr]]


class Mark(NamedTuple):
    """A coordinate: midway between two grid `lines`, moved by `shift` and by so many `covers`."""

    axis: int
    lines: Span
    shift: Expr = S.Zero
    covers: int = 0

    def at(self, lines: Lines, cover: Expr = S.Zero) -> Expr:
        first, last = (lines[self.axis][line] for line in self.lines)
        return (first + last) / 2 + self.shift + self.covers * cover


Bounds = tuple[Mark, Mark]


def faces(axis: int, span: Span) -> Bounds:
    """The bars' lines within the two faces of `span`."""
    return Mark(axis, (span[0],) * 2, covers=1), Mark(axis, (span[1],) * 2, covers=-1)


@dataclass
class Bay:
    """Parallel `rows` of bars along each of `runs`, in equal `gaps`.

    No bar stands at a run's start, and one stands at its end only if the bay `is_closed`.
    """

    runs: list[Bounds]
    rows: Sequence[Mark]
    is_closed: bool = False
    gaps: int = 1

    @property
    def bars_per_gap(self) -> int:
        return len(self.runs) * len(self.rows)

    def length(self, lines: Lines, cover: Expr) -> float:
        start, end = self.runs[0]
        return abs(to_float(end.at(lines, cover) - start.at(lines, cover)))

    def points(self, lines: Lines, cover: Expr) -> Iterator[Point]:
        for run in self.runs:
            start, end = (mark.at(lines, cover) for mark in run)
            for across in (row.at(lines, cover) for row in self.rows):
                for step in range(1, self.gaps + self.is_closed):
                    along = start + Rational(step, self.gaps) * (end - start)
                    yield (across, along) if run[0].axis else (along, across)


@dataclass
class Cage:
    """The bars at one place: at the corners of a `core`, then in `bays` round it and along arms.

    `core` holds the lines of the corner bars, for each axis. `arms` holds, for each limb and way
    along it, the line of the last bars.
    """

    core: tuple[Sequence[Mark], Sequence[Mark]]
    cover: Expr
    bays: list[Bay] = field(default_factory=list)
    arms: dict[tuple[Limb, int], Mark] = field(default_factory=dict)

    def reach(self, limb: Limb, way: int) -> Mark:
        """The line of the cage's last bars, going that way along the limb."""
        return self.arms.get((limb, way)) or self.core[limb.axis][-1 if way > 0 else 0]

    def points(self, lines: Lines, cover: Expr) -> list[Point]:
        xs, ys = ([mark.at(lines, cover) for mark in marks] for marks in self.core)
        corners = [(x, y) for y in ys for x in xs]
        return [*corners, *(point for bay in self.bays for point in bay.points(lines, cover))]

    def boxes(self, lines: Lines) -> Iterator[tuple[Expr, Expr, Expr, Expr]]:
        """The concrete of the core and of each arm: left, bottom, right and top."""
        parts = [self.core]
        for (limb, way), end in self.arms.items():
            along = (self.core[limb.axis][way > 0], end)[::way]
            across = faces(1 - limb.axis, limb.cell[1 - limb.axis])
            parts.append((across, along) if limb.axis else (along, across))
        for xs, ys in parts:
            yield xs[0].at(lines), ys[0].at(lines), xs[-1].at(lines), ys[-1].at(lines)

    def space(self, lines: Lines, spacing: float, bays: Sequence[Bay]) -> None:
        for bay in bays:
            bay.gaps = intervals(bay.length(lines, self.cover), spacing)

    def share(self, lines: Lines, count: int, bays: Sequence[Bay]) -> None:
        """Brings the cage to `count` bars, each time in the bay that keeps the widest gaps."""
        least = len(self.points(lines, self.cover))
        spare, lengths = count - least, [(bay, bay.length(lines, self.cover)) for bay in bays]
        while open_bays := [each for each in lengths if each[0].bars_per_gap <= spare]:
            bay = max(open_bays, key=lambda each: each[1] / (each[0].gaps + 1))[0]
            bay.gaps += 1
            spare -= bay.bars_per_gap
        if spare:
            raise InputError(
                f"{count} bars cannot be set evenly in this zone",
                f"Give an even number, of at least {least}.",
                "count",
            )


def single_row(place: Place, cover: Expr, curtains: int) -> Cage:
    """A bar for each curtain at a free end, or one bar at the middle of a junction."""
    core: list[Sequence[Mark]] = [[Mark(axis, place.cell[axis])] for axis in (0, 1)]
    if place.is_free_end:
        limb, way = place.exits[0]
        core[limb.axis] = [Mark(limb.axis, place.cell[limb.axis], covers=way)]
        core[1 - limb.axis] = curtains_of(limb, curtains)
    return Cage((core[0], core[1]), cover)


def curtains_of(limb: Limb, count: int) -> Sequence[Mark]:
    across = 1 - limb.axis
    return faces(across, limb.cell[across]) if count == 2 else [Mark(across, limb.cell[across])]


def closed_cage(place: Place, lines: Lines, cover: Expr, length: Expr | None) -> Cage:
    """The least bars of a zone whose overall `length` along each limb is given, or is the place's.

    Its first two bays run round the core, along x and along y.
    """
    core = [faces(axis, place.cell[axis]) for axis in (0, 1)]
    if length is not None and place.is_free_end:
        limb, way = place.exits[0]
        low, high = core[limb.axis]
        inner = (high if way > 0 else low)._replace(shift=way * length)
        core[limb.axis] = (low, inner) if way > 0 else (inner, high)
    if any(low.at(lines, cover) >= high.at(lines, cover) for low, high in core):
        raise no_room()
    cage = Cage((core[0], core[1]), cover, [Bay([core[a]], core[1 - a]) for a in (0, 1)])
    if length is not None and not place.is_free_end:
        for limb, way in place.exits:
            _add_arm(cage, place, limb, way, lines, length)
    return cage


def _add_arm(cage: Cage, place: Place, limb: Limb, way: int, lines: Lines, length: Expr) -> None:
    axis, span = limb.axis, place.cell[limb.axis]
    if (limb, -way) in place.exits:
        end = Mark(axis, span, way * length / 2, -way)
    else:
        end = Mark(axis, (span[way < 0],) * 2, way * length, -way)
    start, tip = cage.core[axis][way > 0], faces(axis, limb.cell[axis])[way > 0]
    end = min(tip, end, key=lambda mark: way * mark.at(lines))
    if way * (end.at(lines) - start.at(lines)) <= 0:
        return
    cage.arms[limb, way] = end
    bay, last = Bay([(start, end)], curtains_of(limb, 2), is_closed=True), cage.bays[-1]
    # The two arms of a tee take their bars together, so that the zone stays symmetric.
    if (limb, -way) in cage.arms and last.length(lines, S.Zero) == bay.length(lines, S.Zero):
        cage.bays[-1] = replace(last, runs=[*last.runs, *bay.runs])
    else:
        cage.bays.append(bay)
