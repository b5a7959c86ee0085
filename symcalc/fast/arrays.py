"""Named arrays: what the fast mode returns."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import NDArray

Column = NDArray[Any]  # of numbers, truth values or texts, by its name
Columns = dict[str, Column]


class Arrays(Columns):
    """Arrays by name. `result.P` has the broadcast shape of the arguments.

    `result["P"]` is the same data flattened, so that `pandas.DataFrame(result)` takes any result.
    """

    def __init__(self, columns: Mapping[str, Column], shape: tuple[int, ...]) -> None:
        super().__init__(columns)
        self.shape = shape

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name].reshape(self.shape)[()]

    def __dir__(self) -> list[str]:
        return [*self, "shape"]
