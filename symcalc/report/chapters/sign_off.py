"""Who signed the formulas of a package, and what they corrected or left open."""

from symcalc.audit.sign_off import SignOff
from symcalc.io.tables.wording import counted
from symcalc.report.document import Content
from symcalc.report.sheet import Sheet
from symcalc_derivations.core.step import walk


def sign_off_chapter(sheet: Sheet) -> None:
    """Comes after all the working, as it counts the formulas that the working rests on."""
    if (sign_off := sheet.sign_off) is None:
        return
    sheet.heading("Sign-off")
    if sign_off.applies:
        cited = dict.fromkeys(step.formula.name for step in walk(sheet.steps) if step.formula)
        used = [name for name in cited if name in sign_off.items]
        signed = sum(sign_off.state(name) == "signed" for name in used)
        sheet.paragraph(
            f"{sign_off.file.checker} has signed off {signed or 'none'} of the "
            f"{counted(len(used), 'formula')} listed for {sign_off.code.title} that this working "
            f"rests on ({sign_off.path.name}, hash {sign_off.file_hash}). A signed clause has no "
            "dagger. The sign-off covers formulas and clauses, not this member or its loads."
        )
        rules = [name for name, item in sign_off.items.items() if not item.formula]
        if rows := [row for name in (*used, *rules) if (row := _row(sign_off, name))]:
            head = ["Formula", "symcalc cites", "Sign-off", "Checker's note"]
            sheet.table("What the sign-off corrects, voids or notes.", head, rows, "llll")
    sheet.bullets(sign_off.warnings())


def _row(sign_off: SignOff, name: str) -> list[Content] | None:
    item, entry, state = sign_off.items[name], sign_off.entries.get(name), sign_off.state(name)
    note = entry.note if entry else ""
    if state == "void":
        outcome = "Void: the formula has changed"
    elif entry and state == "signed" and sign_off.is_corrected(entry):
        outcome = f"Signed, as {entry.clause or 'having no clause'}"
    elif note:
        outcome = "Signed" if state == "signed" else "Not signed"
    else:
        return None
    title = f"{item.formula.meaning} ({name})" if item.formula else name
    return [title, item.reference.clause or item.reference.source, outcome, note]
