"""BS 8110-1:1997 rules for slender columns."""

from symcalc_derivations.codes.bs8110.clauses import clause, recalled
from symcalc_derivations.core.formula import Formula, constant, formula
from symcalc_derivations.core.reference import ASSUMED, GEOMETRY, Reference
from symcalc_derivations.core.units import Area, Force, Length, Moment, Ratio, Stress
from symcalc_derivations.methods.member.rules import NO_LIMIT

FORMULA_PREFIX = "bs8110"

LIMIT = r"\lambda_{lim}"
STEEL_TERM = ("k_{uz}", "Coefficient of the steel in Nuz")

braced_limit = constant(
    "bs8110.braced_limit",
    LIMIT,
    "Limit of a short braced column",
    15,
    topic="slenderness_limit",
    reference=clause("3.8.1.3"),
)
unbraced_limit = constant(
    "bs8110.unbraced_limit",
    LIMIT,
    "Limit of a short unbraced column",
    10,
    topic="slenderness_limit",
    reference=clause("3.8.1.3"),
)
k_uz = constant("bs8110.k_uz", *STEEL_TERM, 0.87, topic="N_uz", reference=clause("3.8.3.1"))
k_uz_issued = constant(
    "bs8110.k_uz_issued", *STEEL_TERM, 0.95, topic="N_uz", reference=clause("3.8.3.1")
)
no_reduction = constant(
    "bs8110.no_reduction", "K", "Reduction factor, not taken", 1, topic="no_K", reference=ASSUMED
)


def _table(
    topic: str, table: Reference, factors: dict[tuple[int, int], float]
) -> dict[tuple[int, int], Formula]:
    return {
        (first, second): constant(
            f"bs8110.{topic}_{first}_{second}",
            r"\beta",
            f"Effective height factor for end conditions {first} and {second}",
            value,
            topic=topic,
            reference=table,
        )
        for (first, second), value in factors.items()
    }


BRACED = _table(
    "braced_factor",
    clause("Table 3.19"),
    {(1, 1): 0.75, (1, 2): 0.8, (1, 3): 0.9, (2, 2): 0.85, (2, 3): 0.95, (3, 3): 1},
)
UNBRACED = _table(
    "unbraced_factor",
    clause("Table 3.20"),
    {(1, 1): 1.2, (1, 2): 1.3, (1, 3): 1.6, (2, 2): 1.5, (2, 3): 1.8, (1, 4): 2.2},
)


@formula("b", GEOMETRY)
def smaller_dimension(h: Length, b: Length) -> Length:
    """Smaller dimension of the column."""
    return min(h, b)


@formula("h_{max}", GEOMETRY)
def larger_dimension(h: Length, b: Length) -> Length:
    """Larger dimension of the column."""
    return max(h, b)


@formula(r"\beta_{a}", clause("3.8.3.1"), topic="additional_moment")
def deflection_factor(l_e: Length, b: Length) -> Ratio:
    """Deflection coefficient."""
    return (l_e / b) ** 2 / 2000


@formula("N_{uz}", clause("3.8.3.1"))
def N_uz(fcu: Stress, Ac: Area, Asc: Area, fy: Stress, k: Ratio) -> Force:
    """Axial capacity, for the factor K."""
    return 0.45 * fcu * (Ac - Asc) + k * fy * Asc


@formula("N_{bal}", clause("3.8.3.1"), topic="K", validity="symmetrically reinforced rectangles")
def balanced_load(fcu: Stress, b: Length, d: Length) -> Force:
    """Axial capacity of the balanced section."""
    return 0.25 * fcu * b * d


@formula("K", clause("3.8.3.1"), topic="K")
def reduction(N_uz: Force, N: Force, N_bal: Force) -> Ratio:
    """Reduction of the deflection for the axial load."""
    return min(max((N_uz - N) / (N_uz - N_bal), 0), 1)


@formula("a_{u}", clause("3.8.3.1"), topic="additional_moment")
def deflection(beta_a: Ratio, K: Ratio, h: Length) -> Length:
    """Deflection at the ultimate limit state."""
    return beta_a * K * h


@formula("M_{add}", clause("3.8.3.1"), topic="additional_moment")
def deflection_moment(N: Force, a_u: Length) -> Moment:
    """Additional moment."""
    return N * a_u


@formula("M'_{add}", recalled("3.9.3.7.3"))
def one_layer_moment(M_add: Moment) -> Moment:
    """Additional moment of a wall with one layer of bars."""
    return 2 * M_add


@formula("r_{h}", GEOMETRY)
def side_ratio(h: Length, b: Length) -> Ratio:
    """Ratio of the sides."""
    return h / b


@formula("M_{d}", recalled("3.8.3.6"), topic="biaxial_slenderness")
def checked_apart(M: Moment) -> Moment:
    """Moment that is checked on its own, since bending is about one axis."""
    return 0 * M


@formula(r"U_{l}", clause("3.8.1.7"), because=NO_LIMIT)
def height_limit(N: Force, l_o: Length, b: Length) -> Ratio:
    """Ratio of the clear height to its limit."""
    if N <= 0:
        return 0
    return l_o / (60 * b)


@formula(r"U_{l}", recalled("3.8.1.8"), because=NO_LIMIT)
def cantilever_limit(N: Force, l_o: Length, b: Length, h: Length) -> Ratio:
    """Ratio of a cantilever's height to its limit."""
    if N <= 0:
        return 0
    return l_o / min(100 * b**2 / h, 60 * b)


@formula(
    r"U_{w}", recalled("Table 3.23"), because=("the steel is under 1 %", "the steel is 1 % or more")
)
def braced_wall_limit(lam: Ratio, Asc: Area, Ac: Area) -> Ratio:
    """Ratio of a braced wall's slenderness to its limit."""
    if Asc < 0.01 * Ac:
        return lam / 40
    return lam / 45


@formula(r"U_{w}", recalled("Table 3.23"))
def unbraced_wall_limit(lam: Ratio) -> Ratio:
    """Ratio of an unbraced wall's slenderness to its limit."""
    return lam / 30
