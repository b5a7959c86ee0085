"""Designs a member: reads what is asked, and hands it to the search that suits the section."""

from symcalc.errors import InputError
from symcalc.model.design_table import DesignRanges
from symcalc.model.loads import LoadSet
from symcalc.model.numbers import split_quantity
from symcalc.model.table import located
from symcalc.section.section import Section
from symcalc.studies.design import practical
from symcalc.studies.design.search import design_cage
from symcalc.studies.design.trial import Design, Task
from symcalc.studies.design.walls import design_wall


def design(
    section: Section, loads: LoadSet | None = None, top: int = 5, **ranges: object
) -> Design:
    """The `top` candidates that pass. `ranges` replace the keys of the file's [design] table."""
    loads = section.model.loads if loads is None else loads
    given = {key: value for key, value in ranges.items() if value is not None}
    try:
        if not len(loads):
            mend = "Add [[loads]] to the file, or give a table with --loads."
            raise InputError("there are no loads to design for", mend, "loads")
        with located("design"):
            asked = DesignRanges(**{**section.model.data.get("design", {}), **given})
        if is_walled := _takes_zones(section, asked):
            asked = asked.model_copy(update={"goal": "practical"})
        usual = practical.TARGET if asked.goal == "practical" else 1
        task = Task(section, loads, float(split_quantity(asked.target or usual)[0]))
        return (design_wall if is_walled else design_cage)(task, asked, top)
    except InputError as error:
        if (where := error.where.removeprefix("design.")).partition("[")[0] in given:
            raise InputError(error.cause, error.mend, where) from None
        raise error.in_file(section.model.source) from None


def _takes_zones(section: Section, asked: DesignRanges) -> bool:
    """A rectangular wall with even rows of bars keeps that form, unless the goal is practical."""
    model = section.model
    if model.options.kind == "column" or model.geometry.discs:
        return False
    is_drawn = any(group["layout"] == "wall" for group in model.data["bars"])
    return is_drawn or asked.goal == "practical" or model.geometry.shape != "rectangle"
