"""EN 1992-1-1:2004 with the recommended values, and with the UK annex."""

from dataclasses import replace

from symcalc_derivations.codes.en1992 import detailing
from symcalc_derivations.codes.en1992 import strength as rules
from symcalc_derivations.codes.en1992.code import En1992
from symcalc_derivations.core.units import SI

RECOMMENDED = En1992(
    edition="2004",
    own_units=SI,
    strengths={"fc": (12, 90), "fy": (400, 600)},
    alpha_cc=rules.alpha_cc,
    detailing=detailing.RECOMMENDED,
    confirmed={
        "gamma_c": "Table 2.1N",
        "gamma_s": "Table 2.1N",
        "alpha_cc": "3.1.6(1)P",
        "fcd": "3.1.6(1)P, (3.15)",
        **dict.fromkeys(("Ecm", "eps_cu", "eps_c2", "eps_c3", "n"), "Table 3.1"),
        "concrete_law": "3.1.7",
        "linear": "3.1.7(2)",
        **dict.fromkeys(("stress_block", "lambda", "eta"), "3.1.7(3)"),
        "narrowed_stress": "3.1.7(3), Note",
        "fy_range": "3.2.2(3)P",
        "steel_law": "3.2.7(2)",
        "eps_ud": "3.2.7(2)",
        "Es": "3.2.7(4)",
        "eps_uk": "Annex C",
        "k": "Annex C",
        "steel_limit": "6.1(3)P",
        "pivot": "6.1(6), Figure 6.1",
        "minimum_eccentricity": "6.1(4)",
        **dict.fromkeys(("theta_0", "alpha_h"), "5.2(5)"),
        "imperfection": "5.2(7), (5.2)",
        "slenderness_limit": "5.8.3.1(1), (5.13N)",
        "r_m": "5.8.3.1(1)",
        "slenderness": "5.8.3.2(1), (5.14)",
        **dict.fromkeys(("effective_length", "flexibility"), "5.8.3.2(3)"),
        "braced_factor": "5.8.3.2(3), (5.15)",
        "unbraced_factor": "5.8.3.2(3), (5.16)",
        "effective_creep": "5.8.4(2), (5.19)",
        **dict.fromkeys(("design_modulus", "gamma_cE"), "5.8.6(3), (5.20)"),
        "nominal_stiffness": "5.8.7.2(1), (5.21)",
        "K_c": "5.8.7.2(2)",
        "critical_load": "5.8.7.3(1)",
        "magnifier": "5.8.7.3(1), (5.28)",
        "c_0": "5.8.7.3(2), (5.29)",
        "design_moment": "5.8.8.2(1), (5.31)",
        "equivalent_moment": "5.8.8.2(2), (5.32)",
        "second_order_moment": "5.8.8.2(3), (5.33)",
        "c_curvature": "5.8.8.2(4)",
        "curvature": "5.8.8.3(1), (5.34)",
        "curvature_depth": "5.8.8.3(2), (5.35)",
        **dict.fromkeys(("K_r", "n_bal"), "5.8.8.3(3), (5.36)"),
        "K_phi": "5.8.8.3(4), (5.37)",
        "clear_spacing": "8.2(2)",
        "bar_size": "9.5.2(1)",
        "least_steel": "9.5.2(2), (9.12N)",
        "most_steel": "9.5.2(3)",
        "bar_count": "9.5.2(4)",
        "tie_size": "9.5.3(1)",
        "tie_spacing": "9.5.3(3)",
        **dict.fromkeys(("wall_least_steel", "wall_most_steel"), "9.6.2(1)"),
        "wall_spacing": "9.6.2(3)",
        "horizontal_steel": "9.6.3(1)",
        "horizontal_spacing": "9.6.3(2)",
        "wall_ties": "9.6.4(1)",
    },
    recalled={"fc_range": "3.1.2(2)P", "bilinear_pivot": "Figure 6.1"},
)

UK = replace(
    RECOMMENDED,
    annex="UK",
    alpha_cc=rules.alpha_cc_uk,
    detailing=detailing.UK,
    confirmed={
        **RECOMMENDED.confirmed,
        "alpha_cc": "NA to 3.1.6(1)P",
        "bar_size": "NA to 9.5.2(1)",
    },
)

EDITIONS = (RECOMMENDED, UK)
