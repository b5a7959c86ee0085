"""A damped Newton's method in turn and position.

Slopes come from differences and Broyden's update, and are kept in scratch space from one solve to
the next. Symbolic derivatives would cost as much, and need a second set of expressions.
"""

from symcalc.fast.layout import (
    ABOVE_BY_POSITION,
    ABOVE_BY_TURN,
    BESIDE_BY_POSITION,
    BESIDE_BY_TURN,
    HAS_SLOPES,
)
from symcalc.fast.scalar.rays import Point, Problem, Ray, above, is_on, look

DIFFERENCE, FINEST = 1e-7, 1e-12
MOST_STEPS = 30
MOST_SHORTENINGS, SHORTENING = 3, 0.3
GOOD_STEP = 0.5  # of the miss that is left; after a worse one the slopes are taken afresh
MOST_TURN = 0.5  # radians in one step
MOST_OF_THE_ROOM = 0.7  # of the way to either end of the positions, in one step


def _take_slopes(problem: Problem, ray: Ray, point: Point) -> None:
    step = min(DIFFERENCE, FINEST + point.size / 1000)  # beside a tip, the surface is that small
    work, height = problem.work, above(ray, point)
    turned = look(problem, ray, point.t + step, point.s)
    deeper = look(problem, ray, point.t, point.s + step)
    work[ABOVE_BY_TURN] = (above(ray, turned) - height) / step
    work[ABOVE_BY_POSITION] = (above(ray, deeper) - height) / step
    work[BESIDE_BY_TURN] = (turned.beside - point.beside) / step
    work[BESIDE_BY_POSITION] = (deeper.beside - point.beside) / step


def newton(problem: Problem, ray: Ray, point: Point, tolerance: float) -> Point:
    """Moves a point to within the tolerance of its ray, or until fresh slopes gain nothing."""
    work = problem.work
    for _ in range(MOST_STEPS):
        if is_on(ray, point, tolerance):
            break
        is_fresh = work[HAS_SLOPES] == 0.0
        if is_fresh:
            _take_slopes(problem, ray, point)
        work[HAS_SLOPES] = 0.0
        t, s, _, size, beside, _ = point
        height = above(ray, point)
        a_t, a_s = work[ABOVE_BY_TURN], work[ABOVE_BY_POSITION]
        b_t, b_s = work[BESIDE_BY_TURN], work[BESIDE_BY_POSITION]
        determinant = a_t * b_s - b_t * a_s
        if not abs(determinant) > 1e-100:
            break
        turn = (beside * a_s - height * b_s) / determinant
        deepen = (height * b_t - beside * a_t) / determinant
        room = MOST_OF_THE_ROOM * (1 - s if deepen > 0.0 else s)
        damping = MOST_TURN / abs(turn) if abs(turn) > MOST_TURN else 1.0
        if damping * abs(deepen) > room:
            damping = room / abs(deepen)
        miss = height * height + size * size * beside * beside
        for _ in range(1 + MOST_SHORTENINGS * is_fresh):
            turn, deepen, damping = damping * turn, damping * deepen, SHORTENING
            there = look(problem, ray, t + turn, s + deepen)
            risen = above(ray, there)
            left = risen * risen + size * size * there.beside * there.beside
            if left < miss:
                break
        if not left < miss:
            if is_fresh:
                break
            continue
        point = there
        if left <= GOOD_STEP * GOOD_STEP * miss:
            # Broyden's update makes the slopes fit the step just taken.
            length = turn * turn + deepen * deepen
            unforeseen = (risen - height - a_t * turn - a_s * deepen) / length
            work[ABOVE_BY_TURN] = a_t + unforeseen * turn
            work[ABOVE_BY_POSITION] = a_s + unforeseen * deepen
            unforeseen = (there.beside - beside - b_t * turn - b_s * deepen) / length
            work[BESIDE_BY_TURN] = b_t + unforeseen * turn
            work[BESIDE_BY_POSITION] = b_s + unforeseen * deepen
            work[HAS_SLOPES] = 1.0
    return point
