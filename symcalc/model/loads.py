"""Factored loads, by column so that a million rows stay cheap."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class LoadSet:
    """Loads in the model's units and signs. With two ends, `Mx` and `My` are the top's.

    `extras` holds further numbers (`Mx_bottom`, `My_bottom`, `sustained`), NaN where not given.
    `labels` holds text (`story`, `member`, `case`, `location`).
    `notes` says what a reader left out, converted or assumed; every output repeats them.
    """

    names: Sequence[str] = ()
    P: Floats = field(default_factory=lambda: np.empty(0))
    Mx: Floats = field(default_factory=lambda: np.empty(0))
    My: Floats = field(default_factory=lambda: np.empty(0))
    extras: Mapping[str, Floats] = field(default_factory=dict)
    labels: Mapping[str, Sequence[str]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.P)

    def take(self, rows: ArrayLike) -> LoadSet:
        index = np.asarray(rows, dtype=np.intp)
        picked = index.tolist()
        return LoadSet(
            [self.names[row] for row in picked],
            self.P[index],
            self.Mx[index],
            self.My[index],
            {key: values[index] for key, values in self.extras.items()},
            {key: [texts[row] for row in picked] for key, texts in self.labels.items()},
            self.notes,
        )
