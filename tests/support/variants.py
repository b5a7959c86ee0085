"""A column with other inputs: built anew, or swept."""

from copy import deepcopy

from symcalc import Column

BAR_KEYS = {"cover": "cover_to_centre", "bar_area": "area"}


def built(data, **inputs):
    data = deepcopy(data)
    for name, value in inputs.items():
        if name in BAR_KEYS:
            for group in data["bars"]:
                group[BAR_KEYS[name]] = value
        elif name == "Es":
            data["steel"][name] = value
        elif name[:2] in ("fc", "fy"):
            table = data["concrete" if name[:2] == "fc" else "steel"]
            table[next(key for key in table if key[:2] == name[:2])] = value
        else:
            data["section"][name] = value
    return Column(**data)


def swept(data, **inputs):
    return Column(**data).fast(**inputs)
