"""Names for the kinds of array and of plain data that pass between the parts."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]
# One value for every element, or one for each.
FloatOrFloats = float | Floats

# Data in the shape of a JSON object or a TOML table. Its values are checked where they are read.
Data = dict[str, Any]
DataView = Mapping[str, Any]
