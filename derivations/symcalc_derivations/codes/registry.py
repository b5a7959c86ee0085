"""The editions that come with symcalc: the `EDITIONS` of each folder here."""

from importlib import import_module
from pkgutil import iter_modules

from symcalc_derivations import codes
from symcalc_derivations.codes.code import Code

FAMILIES = tuple(
    sorted(
        f"{codes.__name__}.{found.name}" for found in iter_modules(codes.__path__) if found.ispkg
    )
)
EDITIONS: tuple[Code, ...] = tuple(
    edition for family in FAMILIES for edition in import_module(family).EDITIONS
)
