"""The editions that come with symcalc: the `EDITIONS` of each folder here.

A folder is imported only when it is asked for, since most runs need just one.
"""

from importlib import import_module
from pkgutil import iter_modules

from symcalc_derivations import codes
from symcalc_derivations.codes.code import Code

FAMILIES = tuple(
    sorted(
        f"{codes.__name__}.{found.name}" for found in iter_modules(codes.__path__) if found.ispkg
    )
)


def editions_of(family: str) -> tuple[Code, ...]:
    return tuple(import_module(family).EDITIONS)


def all_editions() -> tuple[Code, ...]:
    return tuple(edition for family in FAMILIES for edition in editions_of(family))
