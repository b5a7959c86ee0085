"""The publications that these laws come from. None is a design code."""

from symcalc_derivations.core.reference import Reference

HOGNESTAD = Reference("Hognestad (1951)")
MANDER = Reference("Mander, Priestley and Park (1988)")
MANDER_RECALLED = Reference(MANDER.code, confirmed=False)
CHANG = Reference("Chang and Mander (1994)")
PRIESTLEY = Reference("Priestley, Calvi and Kowalsky (2007)", confirmed=False)
