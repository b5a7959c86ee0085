"""Where rays meet the strength surface: Newton's method, and brackets for what it misses."""

from dataclasses import replace
from typing import Any

import numpy as np

from symcalc.fast.bracket import find_roots
from symcalc.fast.newton import ALONG, TOLERANCE, Trials, newton
from symcalc.fast.rays import Point, Rays
from symcalc.model.loads import Floats

ACCEPTED = 1e-11
START_TURNS, START_DEPTHS = np.linspace(-np.pi, np.pi, 48), np.linspace(0.02, 0.9, 23)

Meeting = tuple[Floats, Floats, Any]  # t, s, and whether each was solved


def first_guess(rays: Rays) -> tuple[Floats, Floats]:
    """From a parabola that stands in for the interaction curve."""
    body = rays.body
    origin = -body.values["tension"] / rays.space.scale
    height = origin + rays.level
    if rays.is_radial:
        rise, run = 1.8 * rays.rise, rays.run
        linear = run - rise
        root = np.sqrt(linear**2 + 4 * rise * run * origin)
        height = np.where(linear > 0, 2 * run * origin, root - linear) / np.where(
            linear > 0, root + linear, 2 * rise
        )
    depth = 0.03 + 1.15 * height
    s = depth / (1 + depth)
    return np.arctan2(rays.x, rays.y), (1 + s) / 2 if body.kind.is_rising else s


def _depth_in_plane(rays: Rays, t: Floats, tips: tuple[Point, Point]) -> Floats:
    """The depth at which the ray meets the curve of direction t, both seen along its axis."""
    sin, cos = np.sin(t), np.cos(t)
    target = np.arctan2(rays.rise, rays.run * (rays.x * sin + rays.y * cos))

    def above(rows: Any, point: Point) -> Floats:
        if not rays.is_radial:
            return point.p - rays.level[rows]
        return np.arctan2(point.p, point.x * sin[rows] + point.y * cos[rows]) - target[rows]

    def at_depth(rows: Any, s: Floats) -> Floats:
        return above(rows, rays.take(rows).surface(t[rows], s))

    every, zeros = np.arange(len(t)), np.zeros(len(t))
    at_low, at_high = (above(every, tip) for tip in tips)
    return find_roots(at_depth, zeros, zeros + 1, at_low, at_high, TOLERANCE / 4)


def _tips(rays: Rays) -> tuple[Point, Point]:
    zeros = np.zeros(len(rays.level))
    return rays.surface(zeros, zeros), rays.surface(zeros, zeros + 1)


def _off_tip(rays: Rays, tips: tuple[Point, Point]) -> tuple[Floats, Floats]:
    """The rays' moments about the line from the origin to the tip on their side."""
    p, x, y = (
        np.where(rays.rise > 0, high, low) for low, high, _ in zip(*tips, "pxy", strict=False)
    )
    return rays.run * rays.x - rays.rise * x / p, rays.run * rays.y - rays.rise * y / p


def by_brackets(rays: Rays) -> Trials:
    """Brackets the direction, and within that the depth.

    A quarter turn either way from the ray's moment about the tip, the ray passes on opposite sides
    of the curve, so a root lies between.
    """
    tips = _tips(rays)

    def beside(rows: Any, t: Floats) -> Floats:
        part = rays.take(rows)
        low, high = (Point(tip.p[rows], tip.x[rows], tip.y[rows], 1.0) for tip in tips)
        point = part.surface(t, _depth_in_plane(part, t, (low, high)))
        if not rays.is_radial:
            return part.misses(point)[1]
        sin, cos = np.sin(t), np.cos(t)
        reach = np.hypot(point.p, point.x * sin + point.y * cos)
        ray_reach = np.hypot(part.rise, part.run * (part.x * sin + part.y * cos))
        ray_aside = part.run * (part.x * cos - part.y * sin)
        return (point.x * cos - point.y * sin) * ray_reach - ray_aside * reach

    middle, ones = np.arctan2(*_off_tip(rays, tips)), np.ones(len(rays.level))
    t = find_roots(beside, middle - np.pi / 2, middle + np.pi / 2, -ones, ones, TOLERANCE)
    return Trials.at(rays, t, _depth_in_plane(rays, t, tips))


def by_radial_rays(rays: Rays) -> Trials:
    """For level rays beside a tip: brackets the moment at which the radial ratio is 1."""
    t, s = first_guess(rays)

    def outside(rows: Any, moment: Floats) -> Floats:
        part = rays.take(rows)
        load = Point(part.level, moment * part.x, moment * part.y, 1.0)
        radial = replace(Rays.through(part.space, load, True), shares=part.shares)
        t[rows], s[rows], _ = meet(radial, t[rows], s[rows])
        along = radial.misses(part.surface(t[rows], s[rows]))[2]
        return np.hypot(part.level, moment) / along - 1

    every, near = np.arange(len(t)), np.full(len(t), ACCEPTED)
    far = near + 4  # no stretched section reaches this far from its centroid
    at_far, at_near = outside(every, far), outside(every, near)
    outside(every, find_roots(outside, near, far, at_near, at_far, 10 * TOLERANCE))
    trials = Trials.at(rays, t, s)
    trials.found[ALONG, at_near >= 0] = 0  # the ray starts outside the surface
    return trials


def from_many_starts(rays: Rays) -> Trials:
    """For a surface that doubles back beside a tip, as a lone bar's does, and defeats brackets."""
    t, s = (values.ravel() for values in np.meshgrid(START_TURNS, START_DEPTHS))
    best = []
    for row in range(len(rays.level)):
        copies = rays.take(np.full(len(t), row))
        trials = Trials.at(copies, t, s)
        newton(copies, trials)
        miss = np.hypot(*trials.found[:2]) + (trials.found[ALONG] <= 0)
        best.append(trials.take([miss.argmin()]))
    return Trials(*(np.concatenate(values, axis=-1) for values in zip(*best, strict=True)))


def move_onto(rays: Rays, trials: Trials, tolerance: float = TOLERANCE) -> Any:
    """Moves `trials` onto their rays by every means, and says which got there."""
    newton(rays, trials, tolerance)
    solved = trials.are_within(10 * tolerance)
    for method in (by_brackets, from_many_starts if rays.is_radial else by_radial_rays):
        rows = np.flatnonzero(~solved)
        if rows.size:
            again = method(rays.take(rows))
            trials.put(rows, again)
            solved[rows] = again.are_within(ACCEPTED)
    return solved


def meet(rays: Rays, t: Floats, s: Floats) -> Meeting:
    trials = Trials.at(rays, t, s)
    solved = move_onto(rays, trials)
    return trials.t, trials.s, solved


def meet_from_afar(rays: Rays) -> Meeting:
    t, s = first_guess(rays)
    if rays.is_radial:
        # A ray through a tip starts there, since every direction gives that same point.
        one = rays if rays.body.samples > 1 else rays.take(slice(1))
        at_tip = np.hypot(*_off_tip(rays, _tips(one))) <= TOLERANCE
        t[at_tip], s[at_tip] = 0.0, rays.rise[at_tip] > 0
    return meet(rays, t, s)
