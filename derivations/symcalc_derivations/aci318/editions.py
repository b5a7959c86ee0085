"""The editions of ACI 318: each states its clause numbers and what differs from the one before."""

from dataclasses import replace

from symcalc_derivations.aci318 import inch_pound, metric
from symcalc_derivations.aci318.code import Aci318
from symcalc_derivations.core.units import PSI, SI

ACI_318_11 = Aci318(
    edition="11",
    own_units=PSI,
    strengths={"fc": (2500, None), "fy": (None, 80_000)},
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
    },
    recalled={
        "stress_block": "10.2.7.1",
        "alpha_1": "10.2.7.1",
        "steel_law": "10.2.4",
        "Es": "8.5.2",
        "fy_range": "9.4",
        "fc_range": "1.1.1",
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
}
_UNCONFIRMED_IN_2019 = {
    *("plane_sections", "steel_law", "fy_range", "fc_range", "Ec_by_density", "eps_ty")
}

ACI_318_14 = replace(
    ACI_318_11, edition="14", confirmed={}, recalled=_CLAUSES | {"fy_range": "Table 20.2.2.4a"}
)

ACI_318_19 = replace(
    ACI_318_14,
    edition="19",
    strengths={"fc": (2500, None), "fy": (None, 100_000)},
    tension_limit_follows_yield=True,
    squash_yield=inch_pound.squash_yield,
    confirmed={topic: _CLAUSES[topic] for topic in _CLAUSES if topic not in _UNCONFIRMED_IN_2019}
    | {"squash_yield": "22.4.2.1"},
    recalled=_CLAUSES,
)

ACI_318_25 = replace(
    ACI_318_19,
    edition="25",
    caps_phi_by_load=True,
    confirmed=_CLAUSES
    | {
        "Ec": "Eq. 19.2.2.1.b",
        "Ec_by_density": "Eq. 19.2.2.1.a",
        "cap_tied": "Table 22.4.2.1(a)",
        "cap_spiral": "Table 22.4.2.1(b)",
        "squash_yield": "22.4.2.1",
        "phi_by_load": "21.2.2.3",
    },
    recalled={},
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
        confirmed={},
        recalled={**code.recalled, **code.confirmed},
    )


_INCH_POUND = (ACI_318_11, ACI_318_14, ACI_318_19, ACI_318_25)
EDITIONS = (*_INCH_POUND, *map(_metric, _INCH_POUND))
