"""A spColumn or pcaColumn text input file (.cti)."""

from symcalc.io.importers.cti_bars import add_bars, compare_with_list
from symcalc.io.importers.cti_file import CtiFile
from symcalc.io.importers.cti_loads import add_loads
from symcalc.io.importers.cti_materials import add_materials
from symcalc.io.importers.cti_member import add_member
from symcalc.io.importers.draft import Draft, Numbers, tidy
from symcalc.io.importers.lines import Lines
from symcalc.limits import MAX_VERTICES
from symcalc.model.codes import editions

_PROJECT = {"name": "Project", "member": "Column ID", "engineer": "Engineer"}


def read_cti(text: str) -> Draft:
    cti, draft = CtiFile(text), Draft()
    name, code = cti.option(3, "design code", _numbered_codes())
    if name != code:
        draft.warnings.append(f"{name} is not available: {code} is used in its place.")
    draft.data.update(code=code, units=cti.units)
    draft.data["project"] = {key: cti.text(name) for key, name in _PROJECT.items() if cti.has(name)}
    if cti.units == "SI":
        draft.notes.append("Metric values are taken as mm, mm², MPa, kN and kN·m.")
    if cti.is_design:
        draft.warnings.append(
            "The file is a design run, which holds ranges and no result: the smallest section "
            "and the fewest, smallest bars of those ranges are written."
        )
    _add_section(cti, draft)
    add_bars(cti, draft)
    add_materials(cti, draft)
    compare_with_list(cti, draft)
    add_member(cti, draft)
    add_loads(cti, draft)
    _note_the_rest(cti, draft)
    return draft


def _numbered_codes() -> list[tuple[str, str]]:
    """spColumn's name of each code and the edition that serves for it, in the file's order."""
    numbered = {
        number: (name, code.name)
        for code in editions()
        if code.practice.cti
        for number, name in code.practice.cti.numbers.items()
    }
    return [numbered[number] for number in range(len(numbered))]


def _add_section(cti: CtiFile, draft: Draft) -> None:
    shape = cti.option(9, "section type", ("rectangle", "circle", "polygon"))
    if shape == "polygon":
        external = cti.lines("External Points")
        solids = _polygons(external)
        if not solids:
            raise external.refusal("has no outline")
        draft.add_outlines(solids, _polygons(cti.lines("Internal Points")))
    else:
        keys = ("b", "h") if shape == "rectangle" else ("diameter",)
        most = 6 if cti.is_design else 2
        sizes = cti.values(f"{cti.mode} Section Dimensions", len(keys), most)
        draft.data["section"] = {"shape": shape, **dict(zip(keys, map(tidy, sizes), strict=False))}
    confinement = cti.option(12, "confinement", ("tied", "spiral", "other"))
    if confinement == "other":
        draft.notes.append('Confinement "other" is written as tied, with the factors of the file.')
    draft.data["section"]["confinement"] = "spiral" if confinement == "spiral" else "tied"


def _polygons(lines: Lines) -> list[list[Numbers]]:
    """The polygons of a list of points.

    Later versions put the number of polygons first, so their second line holds one value.
    """
    count = lines.count("polygons", MAX_VERTICES // 3) if lines.width(1) == 1 else 1
    polygons = [lines.counted_rows(2, "points", MAX_VERTICES + 1) for _ in range(count)]
    if count > 1 and not all(polygons):
        raise lines.refusal(f"announces {count} polygons, but holds fewer")
    lines.finish("points")
    return [polygon for polygon in polygons if polygon]


def _note_the_rest(cti: CtiFile, draft: Draft) -> None:
    if cti.option(11, "column type", (False, True, True)):
        draft.warnings.append(
            "NOT CARRIED OVER: the column type (architectural or user-defined). The whole section "
            "is taken as structural, with no reduction for light reinforcement."
        )
    draft.notes.append(
        "Not carried over: spColumn's limits on steel ratio, spacing and capacity ratio, and its "
        "choice of capacity ratio."
    )
