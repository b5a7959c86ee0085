"""The slenderness of a .cti file, as [member.x] and [member.y]."""

from symcalc.io.importers.cti_file import CtiFile, pick
from symcalc.io.importers.draft import Draft, Numbers, tidy
from symcalc_derivations.core.types import Data

_COLUMN = "Slenderness: Column"
# A height below this is in feet or metres, and takes this factor.
_STOREY_UNITS = {"US": (80, 12, "ft"), "SI": (100, 1000, "m")}
# From this version on, the flag of the frame is 1 for a braced one.
_REVERSED_FLAG = 10


def add_member(cti: CtiFile, draft: Draft) -> None:
    if not cti.option(6, "slenderness switch", (False, True)):
        return
    lines, member = cti.lines(_COLUMN), {}
    rows = {axis: lines.numbers(5, 12) for axis in "xy" if lines}
    for axis in cti.option(4, "run axis", ("x", "y", "xy")):
        if axis in rows and rows[axis][0] > 0:
            member[axis] = _span(cti, axis, rows[axis], draft)
        else:
            draft.doubt("member", f"The file asks for slenderness about {axis}, but has no height.")
    if member:
        draft.data["member"] = member
    if cti.has("SldOptFact") and cti.values("SldOptFact", 1)[0]:
        draft.doubt("member", "The code's stiffness factors replace the file's own.")


def _span(cti: CtiFile, axis: str, values: Numbers, draft: Draft) -> Data:
    height, k_braced, k_sway, frame, k_flag, *later = values
    limit, factor, unit = _STOREY_UNITS[cti.units]
    if height < limit:
        draft.notes.append(f"The clear height about {axis} is taken as {height:g} {unit}.")
        height *= factor
    order = (True, False) if cti.version >= _REVERSED_FLAG else (False, True)
    sways = pick(order, frame, "kind of frame", f"[{_COLUMN}]")
    is_given = pick((False, True), k_flag, "source of k", f"[{_COLUMN}]")
    span: Data = {"length": tidy(height), "sway": sways}
    # Accounts of the format differ on this flag, and a braced frame is the unsafe reading.
    kind = "sway" if sways else "braced"
    draft.doubt("member", f"The frame's flag about {axis} is read as {kind}.", matters=not sways)
    if not sways:
        span["k"] = tidy(k_braced) if is_given and 0.5 <= k_braced <= 1 else 1
    elif k_sway > 1 or (is_given and k_sway == 1):
        span["k"] = tidy(k_sway)
    if sways and is_given and 0.5 <= k_braced <= 1:
        span["k_braced"] = tidy(k_braced)
    if not is_given:
        text = f"spColumn finds k about {axis} from the beams, which are not read: give k or psi."
        draft.doubt("member", text, matters=sways)
    if sways and len(later) > 1 and later[0] != later[1]:
        text = f"The storey's sums about {axis} are not carried over: give sum_P and sum_Pc."
        draft.doubt("member", text, matters=later[0] < later[1])
    return span
