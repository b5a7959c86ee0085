"""A section's plane at a curvature, by the tests' own integrator and laws, in N and mm."""

from typing import NamedTuple

import numpy as np

from support.brute_force import BruteForce, _axes, _root


class Law(NamedTuple):
    stress: object
    kinks: tuple = ()


def drawn(points):
    strains, stresses = np.array(points, float).T
    return Law(lambda eps: np.interp(eps, strains, stresses), tuple(strains))


def hognestad(fc, Ec):
    peak = 2 * fc / Ec

    def stress(eps):
        rising = fc * (1 - (1 - np.clip(eps / peak, 0, 1)) ** 2)
        return rising - 0.15 * fc * np.maximum(eps - peak, 0) / (0.0038 - peak)

    return Law(stress, (0, peak))


def sargin(fck):
    fcm = fck + 8
    peak = min(0.7 * fcm**0.31, 2.8) / 1000
    k = 1.05 * 22_000 * (fcm / 10) ** 0.3 * peak / fcm

    def stress(eps):
        eta = np.maximum(eps, 0) / peak
        return fcm * (k * eta - eta**2) / (1 + (k - 2) * eta)

    return Law(stress, (0,))


def mander(peak, at, Ec):
    r = Ec / (Ec - peak / at)

    def stress(eps):
        x = np.maximum(eps, 0) / at
        return peak * x * r / (r - 1 + x**r)

    return Law(stress, (0, at))


def spalling(fc):
    whole = mander(fc, 0.002, 5000 * fc**0.5).stress

    def stress(eps):
        return whole(np.minimum(eps, 0.004)) * np.clip((0.005 - eps) / 0.001, 0, 1)

    return Law(stress, (0, 0.002, 0.004, 0.005))


def cracking(law, Ec, ft):
    def stress(eps):
        return law.stress(eps) + np.where((eps < 0) & (eps >= -ft / Ec), Ec * eps, 0)

    return Law(stress, (*law.kinks, -ft / Ec))


def bilinear(fy, Eh=0, Es=200_000):
    def stress(eps):
        elastic = np.clip(eps, -fy / Es, fy / Es)
        return Es * elastic + Eh * (eps - elastic)

    return Law(stress)


class Bent:
    """`core` is a section's table and its law. It must hold all the bars."""

    def __init__(self, data, concrete, steel, core=None):
        self.whole = BruteForce(data)
        self.parts, self.steel, self.around = [(self.whole, concrete, 1)], steel, concrete
        if core:
            inner, self.around = BruteForce(data | {"section": core[0]}), core[1]
            self.parts += [(inner, core[1], 1), (inner, concrete, -1)]
        self.is_net = data.get("assumptions", {}).get("displaced_concrete") != "ignore"

    def forces(self, top_strain, curvature, angle):
        """P, Mx and My in kN and kN·m."""
        normal, bars = _axes(angle)[0], self.whole.bars
        top, sums = max(self.whole._levels(normal)), np.zeros(3)
        for shape, law, sign in self.parts:
            own = top_strain - curvature * (top - max(shape._levels(normal)))
            kinks = [(own - eps) / curvature for eps in law.kinks]
            found = shape._integrals(angle, lambda z: law.stress(own - curvature * z), kinks)  # noqa: B023
            sums += sign * np.array(found)
        strains = top_strain - curvature * (top - bars[:, :2] @ normal)
        net = (self.steel.stress(strains) - self.is_net * self.around.stress(strains)) * bars[:, 2]
        P = sums[0] + net.sum()
        My, Mx = sums[1:] + net @ bars[:, :2] - P * self.whole.centroid
        return np.array([P / 1e3, Mx / 1e6, My / 1e6])

    def at(self, P, curvature, angle, near):
        """Mx and My, where the top strain lies within a few per cent of `near`."""
        ends = sorted([0.97 * near, 1.03 * near])
        top = _root(
            lambda eps: self.forces(eps / 1e6, curvature, angle)[0] - P, *np.multiply(ends, 1e6)
        )
        return self.forces(top / 1e6, curvature, angle)[1:]

    def farthest_bar(self, angle):
        normal = _axes(angle)[0]
        return max(self.whole._levels(normal)) - (self.whole.bars[:, :2] @ normal).min()
