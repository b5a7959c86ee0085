"""Settles which bars displace concrete, starting from the root of the smooth envelope.

The rule: of roots that differ only by this step, the deepest neutral axis is taken. The envelope's
root is at least as deep as any, so taking bars out of the block until it agrees finds that one.
Where the step leaves no root, the bar on the block's edge displaces a share between 0 and 1.
"""

from typing import Any, Protocol, Self

import numpy as np

from symcalc.fast.body import Body
from symcalc.fast.bracket import find_roots
from symcalc.fast.forces import ON_THE_EDGE, Displaced, Shares, block_edge
from symcalc.model.loads import Floats

ROUNDS_OF_ALL_BARS = 5
ROUNDS_OF_ONE_BAR = 8
BRIDGED = 1e-10  # of the section's depth: how near the edge a partly displaced bar lies


class Problem(Protocol):
    """Equilibrium in a direction t and a depth s."""

    @property
    def body(self) -> Body: ...

    def take(self, rows: Any) -> Self: ...

    def sharing(self, shares: Shares) -> Self: ...

    def direction(self, t: Floats) -> tuple[Floats, Floats]: ...

    def solve_from(self, t: Floats, s: Floats) -> tuple[Floats, Floats, Any]: ...


def _margins(problem: Problem, t: Floats, s: Floats) -> Floats:
    return block_edge(problem.body, *problem.direction(t), s)[0]


def _violations(margins: Floats, shares: Floats) -> Floats:
    """How far each bar lies on the wrong side of the block's edge for its share."""
    slack = np.where((shares > 0) & (shares < 1), BRIDGED, 0.0)
    inside = margins + ON_THE_EDGE
    return np.maximum(-inside * (shares > 0), inside * (shares < 1)) - slack


def settle(problem: Problem, t: Floats, s: Floats) -> tuple[Floats, Floats, Shares]:
    """The true root near the envelope's. Failing all else the envelope's, also in equilibrium."""
    if not problem.body.has_steps:
        return t, s, Displaced.BY_CENTRE
    margins, settled = block_edge(problem.body, *problem.direction(t), s)
    rows = np.flatnonzero(((settled > 0) & (settled < 1)).any(0))
    t, s = t.copy(), s.copy()
    trial_t, trial_s, margins = t[rows], s[rows], margins[:, rows]
    shares = settled[:, rows]
    for round_ in range(ROUNDS_OF_ALL_BARS + ROUNDS_OF_ONE_BAR):
        if not rows.size:
            break
        part = problem.take(rows)
        if round_ < ROUNDS_OF_ALL_BARS:
            shares = (margins >= -ON_THE_EDGE).astype(float)
        else:
            shares = _with_worst_bar_mended(part, trial_t, trial_s, margins, shares)
        trial_t, trial_s, solved = part.sharing(shares).solve_from(trial_t, trial_s)
        margins = _margins(part, trial_t, trial_s)
        agrees = solved & (_violations(margins, shares).max(0) <= 0)
        done, going = rows[agrees], solved & ~agrees
        t[done], s[done], settled[:, done] = trial_t[agrees], trial_s[agrees], shares[:, agrees]
        rows, trial_t, trial_s = rows[going], trial_t[going], trial_s[going]
        margins, shares = margins[:, going], shares[:, going]
    return t, s, settled


def _with_worst_bar_mended(
    problem: Problem, t: Floats, s: Floats, margins: Floats, shares: Floats
) -> Floats:
    """Moves one bar across the edge, or only so far that the edge meets its centre.

    Bars at the same depth move with it, which keeps a symmetric state symmetric.
    """
    bar, every = _violations(margins, shares).argmax(0), np.arange(len(t))
    now, margin = shares[bar, every], margins[bar, every]
    is_moved = (np.abs(margins - margin) <= BRIDGED) & (shares == now)

    def margin_with(rows: Any, share: Floats) -> Floats:
        part, trial = problem.take(rows), np.where(is_moved[:, rows], share, shares[:, rows])
        found_t, found_s, _ = part.sharing(trial).solve_from(t[rows], s[rows])
        return _margins(part, found_t, found_s)[bar[rows], np.arange(len(rows))]

    across = (margin >= -ON_THE_EDGE).astype(float)
    margin_across = margin_with(every, across)
    bridge = find_roots(margin_with, now, across, margin, margin_across, BRIDGED / 10)
    return np.where(is_moved, np.where(margin * margin_across < 0, bridge, across), shares)
