"""The editions of ACI 318: each states its clause numbers and what differs from the one before."""

from dataclasses import replace

from symcalc_derivations.codes.aci318 import detailing, inch_pound, metric, slenderness
from symcalc_derivations.codes.aci318.code import Aci318
from symcalc_derivations.codes.aci318.member import MagnifierRules
from symcalc_derivations.core.units import PSI, SI
from symcalc_derivations.methods.member.magnifier_rules import minimum_moment_si

ACI_318_11 = Aci318(
    edition="11",
    own_units=PSI,
    strengths={"fc": (2500, None), "fy": (None, 80_000)},
    magnifier_rules=MagnifierRules(),
    detailing=detailing.FROM_2011,
    confirmed={
        "plane_sections": "10.2.2",
        "eps_cu": "10.2.3",
        "beta_1": "10.2.7.3",
        "Ec": "8.5.1",
        "Ec_by_density": "8.5.1",
        "phi": "9.3.2.2",
        "phi_c": "9.3.2.2",
        "phi_t": "10.3.4",
        "eps_ty": "10.3.3",
        "eps_tc": "10.3.4",
        "squash_load": "Eq. 10-1, 10-2",
        "cap_factor": "10.3.6",
        "cap_tied": "10.3.6, Eq. 10-2",
        "cap_spiral": "10.3.6, Eq. 10-1",
        **dict.fromkeys(("slenderness", "effective_length"), "10.10.1"),
        "sway_limit": "10.10.1, Eq. 10-6",
        "slenderness_limit": "10.10.1, Eq. 10-7",
        "radius": "10.10.1.2",
        "second_order_limit": "10.10.2.1",
        "critical_load": "Eq. 10-13",
        "stiffness_with_steel": "10.10.6.1, Eq. 10-14",
        "simple_stiffness": "10.10.6.1, Eq. 10-15",
        "magnified_moment": "10.10.6, Eq. 10-11",
        **dict.fromkeys(("magnifier", "phi_K"), "10.10.6, Eq. 10-12"),
        "Cm": "10.10.6.4, Eq. 10-16",
        **dict.fromkeys(("minimum_moment", "unity_at_minimum"), "10.10.6.5, Eq. 10-17"),
        "sway_moment": "Eq. 10-18, 10-19",
        "stability_index": "Eq. 10-20",
        "sway_magnifier": "10.10.7.4, Eq. 10-21",
        **dict.fromkeys(("least_steel", "most_steel"), "10.9.1"),
        "bar_count": "10.9.2",
        "tie_size": "7.10.5.1",
        "tie_spacing": "7.10.5",
        **dict.fromkeys(("spiral_size", "spiral_pitch"), "7.10.4"),
        "spiral_ratio": "10.9.3, Eq. 10-5",
        "wall_least_steel": "14.3.2",
        "horizontal_steel": "14.3.3",
        "wall_spacing": "14.3.5",
        "wall_ties": "14.3.6",
    },
    recalled={
        "stress_block": "10.2.7.1",
        "alpha_1": "10.2.7.1",
        "steel_law": "10.2.4",
        "Es": "8.5.2",
        "fy_range": "9.4",
        "fc_range": "1.1.1",
        "clear_spacing": "7.6.3, 3.3.2",
        **dict.fromkeys(("refined_inertia", "refined_stiffness"), "10.10.6.1, Eq. 10-8"),
    },
)

# The numbering from 2014 on. The editions differ in how much of it has been confirmed.
_CLAUSES = {
    "plane_sections": "22.2.1.2",
    "eps_cu": "22.2.2.1",
    "stress_block": "22.2.2.4.1",
    "alpha_1": "22.2.2.4.1",
    "beta_1": "Table 22.2.2.4.3",
    "steel_law": "20.2.2.1",
    "Es": "20.2.2.2",
    "fy_range": "Table 20.2.2.4(a)",
    "fc_range": "Table 19.2.1.1",
    "Ec": "19.2.2.1(b)",
    "Ec_by_density": "19.2.2.1(a)",
    "phi": "Table 21.2.2",
    "phi_c": "Table 21.2.2",
    "phi_t": "Table 21.2.2",
    "eps_ty": "21.2.2.1",
    "eps_tc": "Table 21.2.2",
    "squash_load": "Eq. 22.4.2.2",
    "cap_factor": "Table 22.4.2.1",
    "tension_load": "22.4.3.1",
    **dict.fromkeys(("slenderness", "effective_length"), "6.2.5.1"),
    "sway_limit": "6.2.5.1(a)",
    "slenderness_limit": "6.2.5.1(b)",
    "radius": "6.2.5.2",
    "second_order_limit": "6.2.5.3",
    "critical_load": "6.6.4.4.2",
    "simple_stiffness": "6.6.4.4.4(a)",
    "stiffness_with_steel": "6.6.4.4.4(b)",
    "refined_stiffness": "6.6.4.4.4(c)",
    "refined_inertia": "Table 6.6.3.1.1(b)",
    **dict.fromkeys(("magnified_moment", "magnifier", "phi_K"), "6.6.4.5.2"),
    "Cm": "6.6.4.5.3",
    **dict.fromkeys(("minimum_moment", "unity_at_minimum"), "6.6.4.5.4"),
    **dict.fromkeys(("sway_moment", "stability_index"), "6.6.4.6"),
    "sway_magnifier": "6.6.4.6.2b",
    **dict.fromkeys(("least_steel", "most_steel"), "10.6.1.1"),
    "bar_count": "10.7.3.1",
    **dict.fromkeys(("wall_least_steel", "horizontal_steel"), "Table 11.6.1"),
    "wall_spacing": "11.7.2.1, 11.7.3.1",
}
_CHAPTER_25 = {
    "clear_spacing": "25.2.3",
    "tie_size": "25.7.2.2",
    "tie_spacing": "25.7.2.1",
    "spiral_pitch": "25.7.3.1",
    "spiral_size": "25.7.3.2",
    "spiral_ratio": "25.7.3.3",
}
_UNCONFIRMED_IN_2019 = {
    *("plane_sections", "steel_law", "fy_range", "fc_range", "Ec_by_density", "eps_ty")
}

ACI_318_14 = replace(
    ACI_318_11,
    edition="14",
    detailing=detailing.OF_2014,
    magnifier_rules=MagnifierRules(
        slenderness.signed_end_ratio, slenderness.braced_limit, slenderness.Cm
    ),
    confirmed={
        **{
            t: _CLAUSES[t]
            for t in ("critical_load", "magnified_moment", "magnifier", "phi_K", "sway_magnifier")
        },
        **dict.fromkeys(("simple_stiffness", "stiffness_with_steel"), "6.6.4.4.4"),
        **dict.fromkeys(("least_steel", "most_steel"), "10.6.1.1"),
    },
    recalled=_CLAUSES
    | _CHAPTER_25
    | {
        "fy_range": "Table 20.2.2.4a",
        **dict.fromkeys(("slenderness", "effective_length"), "6.2.5"),
        "sway_limit": "6.2.5(a)",
        "slenderness_limit": "6.2.5(b)",
        "radius": "6.2.5.1",
        "second_order_limit": "6.2.6",
        "refined_inertia": "6.6.4.4.4(c)",
        "sway_moment": "6.6.4.6.1",
        "stability_index": "6.6.4.6.2(a)",
    },
)

ACI_318_19 = replace(
    ACI_318_14,
    edition="19",
    detailing=detailing.FROM_2019,
    strengths={"fc": (2500, None), "fy": (None, 100_000)},
    tension_limit_follows_yield=True,
    squash_yield=inch_pound.squash_yield,
    confirmed={topic: _CLAUSES[topic] for topic in _CLAUSES if topic not in _UNCONFIRMED_IN_2019}
    | _CHAPTER_25
    | {"squash_yield": "22.4.2.1", "wall_spacing": "11.7.2, 11.7.3"},
    recalled=_CLAUSES | {"wall_ties": "11.7.4.1"},
)

ACI_318_25 = replace(
    ACI_318_19,
    edition="25",
    caps_phi_by_load=True,
    magnifier_rules=replace(ACI_318_19.magnifier_rules, limits_end_moments=True),
    confirmed=_CLAUSES
    | {
        "Ec": "Eq. 19.2.2.1.b",
        "Ec_by_density": "Eq. 19.2.2.1.a",
        "cap_tied": "Table 22.4.2.1(a)",
        "cap_spiral": "Table 22.4.2.1(b)",
        "squash_yield": "22.4.2.1",
        "phi_by_load": "21.2.2.3",
        "sway_limit": "Eq. 6.2.5.1a",
        "slenderness_limit": "Eq. 6.2.5.1b, c",
        "simple_stiffness": "Eq. 6.6.4.4.4a",
        "stiffness_with_steel": "Eq. 6.6.4.4.4b",
        "refined_stiffness": "Eq. 6.6.4.4.4c",
        "magnified_moment": "6.6.4.5.1",
        "sway_moment": "6.6.4.6.1",
        "stability_index": "Eq. 6.6.4.6.2a",
        "sway_magnifier": "Eq. 6.6.4.6.2b",
        "wall_ties": "11.7.5.1",
    },
    recalled=_CHAPTER_25,
)


def _metric(code: Aci318) -> Aci318:
    """The 318M edition. That it shares the inch-pound clause numbers is unconfirmed."""
    return replace(
        code,
        own_units=SI,
        strengths={"fc": (17, None), "fy": (None, 690 if code.squash_yield else 550)},
        Es=metric.Es,
        Ec=metric.Ec_si,
        Ec_by_density=metric.Ec_by_density_si,
        beta_1=metric.beta_1_si_2011 if code is ACI_318_11 else metric.beta_1_si,
        squash_yield=metric.squash_yield_si if code.squash_yield else None,
        magnifier_rules=replace(code.magnifier_rules, minimum_moment=minimum_moment_si),
        detailing=detailing.in_metric(code.detailing, code in (ACI_318_11, ACI_318_14)),
        confirmed={},
        recalled={**code.recalled, **code.confirmed},
    )


_INCH_POUND = (ACI_318_11, ACI_318_14, ACI_318_19, ACI_318_25)
EDITIONS = (*_INCH_POUND, *map(_metric, _INCH_POUND))
