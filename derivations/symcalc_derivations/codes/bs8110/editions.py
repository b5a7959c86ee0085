"""BS 8110-1:1997 as amended in 2005, the default, and as issued."""

from dataclasses import replace

from symcalc_derivations.codes.bs8110 import detailing, slenderness
from symcalc_derivations.codes.bs8110 import strength as rules
from symcalc_derivations.codes.bs8110.code import Bs8110
from symcalc_derivations.core.units import SI

AMENDED = Bs8110(
    edition="1997",
    own_units=SI,
    strengths={"fc": (None, 105), "fy": (None, 600)},
    gamma_s=rules.gamma_s,
    k_38=rules.k_38,
    k_39=rules.k_39,
    k_uz=slenderness.k_uz,
    detailing=detailing.PROVISIONS,
    confirmed={
        "gamma_c": "Table 2.2",
        "gamma_s": "Table 2.2",
        "peak_stress": "Figure 2.1",
        "lambda": "Figure 3.3",
        "stress_block": "3.4.4.1, Figure 3.3",
        "equation_38": "3.8.4.3, eq. 38",
        "k_38": "3.8.4.3, eq. 38",
        "minimum_eccentricity": "3.8.2.4",
        **dict.fromkeys(("slenderness", "slenderness_limit"), "3.8.1.3"),
        "braced_factor": "Table 3.19",
        "height_limit": "3.8.1.7",
        **dict.fromkeys(("additional_moment", "K", "k_uz_issued"), "3.8.3.1"),
        **dict.fromkeys(("equivalent_moment", "braced_end_moment"), "3.8.3.2"),
        "design_moment": "3.8.3.2, 3.8.3.7",
        "least_steel": "3.12.5.3, Table 3.25",
        "most_steel": "3.12.6.2",
        **dict.fromkeys(("tie_size", "tie_spacing"), "3.12.7.1"),
    },
    recalled={
        **dict.fromkeys(("concrete_law", "peak_strain", "parabola"), "Figure 2.1"),
        **dict.fromkeys(("steel_law", "Es"), "Figure 2.2"),
        **dict.fromkeys(("equation_39", "k_39"), "3.8.4.4, eq. 39"),
        # The value up to fcu = 60 is confirmed; no clause is known for its lowering above that.
        "eps_cu": "3.4.4.1",
        "lowered_strain": "",
        "axial_cap": "3.8.4.3, 3.8.4.4",
        "effective_length": "Tables 3.19, 3.20",
        "unbraced_factor": "Table 3.20",
        "cantilever_limit": "3.8.1.8",
        "N_uz": "3.8.3.1",
        "biaxial_slenderness": "3.8.3.4 to 3.8.3.6",
        "clear_spacing": "3.12.11.1",
        "wall_least_steel": "Table 3.25",
        "wall_most_steel": "3.12.6.3",
        "horizontal_steel": "3.12.7.4",
        "wall_ties": "3.12.7.5",
    },
)

AS_ISSUED = replace(
    AMENDED,
    variant="as issued",
    gamma_s=rules.gamma_s_issued,
    k_38=rules.k_38_issued,
    k_39=rules.k_39_issued,
    k_uz=slenderness.k_uz_issued,
)

EDITIONS = (AMENDED, AS_ISSUED)
