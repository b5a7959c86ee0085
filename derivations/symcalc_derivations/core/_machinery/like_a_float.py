"""What lets a step stand for its value in a script."""

import numbers
import operator
from collections.abc import Callable
from typing import SupportsFloat

import numpy as np
from numpy.typing import DTypeLike, NDArray

Operator = Callable[[float, float], float]
Method = Callable[["LikeAFloat", SupportsFloat], float]


def _forward(operate: Operator) -> Method:
    def method(self: "LikeAFloat", other: SupportsFloat) -> float:
        is_plain = isinstance(other, LikeAFloat | numbers.Real)
        # Anything else, such as an array or a unit, knows best what to do with a float.
        return operate(float(self), float(other) if is_plain else other)  # type: ignore[arg-type]

    return method


def _both(operate: Operator) -> tuple[Method, Method]:
    return _forward(operate), _forward(lambda own, other: operate(other, own))


class LikeAFloat:
    """Formats, rounds, compares and does arithmetic as its float does.

    Two of them are equal only if they are one object, so they stay sound as keys and in lists.
    """

    def __float__(self) -> float:
        raise NotImplementedError

    __add__, __radd__ = _both(operator.add)
    __sub__, __rsub__ = _both(operator.sub)
    __mul__, __rmul__ = _both(operator.mul)
    __truediv__, __rtruediv__ = _both(operator.truediv)
    __floordiv__, __rfloordiv__ = _both(operator.floordiv)
    __mod__, __rmod__ = _both(operator.mod)
    __pow__, __rpow__ = _both(operator.pow)
    __lt__, __le__ = _forward(operator.lt), _forward(operator.le)
    __gt__, __ge__ = _forward(operator.gt), _forward(operator.ge)
    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return float(self) == other if isinstance(other, numbers.Real) else NotImplemented

    def __neg__(self) -> float:
        return -float(self)

    def __pos__(self) -> float:
        return float(self)

    def __abs__(self) -> float:
        return abs(float(self))

    def __int__(self) -> int:
        return int(float(self))

    __trunc__ = __int__

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else str(self)

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[np.generic]:
        return np.array(float(self), dtype)
