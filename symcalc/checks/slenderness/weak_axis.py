"""Second moments for slenderness, where a section's weakest axis may be neither x nor y."""

from functools import cached_property

from symcalc.section.properties import ACROSS, AXES, Axis, Properties, all_edges, summed
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics.properties import gyration_radius
from symcalc_derivations.methods.member import rules

NEARLY_PRINCIPAL = 0.99  # the least principal second moment, over the lesser of Ix and Iy


class Stiffnesses:
    """A member described about both axes is free to buckle about its weakest, so both take that."""

    def __init__(self, properties: Properties, has_both_axes: bool) -> None:
        self._properties, inertia = properties, properties.inertia
        self._share = 1.0
        if not properties.is_rectangle:
            self._share = float(self._least_gross) / min(float(inertia.x), float(inertia.y))
        self._takes_least = has_both_axes and self._share <= NEARLY_PRINCIPAL

    def about(self, axis: Axis) -> tuple[Step, Step, Step]:
        """The gross second moment, its radius of gyration, and the bars' second moment."""
        if self._takes_least:
            return self._least
        gross = self._properties
        return gross.inertia.on(axis), gross.gyration.on(axis), self._of_bars(axis)

    @property
    def notes(self) -> tuple[str, ...]:
        if self._share > NEARLY_PRINCIPAL:
            return ()
        skew = f"That axis is skew, and has {self._share:.0%} of the lesser of Ix and Iy."
        if self._takes_least:
            return (
                f"Both axes take the second moments about the section's weakest axis. {skew} "
                "Rules that rest on the section's depth do NOT allow for it.",
            )
        return (
            f"Buckling about the section's weakest axis is NOT checked. {skew} Unless the member "
            "is held against bending about it, describe the member about both x and y.",
        )

    @cached_property
    def _least_gross(self) -> Step:
        gross = self._properties
        sides = all_edges(gross.drawn_rings)
        shapes = [
            *((rules.edge_product, (a.x, a.y, b.x, b.y)) for a, b in sides),
            *((rules.point_product, (d.centre.x, d.centre.y)) for d in gross.drawn_discs),
        ]
        parts = zip(gross.parts, shapes, strict=True)
        terms = [
            rule(part.area, *places, symbol=f"I_{{xy,{number}}}")
            for number, (part, (rule, places)) in enumerate(parts, 1)
        ]
        at_origin = summed(terms, "I_{xy0}", "Product of inertia about the origin")
        product = rules.central_product(at_origin, gross.area, gross.centroid.x, gross.centroid.y)
        return rules.least_inertia(gross.inertia.x, gross.inertia.y, product)

    @cached_property
    def _least(self) -> tuple[Step, Step, Step]:
        gross = self._properties
        terms = [
            rules.point_product(area, bar.x, bar.y, symbol=f"I_{{xy,b{number}}}")
            for number, (area, bar) in enumerate(zip(gross.bar_areas, gross.bars, strict=True), 1)
        ]
        product = summed(terms, "I_{sxy}", "Product of inertia of the bars")
        bars = rules.least_inertia(*map(self._of_bars, AXES), product, symbol="I_{s,min}")
        radius = gyration_radius(self._least_gross, gross.area, symbol="r_{min}")
        return self._least_gross, radius, bars

    def _of_bars(self, about: Axis) -> Step:
        gross = self._properties
        terms = [
            rules.bar_inertia(area, bar.on(ACROSS[about]), symbol=f"I_{{{about},b{number}}}")
            for number, (area, bar) in enumerate(zip(gross.bar_areas, gross.bars, strict=True), 1)
        ]
        return summed(terms, f"I_{{s{about}}}", "Second moment of the bars about the centroid")
