"""A national annex's values, each beside the recommended one."""

from symcalc.report.document import Content, Number, Strong
from symcalc.report.sheet import Sheet
from symcalc_derivations.codes.code import Code


def show_annex(sheet: Sheet, code: Code) -> None:
    """Only the values that the annex sets. Adds nothing without one.

    The brief package tabulates only the user's own: a shipped annex's values stand where used.
    """
    if (annex := code.national) is None or (sheet.is_brief and annex.is_shipped):
        return
    rows: list[list[Content]] = []
    for key, parameter in code.annex_parameters.items():
        if key in annex.values:
            value, recommended = f"{annex.values[key]:g}", Number(f"{parameter.recommended:g}")
            shown = Strong(value) if parameter.is_laxer(annex.values[key]) else Number(value)
            rows.append([key, parameter.meaning, parameter.clause, shown, recommended])
    caption = f"The {annex.name} annex. Every other value is the recommended one."
    if annex.source:
        caption += f" Source: {annex.source}."
    if not annex.is_shipped:
        checked = f"checked by {annex.checked_by}" if annex.checked_by else "not marked as checked"
        caption += f" It is the user's own, {checked}. A value in bold is the less strict."
    sheet.table(caption, ["Key", "Meaning", "Clause", "Value", "Recommended"], rows, "lllrr")
