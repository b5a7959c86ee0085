"""Binds the scalar loops to a section's kernels, as plain Python or for the compiler."""

from collections.abc import Callable, Mapping
from functools import cache
from types import FunctionType
from typing import cast

from symcalc.fast.layout import Forces
from symcalc.fast.scalar.forces import forces

Prepare = Callable[[FunctionType], object]


def bound(function: object, names: Mapping[str, object], prepare: Prepare) -> FunctionType:
    """A copy of `function`, and of each that it calls, in which `names` replace their imports.

    Each copy but the first is passed through `prepare`.
    """
    prepared: dict[FunctionType, object] = {}

    def copied(original: FunctionType) -> FunctionType:
        scope = dict(original.__globals__)
        for name in scope.keys() & original.__code__.co_names:
            value = names.get(name, scope[name])
            if isinstance(value, FunctionType):
                if value not in prepared:
                    prepared[value] = prepare(copied(value))
                value = prepared[value]
            scope[name] = value
        return FunctionType(original.__code__, scope)

    assert isinstance(function, FunctionType)
    return copied(function)


def bound_forces(source: str, prepare: Prepare) -> FunctionType:
    """`source` is that of some `Kernels`: it comes from formulas, and holds no user's text."""
    names: dict[str, object] = {"__name__": "kernels"}
    exec(compile(source, "<kernels>", "exec"), names)
    return bound(forces, names, prepare)


@cache
def plain_forces(source: str) -> Forces:
    return cast(Forces, bound_forces(source, lambda function: function))
