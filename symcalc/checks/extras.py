"""Refuses a load's further numbers where they came as arrays, past the input file's checks."""

import numpy as np

from symcalc.errors import InputError
from symcalc.model.loads import EXTRAS, LoadSet
from symcalc.model.table import suggestion


def check_extras(loads: LoadSet) -> None:
    for key, values in loads.extras.items():
        if key not in EXTRAS:
            raise InputError("is not a number of a load", suggestion(key, EXTRAS, "They are"), key)
        least, most = EXTRAS[key].bounds
        if np.any(is_bad := (values < least) | (values > most) | np.isinf(values)):
            row = int(np.argmax(is_bad))
            load = f'"{loads.names[row]}"' if loads.names else f"at index {row}"
            mend = f"Give {EXTRAS[key].allowed}."
            raise InputError(f"{values[row]:g} is not possible, in the load {load}", mend, key)
        top = key.removesuffix("_bottom")
        if top in EXTRAS and np.any(np.isnan(loads.extras.get(top, np.nan)) & ~np.isnan(values)):
            raise InputError("is missing", f"Give it wherever {key} is given.", top)
