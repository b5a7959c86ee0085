"""The editions of ACI 318: each states what differs from the one before."""

from dataclasses import replace

from symcalc_derivations.codes.aci318 import (
    clauses,
    conditions,
    detailing,
    inch_pound,
    metric,
    slenderness,
)
from symcalc_derivations.codes.aci318.code import Aci318
from symcalc_derivations.codes.aci318.member import MagnifierRules
from symcalc_derivations.codes.aci318.seismic import metric as metric_seismic
from symcalc_derivations.codes.aci318.seismic.rules import SpecialSystems
from symcalc_derivations.codes.aci318.shear import metric as metric_shear
from symcalc_derivations.codes.aci318.shear.rules import Shear2014, Shear2019
from symcalc_derivations.codes.citing import Numbering
from symcalc_derivations.core.units import PSI, SI
from symcalc_derivations.methods.member.magnifier_rules import minimum_moment_si

ACI_318_11 = Aci318(
    edition="11",
    own_units=PSI,
    strengths={"fc": (2500, None), "fy": (None, 80_000)},
    member_rules=MagnifierRules(),
    shear=Shear2014(),
    detailing=detailing.FROM_2011,
    conditions=conditions.INCH_POUND,
    numbering=clauses.OF_2011,
)

ACI_318_14 = replace(
    ACI_318_11,
    edition="14",
    detailing=detailing.OF_2014,
    member_rules=MagnifierRules(
        slenderness.signed_end_ratio, slenderness.braced_limit, slenderness.Cm
    ),
    numbering=clauses.OF_2014,
)

ACI_318_19 = replace(
    ACI_318_14,
    edition="19",
    shear=Shear2019(),
    seismic=SpecialSystems(Shear2019()),
    detailing=detailing.FROM_2019,
    strengths={"fc": (2500, None), "fy": (None, 100_000)},
    tension_limit_follows_yield=True,
    squash_yield=inch_pound.squash_yield,
    numbering=Numbering(),
)

ACI_318_25 = replace(
    ACI_318_19,
    edition="25",
    caps_phi_by_load=True,
    shear=Shear2019(has_floor=True),
    seismic=SpecialSystems(Shear2019(has_floor=True), by_height=True),
    member_rules=replace(ACI_318_19.member_rules, limits_end_moments=True),
    numbering=clauses.OF_2025,
)


def _metric(code: Aci318) -> Aci318:
    """The 318M edition, whose constants are rounded values in their own right."""
    return replace(
        code,
        own_units=SI,
        shear=replace(code.shear, own=metric_shear),
        seismic=code.seismic
        and replace(
            code.seismic, shear=replace(code.seismic.shear, own=metric_shear), own=metric_seismic
        ),
        conditions=conditions.METRIC,
        strengths={"fc": (17, None), "fy": (None, 690 if code.squash_yield else 550)},
        Es=metric.Es,
        Ec=metric.Ec_si,
        Ec_by_density=metric.Ec_by_density_si,
        beta_1=metric.beta_1_si_2011 if code is ACI_318_11 else metric.beta_1_si,
        squash_yield=metric.squash_yield_si if code.squash_yield else None,
        member_rules=replace(code.member_rules, minimum_moment=minimum_moment_si),
        detailing=detailing.in_metric(code.detailing, code in (ACI_318_11, ACI_318_14)),
        numbering=replace(code.numbering, confirmed=clauses.SEEN_IN_METRIC.get(code.edition, ())),
    )


_INCH_POUND = (ACI_318_11, ACI_318_14, ACI_318_19, ACI_318_25)
EDITIONS = (*_INCH_POUND, *map(_metric, _INCH_POUND))
