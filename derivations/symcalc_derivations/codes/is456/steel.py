"""IS 456:2000's curve for bars: straight lines between six points, alike in both senses.

Mild steel has no plastic strain at those points, so the same curve is elastic and then flat.
"""

from itertools import pairwise

from symcalc_derivations.codes.is456.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import SI, Ratio, Strain, Stress

FORMULA_PREFIX = "is456"

CURVE = clause("Fig. 23A")
_LEVELS = ("0.80", "0.85", "0.90", "0.95", "0.975", "1.00")
_SEGMENTS = [f"between {low} and {high} fyd" for low, high in pairwise(_LEVELS)]


@formula("w", CURVE, units=SI, because=("the bars are of mild steel", "the bars are cold-worked"))
def cold_work(fy: Stress) -> Ratio:
    """Share of the curve's plastic strains that the bars have."""
    if fy <= 250:
        return 0
    return 1


@formula(r"\varepsilon_{y1}", CURVE)
def strain_1(fyd: Stress, Es: Stress) -> Strain:
    """Strain at 0.8 fyd."""
    return 0.8 * fyd / Es


@formula(r"\varepsilon_{y2}", CURVE)
def strain_2(fyd: Stress, Es: Stress, w: Ratio) -> Strain:
    """Strain at 0.85 fyd."""
    return 0.85 * fyd / Es + 0.0001 * w


@formula(r"\varepsilon_{y3}", CURVE)
def strain_3(fyd: Stress, Es: Stress, w: Ratio) -> Strain:
    """Strain at 0.9 fyd."""
    return 0.9 * fyd / Es + 0.0003 * w


@formula(r"\varepsilon_{y4}", CURVE)
def strain_4(fyd: Stress, Es: Stress, w: Ratio) -> Strain:
    """Strain at 0.95 fyd."""
    return 0.95 * fyd / Es + 0.0007 * w


@formula(r"\varepsilon_{y5}", CURVE)
def strain_5(fyd: Stress, Es: Stress, w: Ratio) -> Strain:
    """Strain at 0.975 fyd."""
    return 0.975 * fyd / Es + 0.001 * w


@formula(r"\varepsilon_{y6}", CURVE)
def strain_6(fyd: Stress, Es: Stress, w: Ratio) -> Strain:
    """Strain at fyd."""
    return fyd / Es + 0.002 * w


@formula(
    "f_{s}",
    CURVE,
    topic="steel_law",
    because=(
        "the bar yields in compression",
        *(f"the bar is compressed {segment}" for segment in reversed(_SEGMENTS)),
        "the bar is elastic",
        *(f"the bar is stretched {segment}" for segment in _SEGMENTS),
        "the bar yields in tension",
    ),
)
def bar_stress(
    eps_s: Strain,
    eps_1: Strain,
    eps_2: Strain,
    eps_3: Strain,
    eps_4: Strain,
    eps_5: Strain,
    eps_6: Strain,
    Es: Stress,
    fyd: Stress,
) -> Stress:
    """Stress in a bar."""
    if eps_s >= eps_6:
        return fyd
    if eps_s >= eps_5:
        return fyd * (0.975 + 0.025 * (eps_s - eps_5) / (eps_6 - eps_5))
    if eps_s >= eps_4:
        return fyd * (0.95 + 0.025 * (eps_s - eps_4) / (eps_5 - eps_4))
    if eps_s >= eps_3:
        return fyd * (0.9 + 0.05 * (eps_s - eps_3) / (eps_4 - eps_3))
    if eps_s >= eps_2:
        return fyd * (0.85 + 0.05 * (eps_s - eps_2) / (eps_3 - eps_2))
    if eps_s >= eps_1:
        return fyd * (0.8 + 0.05 * (eps_s - eps_1) / (eps_2 - eps_1))
    if eps_s >= -eps_1:
        return Es * eps_s
    if eps_s > -eps_2:
        return -fyd * (0.8 - 0.05 * (eps_s + eps_1) / (eps_2 - eps_1))
    if eps_s > -eps_3:
        return -fyd * (0.85 - 0.05 * (eps_s + eps_2) / (eps_3 - eps_2))
    if eps_s > -eps_4:
        return -fyd * (0.9 - 0.05 * (eps_s + eps_3) / (eps_4 - eps_3))
    if eps_s > -eps_5:
        return -fyd * (0.95 - 0.025 * (eps_s + eps_4) / (eps_5 - eps_4))
    if eps_s > -eps_6:
        return -fyd * (0.975 - 0.025 * (eps_s + eps_5) / (eps_6 - eps_5))
    return -fyd
