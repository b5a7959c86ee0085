"""What a code hands to the solvers: material laws, a strength reduction and axial limits."""

from dataclasses import dataclass

from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step


@dataclass(frozen=True)
class ConcreteLaw:
    """A block has a `depth_factor`; a curved law has a `peak_strain` and an `exponent`."""

    stress: Step
    ultimate_strain: Step
    modulus: Step
    depth_factor: Step | None = None
    peak_strain: Step | None = None
    exponent: Step | None = None
    pivot_strain: Step | None = None
    narrowed_stress: Step | None = None  # where the compressed zone narrows towards its edge
    first_layer_stress: Step | None = None  # lost by the first layer, if not `stress`


@dataclass(frozen=True)
class SteelLaw:
    """`factor` multiplies the stress that the law gives. A rising branch has the last two."""

    modulus: Step
    strength: Step
    yield_strain: Step
    squash_stress: Step  # in uniform compression, factored
    tension_stress: Step  # in uniform tension, factored
    factor: Step | None = None
    hardening: Step | None = None
    strain_limit: Step | None = None


@dataclass(frozen=True)
class Reduction:
    """A factor on the resultants: `by_strain(eps_t, the two strains, least, most)`.

    `by_load(phi, Pn, low_load, balanced Pn, least, most)` caps it further, where a code does.
    """

    least: Step
    most: Step
    compression_strain: Step
    tension_strain: Step
    by_strain: Formula
    by_load: Formula | None = None
    low_load: Step | None = None

    @property
    def limits(self) -> tuple[Step, Step, Step, Step]:
        return self.compression_strain, self.tension_strain, self.least, self.most

    @property
    def applies(self) -> bool:
        return bool(self.least.number != 1 or self.most.number != 1)


@dataclass(frozen=True)
class Laws:
    concrete: ConcreteLaw
    steel: SteelLaw
    reduction: Reduction | None = None


@dataclass(frozen=True)
class AxialLimits:
    """Design values, but for the two named nominal. Tension is negative."""

    concrete_stress: Step
    nominal_squash: Step
    squash: Step
    cap: Step
    nominal_tension: Step
    tension: Step
    for_information: tuple[Step, ...] = ()
