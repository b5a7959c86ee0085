"""A code's procedure on every load at once: one tree of steps for each way through its clauses."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symcalc.checks.check import Doubt
from symcalc.checks.job import Job, Rows
from symcalc.model.loads import LoadSet
from symcalc.section.reinforcement.lines import ROUNDING, DetailingLine, complies
from symcalc_derivations.core.reference import ALGEBRA
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats, Mask
from symcalc_derivations.core.units import Kind
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.shear.work import Question, Requirement, Work

Answers = tuple[bool, ...]
Run = Callable[[Work, Mapping[str, Step]], None]


class Procedure:
    """`run` on one section. It takes a load's numbers, whose names and kinds are `kinds`."""

    def __init__(self, basis: Basis, run: Run, kinds: Mapping[str, Kind]) -> None:
        self._basis, self._run = basis, run
        self.stand_ins = {key: basis.given(key, key, 1, kind) for key, kind in kinds.items()}
        self._known: dict[object, Step] = {}
        self._works: dict[Answers, Work] = {}

    def on(self, load: Mapping[str, Step], answers: Answers) -> Work:
        work = Work(self._basis, answers, self._known)
        self._run(work, load)
        return work

    def for_arrays(self, answers: Answers) -> Work:
        if answers not in self._works:
            self._works[answers] = self.on(self.stand_ins, answers)
        return self._works[answers]


class Path(NamedTuple):
    """The loads that answer alike, with their `values` of the work's steps."""

    work: Work
    rows: Rows
    values: Mapping[Step, Floats]


class Paths:
    """A procedure on some `rows` of a job. `numbers` holds what it takes, for all of its loads."""

    def __init__(
        self, job: Job, procedure: Procedure, numbers: Mapping[str, Floats], rows: Rows
    ) -> None:
        self._job, self._procedure, self._numbers = job, procedure, numbers
        self.found = list(self._split(rows))

    def _split(self, rows: Rows) -> Iterator[Path]:
        waiting: list[tuple[Answers, Rows]] = [((), rows)]
        while waiting:
            answers, rows = waiting.pop()
            work = self._procedure.for_arrays(answers)
            values, stays = self._replayed(work.steps(), rows), np.ones(len(rows), dtype=bool)
            for question in work.questions[len(answers) :]:
                if (leaves := stays & _is_so(question, values)).any():
                    waiting.append(((*answers, True), rows[leaves]))
                answers, stays = (*answers, False), stays & ~leaves
            if stays.any():
                yield Path(work, rows[stays], {step: each[stays] for step, each in values.items()})

    def _replayed(self, steps: list[Step], rows: Rows) -> dict[Step, Floats]:
        job, stand_ins = self._job, self._procedure.stand_ins
        samples = None if job.samples is None else job.samples[rows]
        some = replace(job, loads=LoadSet(P=job.loads.P[rows]), samples=samples)
        by_load = {step: self._numbers[key][rows] for key, step in stand_ins.items()}
        return dict(zip(steps, some.replayed(steps, by_load), strict=True))

    def column(self, name: str) -> Floats:
        """A result for each load of the job. It is NaN where there is none."""
        found = np.full(len(self._job), np.nan)
        for work, rows, values in self.found:
            if name in work.results:
                found[rows] = values[work.results[name]]
        return found

    def exactly(self, row: int, load: Mapping[str, Step]) -> Work:
        """One load's own steps, along the path that it took."""
        work = next(path.work for path in self.found if row in path.rows)
        return self._procedure.on(load, tuple(each.answer for each in work.questions))

    def failures(self) -> Floats:
        """How many rules each load fails or lacks data for. It is -1 for a load left out."""
        counts = np.full(len(self._job), -1.0)
        for work, rows, values in self.found:
            rules = work.requirements
            fails = [~complies(values[r.provided], values[r.limit], r.is_least) for r in rules]
            counts[rows] = np.sum(fails, axis=0) + len(work.gaps)
        return counts

    def assuming(self, key: str) -> Mask:
        """The loads for which the default of an input key was used."""
        return self._mask([path.rows for path in self.found if key in path.work.assumed])

    def _mask(self, parts: list[Rows]) -> Mask:
        mask = np.zeros(len(self._job), dtype=bool)
        for rows in parts:
            mask[rows] = True
        return mask

    def doubts(self, check: str, subject: str) -> Iterator[Doubt]:
        """The rules that fail, and those that lack data. `subject` begins the text of the first."""
        failing: dict[str, list[tuple[Requirement, Rows, Floats, Floats]]] = {}
        gaps: dict[tuple[str, str], list[Rows]] = {}
        for work, rows, values in self.found:
            for gap in work.gaps:
                gaps.setdefault(gap, []).append(rows)
            for rule in work.requirements:
                provided, limit = values[rule.provided], values[rule.limit]
                if (fails := ~complies(provided, limit, rule.is_least)).any():
                    found = rule, rows[fails], provided[fails], limit[fails]
                    failing.setdefault(rule.name, []).append(found)
        for (key, text), parts in gaps.items():
            yield Doubt(key, self._mask(parts), lambda rows, text=text: text)  # type: ignore[misc]
        for name, failures in failing.items():
            yield self._failure(f"{check}.{name}", subject, failures)

    def _failure(
        self, key: str, subject: str, failures: list[tuple[Requirement, Rows, Floats, Floats]]
    ) -> Doubt:
        def text(rows: Rows) -> str:
            worst = []
            for rule, own, provided, limit in failures:
                misses = np.where(np.isin(own, rows), abs(provided - limit), -1)
                at = misses.argmax()
                worst.append((misses[at], rule, provided[at], limit[at]))
            _, rule, has, needs = max(worst, key=lambda each: each[0])
            unit, side = f" {rule.limit.unit}".rstrip(), "least" if rule.is_least else "most"
            return (
                f"{subject}: the {rule.title[0].lower()}{rule.title[1:]} is {has:.5g}{unit}, and "
                f"{rule.limit.reference} asks for at {side} {needs:.5g}{unit}. "
                "Change the member to meet it."
            )

        return Doubt(key, self._mask([rows for _, rows, *_ in failures]), text)


def _is_so(question: Question, values: Mapping[Step, Floats]) -> Mask:
    right = 0.0 if question.right is None else values[question.right]
    return np.asarray(values[question.left] > right + ROUNDING * np.abs(right))


def lines_of(work: Work) -> list[DetailingLine]:
    """A load's rules, in the form of those of detailing."""
    return [
        DetailingLine(name, title, limit.reference or ALGEBRA, provided, limit, is_least)
        for name, title, provided, limit, is_least in work.requirements
    ]


def merged(doubts: list[Doubt]) -> Iterator[Doubt]:
    """One doubt for each key, worded by the first that holds for the loads in question."""

    def one(alike: list[Doubt]) -> Doubt:
        def text(rows: Rows) -> str:
            doubt = next(each for each in alike if each.holds[rows].any())
            return doubt.text(rows[doubt.holds[rows]])

        return Doubt(alike[0].key, np.logical_or.reduce([each.holds for each in alike]), text)

    for key in dict.fromkeys(doubt.key for doubt in doubts):
        yield one([doubt for doubt in doubts if doubt.key == key])
