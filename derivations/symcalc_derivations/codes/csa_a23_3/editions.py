"""The editions of CSA A23.3: each states its clause numbers and what differs."""

from dataclasses import replace

from symcalc_derivations.codes.csa_a23_3 import detailing
from symcalc_derivations.codes.csa_a23_3 import strength as rules
from symcalc_derivations.codes.csa_a23_3.code import CsaA233
from symcalc_derivations.codes.csa_a23_3.member import MagnifierRules
from symcalc_derivations.codes.csa_a23_3.slenderness import simple_stiffness_1994
from symcalc_derivations.core.units import SI

_MAGNIFIER = ("critical_load", "EI", "magnifier")
_MOMENTS = ("magnified_moment", "minimum_moment", "phi_m")
_CONFIRMED_FROM_2004 = {**dict.fromkeys(_MAGNIFIER, "10.15.3.1"), "sway_magnifier": "10.16.3.2"}

CSA_94 = CsaA233(
    edition="94",
    own_units=SI,
    strengths={"fc": (20, 80), "fy": (None, 500)},
    phi_c=rules.phi_c_1994,
    cap_tied=rules.fixed_cap_tied,
    cap_spiral=rules.cap_spiral_1994,
    cap_wall=rules.fixed_cap_tied,
    magnifier_rules=MagnifierRules(simple_stiffness_1994),
    detailing=detailing.FROM_1994,
    confirmed={},
    recalled={
        "fc_range": "8.6.1.1",
        "fy_range": "8.5.1",
        "phi_c": "8.4.2",
        "phi_s": "8.4.3",
        "steel_law": "8.5.3.2",
        "Es": "8.5.4.1",
        "Ec": "8.6.2.2",
        "plane_sections": "10.1.2",
        "eps_cu": "10.1.3",
        "stress_block": "10.1.7",
        "alpha_1": "10.1.7",
        "beta_1": "10.1.7",
        "squash_load": "10.10.4",
        "cap_factor": "10.10.4",
        "fixed_cap_tied": "10.10.4, Eq. 10-9",
        "cap_spiral_1994": "10.10.4, Eq. 10-8",
        "low_steel": "10.10.5",
        "upper_slenderness": "10.13.2",
        "radius": "10.14.2",
        **dict.fromkeys(("slenderness", "effective_length", "slenderness_limit"), "10.15.2"),
        **dict.fromkeys((*_MAGNIFIER, *_MOMENTS), "10.15.3"),
        "Cm": "10.15.3.2",
        "transverse_Cm": "10.15.3.3",
        "sway_moment": "10.16.2",
        "sway_magnifier": "10.16.3.2",
        "stability_index": "10.16.3.3",
        "along_limit": "10.16.4",
        "sway_stability": "10.16.5",
        "least_steel": "10.9.1",
        "most_steel": "10.9.2",
        "bar_count": "10.9.3",
        "spiral_ratio": "10.9.4, Eq. 10-7",
        **dict.fromkeys(("spiral_size", "spiral_pitch"), "7.6.4"),
        "tie_size": "7.6.5.1",
        "tie_spacing": "7.6.5.2",
        "wall_steel": "14.3",
    },
)

CSA_04 = replace(
    CSA_94,
    edition="04",
    detailing=detailing.OF_2004,
    phi_c=rules.phi_c,
    magnifier_rules=MagnifierRules(),
    confirmed={"fy_range": "8.5.1", "Ec": "Eq. 8-1", **_CONFIRMED_FROM_2004},
    recalled={
        **CSA_94.recalled,
        "squash_load": "10.10.4, Eq. 10-10",
        "wall_steel": "14.1.8",
        **dict.fromkeys(_MOMENTS, "10.15.3.1"),
    },
)

CSA_14 = replace(
    CSA_04,
    edition="14",
    detailing=detailing.FROM_2014,
    cap_tied=rules.cap_tied,
    cap_spiral=rules.cap_spiral,
    cap_wall=rules.cap_wall,
    confirmed={
        "alpha_1": "10.1.7, Eq. 10.1",
        "beta_1": "10.1.7, Eq. 10.2",
        "stress_block": "10.1.7",
        "eps_cu": "10.1.3",
        "phi_c": "8.4.2",
        "phi_s": "8.4.3(a)",
        "squash_load": "Eq. 10.11",
        "cap_tied": "Eq. 10.9",
        **_CONFIRMED_FROM_2004,
    },
    recalled={
        **CSA_04.recalled,
        "Ec": "8.6.2.2, Eq. 8.1",
        "cap_spiral": "10.10.4(a), Eq. 10.8",
        "cap_wall": "10.10.4(c), Eq. 10.10",
        "slenderness_limit": "10.15.2, Eq. 10.16",
    },
)

CSA_19 = replace(
    CSA_14,
    edition="19",
    magnifier_rules=MagnifierRules(sway_has_minimum=False),
    confirmed={
        **CSA_14.confirmed,
        **dict.fromkeys(_MOMENTS, "10.15.3.1"),
        "radius": "10.14.2",
        "critical_load": "Eq. 10.18",
        "Cm": "10.15.3.2",
        "sway_moment": "10.16.2",
        "along_limit": "10.16.4, Eq. 10.26",
    },
)

EDITIONS = (CSA_94, CSA_04, CSA_14, CSA_19)
