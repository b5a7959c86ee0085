"""Finds a code edition by any usual spelling of its name."""

import difflib
import re

from symcalc_derivations.codes import aci318, bs8110, csa_a23_3, en1992
from symcalc_derivations.codes.code import Code
from symcalc_derivations.core.units import SI

EDITIONS: tuple[Code, ...] = (
    *csa_a23_3.EDITIONS,
    *aci318.EDITIONS,
    *en1992.EDITIONS,
    *bs8110.EDITIONS,
)
CODE_NAMES = tuple(dict.fromkeys(code.name for code in EDITIONS))

_SPELLINGS = (
    (r"(?:aci)?(?:code)?318m?(?:20)?(\d\d)m?", "ACI 318-{}"),
    (r"(?:can)?(?:csa)?a233(?:19|20)?(\d\d)", "CSA A23.3-{}"),
    (r"(?:(?:bs)?en1992(?:11)?|ec2|eurocode2)(?:2004)?", "EN 1992-1-1:2004"),
    (r"bs81101?(?:1997)?asissued", "BS 8110-1:1997 as issued"),
    (r"bs81101?(?:1997|97)?(?:asamended|amended|2005)?", "BS 8110-1:1997"),
)


def _squeezed(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.lower())


def names_318m(name: str) -> bool:
    """Whether a name has the M of ACI's metric edition, before its year or after it."""
    return bool(re.search(r"318\d*m", _squeezed(name)))


def _canonical(name: str) -> str:
    squeezed = _squeezed(name)
    for pattern, canonical in _SPELLINGS:
        if (match := re.fullmatch(pattern, squeezed)) and canonical.format(
            *match.groups()
        ) in CODE_NAMES:
            return canonical.format(*match.groups())
    nearest = difflib.get_close_matches(name.upper(), CODE_NAMES, n=1)
    hint = f' Did you mean "{nearest[0]}"?' if nearest else ""
    raise ValueError(f'"{name}" is not a known code.{hint} The codes are {", ".join(CODE_NAMES)}')


def find_code(name: str, units: str = "SI", annex: str | None = None) -> Code:
    """With ACI, `units` chooses between the inch-pound and the 318M constants."""
    canonical = _canonical(name)
    if units != "SI" and names_318m(name):
        raise ValueError(f'"{name}" is the metric edition. Set units = "SI", or name {canonical}')
    editions = [code for code in EDITIONS if code.name == canonical]
    wanted = (annex or "").strip().upper()
    wanted = {"RECOMMENDED": "", "CEN": "", "GB": "UK", "UK NA": "UK"}.get(wanted, wanted)
    matches = [code for code in editions if (code.annex or "") == wanted]
    if not matches:
        known = ", ".join(f'"{code.annex}"' for code in editions if code.annex)
        mend = f"Use {known}, or set its values in [overrides]" if known else "Remove `annex`"
        raise ValueError(f'{canonical} has no annex "{annex}" here. {mend}')
    return next((c for c in matches if (c.own_units is SI) == (units == "SI")), matches[0])
