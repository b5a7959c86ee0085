"""The materials and factors of a .cti file. Those that differ from the code's become overrides."""

import math
from collections.abc import Mapping

from symcalc.errors import InputError
from symcalc.io.importers.cti_file import CtiFile
from symcalc.io.importers.draft import Draft, tidy
from symcalc.model.model import Model
from symcalc_derivations.core.step import Step, given, walk
from symcalc_derivations.core.units import AREA, FORCE, LENGTH, STRESS, SYSTEMS
from symcalc_derivations.methods.basis import Basis

_MATERIALS, _FACTORS = "Material Properties", "Reduction Factors"
# spColumn rounds what it writes.
_ROUNDING = 1e-3
_CSA_BY_THICKNESS, _CSA_HIGHEST_TIED_CAP = ("CSA A23.3-14", "CSA A23.3-19"), 0.8


def add_materials(cti: CtiFile, draft: Draft) -> None:
    fc, Ec, block, beta_1, eps_cu, fy, Es, *later = cti.values(_MATERIALS, 7, 11)
    _, standard_concrete, standard_steel, eps_ty = (*later, 0, 0, 0, 0)[:4]
    draft.data.update(concrete={"fc": tidy(fc)}, steel={"fy": tidy(fy), "Es": tidy(Es)})
    factors = _factors(cti, draft)
    model = draft.model()
    concrete = {"alpha_1": block / fc, "beta_1": beta_1, "eps_cu": eps_cu, "Ec": Ec}
    steel = {"eps_ty": eps_ty} if eps_ty and model.code.family == "aci" else {}
    usual = _code_values(model)
    overrides = _departures(factors, usual)
    for values, is_standard in ((concrete, standard_concrete), (steel, standard_steel)):
        departures = _departures(values, usual)
        if is_standard != 1:
            overrides |= departures
        elif departures:
            draft.warnings.append(
                "The file marks its material as standard, so the code's values replace "
                f"{_compared(departures, usual)}."
            )
    if overrides:
        _refuse_out_of_range(overrides, model)
        draft.data["overrides"] = overrides
        draft.notes.append(f"Kept in [overrides]: {_compared(overrides, usual)}.")


def _factors(cti: CtiFile, draft: Draft) -> dict[str, float]:
    cap, tension, compression, *later = cti.values(_FACTORS, 3, 5)
    factors = {"cap_factor": cap, "phi_c": compression}
    section, code = draft.data["section"], draft.data["code"]
    if code.startswith("ACI"):
        return {**factors, "phi_t": tension}
    draft.notes.append("The file's second and third reduction factors are taken as φs and φc.")
    if code in _CSA_BY_THICKNESS and section["confinement"] == "tied":
        if section["shape"] == "polygon" and len(later) == 2 and later[1] > 0:
            section["least_thickness"] = tidy(later[1])
        # This is only the ceiling of a cap that falls with the thickness.
        if cap == _CSA_HIGHEST_TIED_CAP:
            del factors["cap_factor"]
    return {**factors, "phi_s": tension}


def _code_values(model: Model) -> dict[str, float]:
    """What the code gives for each adjustable value of this column."""
    system, code = SYSTEMS[model.units], model.code
    inputs = {name: given(name, name, v, STRESS, system) for name, v in model.materials.items()}
    inputs["thickness"] = given("h", "Thickness", model.least_thickness, LENGTH, system)
    # No adjustable value depends on the area or the load.
    inputs["Ag"], load = given("A", "Area", 1, AREA, system), given("P", "Load", 1, FORCE, system)
    basis = Basis(code, system, model.options, {}, inputs)
    laws = code.material_laws(basis)
    parts = (*vars(laws.concrete).values(), *vars(laws.steel).values(), code.axial_cap(basis, load))
    parts += tuple(vars(laws.reduction).values()) if laws.reduction else ()
    steps = walk(part for part in parts if isinstance(part, Step))
    # A step that applies a factor may share its topic, but comes after it.
    values = {step.formula.topic: float(step) for step in reversed([*steps]) if step.formula}
    return {"alpha_1": float(laws.concrete.stress) / float(inputs["fc"]), **values}


def _departures(values: Mapping[str, float], usual: Mapping[str, float]) -> dict[str, float]:
    return {
        name: tidy(value)
        for name, value in values.items()
        if not math.isclose(value, usual[name], rel_tol=_ROUNDING)
    }


def _compared(values: Mapping[str, float], usual: Mapping[str, float]) -> str:
    return ", ".join(f"{name} = {v:g} (code: {usual[name]:g})" for name, v in values.items())


def _refuse_out_of_range(overrides: Mapping[str, float], model: Model) -> None:
    for name, value in overrides.items():
        above, most = model.code.adjustable[name]
        if not above < value <= most:
            raise InputError(
                f"give {name} = {value:g}, which must be above {above:g} and at most {most:g}",
                "Correct it in spColumn.",
                f"[{_MATERIALS}] and [{_FACTORS}]",
            )
