"""Strain compatibility and equilibrium at a known depth, step by step."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from symcalc.exact.concrete import concrete_force, moments_of, zone_depth
from symcalc.exact.state import LayerForce, State, Working
from symcalc.section.frame import Frame, Layer
from symcalc.section.properties import AXES
from symcalc.section.section import Section
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import RATIO
from symcalc_derivations.mechanics import curve, resultants, steel, strain

SHARE_DIGITS = 15


@dataclass(frozen=True)
class Choices:
    """What a solver settled about a root, held while that root is refined.

    `shares` says how much concrete each bar displaces; those of the balanced state may follow.
    """

    narrows: bool | None = None
    shares: Sequence[float] = ()


def top_strain(section: Section, frame: Frame, c: Step) -> Step:
    basis, concrete, limit = section.basis, section.laws.concrete, section.laws.steel.strain_limit
    top = concrete.ultimate_strain
    if concrete.pivot_strain:
        z_p = basis.derive(strain.pivot_depth, concrete.pivot_strain, top, frame.depth)
        top = basis.derive(strain.pivoted_strain, c, frame.depth, z_p, concrete.pivot_strain, top)
    if limit:
        c_ud = basis.derive(
            strain.depth_at_strain,
            *(frame.farthest, concrete.ultimate_strain, limit),
            symbol=f"{section.notation.depth}_{{ud}}",
            meaning="Depth at which steel and concrete reach their limits together",
        )
        symbol = r"\varepsilon_{c,top}" if concrete.pivot_strain else None
        top = basis.derive(
            strain.steel_limited_strain, c, c_ud, frame.farthest, limit, top, symbol=symbol
        )
    return top


def depth_at_strain(section: Section, frame: Frame, eps_t: Step) -> Step:
    basis, concrete, symbol = section.basis, section.laws.concrete, section.notation.depth
    eps_cu, pivot = concrete.ultimate_strain, concrete.pivot_strain
    c = basis.derive(strain.depth_at_strain, frame.farthest, eps_cu, eps_t, symbol=symbol)
    if pivot is None or compare(c.number, "<=", frame.depth.number):
        return c
    z_p = basis.derive(strain.pivot_depth, pivot, eps_cu, frame.depth)
    return basis.derive(
        strain.pivot_depth_at_strain, frame.farthest, z_p, pivot, eps_t, symbol=symbol
    )


class _Bars:
    def __init__(
        self, section: Section, frame: Frame, c: Step, top: Step, a: Step, sigma_c: Step
    ) -> None:
        self.section, self.frame, self.c, self.top, self.a, self.sigma_c = (
            section,
            frame,
            c,
            top,
            a,
            sigma_c,
        )

    def force(self, layer: Layer, shares: Sequence[float]) -> LayerForce:
        derive, law, label = self.section.basis.derive, self.section.laws.steel, f"s,{layer.number}"
        eps_s = derive(
            strain.bar_strain, self.top, self.c, layer.depth, symbol=rf"\varepsilon_{{{label}}}"
        )
        symbol = f"{self.section.notation.bar_stress}_{{{label}}}"
        inputs = eps_s, law.yield_strain, law.modulus, law.strength
        if law.hardening:
            acting = stress = derive(steel.rising_stress, *inputs, law.hardening, symbol=symbol)
        else:
            acting = stress = derive(steel.flat_stress, *inputs, symbol=symbol)
        if law.factor:
            acting = derive(
                steel.factored_stress, law.factor, stress, symbol=f"{law.factor.symbol} {symbol}"
            )
        lost, force = self._net_force(layer, eps_s, acting, shares)
        return LayerForce(layer, eps_s, stress, lost, force, moments_of(force, layer.arms, label))

    def _net_force(
        self, layer: Layer, eps_s: Step, stress: Step, shares: Sequence[float]
    ) -> tuple[Step | None, Step]:
        concrete, convention = self.section.laws.concrete, self.section.options.displaced_concrete
        symbol, lost_symbol = f"F_{{s,{layer.number}}}", rf"\sigma_{{c,{layer.number}}}"
        lost: Step | None = None
        if convention == "first-layer" and layer.depth is self.frame.nearest:
            lost = concrete.first_layer_stress or self.sigma_c
        elif convention == "deduct" and concrete.peak_strain and concrete.exponent:
            law = concrete.peak_strain, self.sigma_c, concrete.exponent
            lost = self.section.basis.derive(curve.curve_stress, eps_s, *law, symbol=lost_symbol)
        elif convention == "deduct":
            is_inside = compare(layer.depth.number, "<=", self.a.number)
            share = self._share(layer, shares) if len(shares) else is_inside
            if share == is_inside:
                inputs = layer.depth, self.a, stress, self.sigma_c, layer.area
                return self.sigma_c if is_inside else None, steel.block_bar_force(
                    *inputs, symbol=symbol
                )
            meaning = "Share of the bar that displaces concrete, set to bridge the step"
            k = self.section.basis.given(f"k_{{{layer.number}}}", meaning, share, RATIO, "geometry")
            lost = steel.partly_displaced(k, self.sigma_c, symbol=lost_symbol)
        if lost is None:
            return None, steel.bar_force(stress, layer.area, symbol=symbol)
        return lost, steel.net_bar_force(stress, lost, layer.area, symbol=symbol)

    def _share(self, layer: Layer, shares: Sequence[float]) -> Any:
        areas = [float(self.section.properties.bar_areas[bar]) for bar in layer.bars]
        lost = sum(area * shares[bar] for area, bar in zip(areas, layer.bars, strict=True))
        return round(float(lost / sum(areas)), SHARE_DIGITS)


def _nominal(section: Section, frame: Frame, c: Step, choices: Choices, label: str = "") -> State:
    top, a = top_strain(section, frame, c), zone_depth(section, frame, c)
    concrete = concrete_force(section, frame, c, a, top, choices.narrows) if c.number > 0 else None
    bars = _Bars(
        section, frame, c, top, a, concrete.stress if concrete else section.laws.concrete.stress
    )
    layers = [bars.force(layer, choices.shares) for layer in frame.layers]
    parts: list[Any] = [concrete, *layers] if concrete else layers
    names = section.notation.resultants
    P = total([part.force for part in parts], label or names[0], "Sum of the forces")
    Mx, My = (
        total(terms, symbol, f"Sum of the moments about {axis}")
        if (terms := [part.moments[axis] for part in parts if part.moments[axis]])
        else section.basis.derive(resultants.no_moment, symbol=symbol)
        for axis, symbol in zip(AXES, names[1:], strict=True)
    )
    eps_t = section.basis.derive(strain.tensile_strain, top, c, frame.farthest)
    working = Working(frame, top, a if concrete else None, concrete, layers)
    return State(P, Mx, My, frame.angle, (P, Mx, My), c, eps_t, working=working)


def reduced(section: Section, phi: Step | None, nominal: Sequence[Step]) -> tuple[Step, Step, Step]:
    """The design values of P, Mx and My."""
    if phi is None or not (section.laws.reduction and section.laws.reduction.applies):
        return nominal[0], nominal[1], nominal[2]
    rules = (resultants.reduced_force, resultants.reduced_moment, resultants.reduced_moment)
    P, Mx, My = (
        section.basis.derive(rule, phi, step, symbol=symbol)
        for rule, step, symbol in zip(rules, nominal, section.notation.design, strict=True)
    )
    return P, Mx, My


def state_at(
    section: Section, frame: Frame, c: Step, choices: Choices, eps_t: Step | None = None
) -> State:
    """`eps_t` is the strain from which the depth was found, if it was."""
    count = len(section.model.geometry.bars)
    state = _nominal(section, frame, c, Choices(choices.narrows, choices.shares[:count]))
    eps_t, reduction, working = eps_t or state.eps_t, section.laws.reduction, state.working
    assert eps_t is not None and working is not None
    phi = reduction.least if reduction else None
    if reduction and reduction.applies:
        symbol = r"\phi_{\varepsilon}" if reduction.by_load else None
        phi = section.basis.derive(reduction.by_strain, eps_t, *reduction.limits, symbol=symbol)
        if reduction.by_load and reduction.low_load:
            c_b = depth_at_strain(section, frame, reduction.compression_strain)
            balanced = _nominal(
                section, frame, c_b, Choices(None, choices.shares[count:]), "P_{n,bal}"
            )
            loads = state.P, reduction.low_load, balanced.P
            phi = section.basis.derive(
                reduction.by_load, phi, *loads, reduction.least, reduction.most
            )
            working = replace(working, balanced=balanced)
    return State(
        *reduced(section, phi, state.resultants),
        frame.angle,
        state.resultants,
        c,
        eps_t,
        phi,
        working,
    )
