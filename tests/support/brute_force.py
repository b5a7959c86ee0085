"""A strip-by-strip integrator, and each code's rules, written apart from the product.

It reads the same plain data as an input file, but only polygons, rings and bars by points.
"""

from itertools import pairwise

import numpy as np

# Cosine spacing copes with the square roots at a circle's poles and with tⁿ at the peak strain.
_x, _w = np.polynomial.legendre.leggauss(48)
NODES = (1 - np.cos(np.pi * (_x + 1) / 2)) / 2
WEIGHTS = _w * np.pi / 4 * np.sin(np.pi * (_x + 1) / 2)


class Materials:
    def __init__(self, data):
        code, concrete, steel = data["code"], data["concrete"], data["steel"]
        self.options = data.get("assumptions", {})
        self.fc = fc = next(concrete[key] for key in ("fc", "fck", "fcu") if key in concrete)
        self.fy, self.Es = steel["fy"], 29000 if data["units"] == "US" else 200000
        self.code, self.law, self.phi_s = code, concrete.get("law", "block"), 1
        self.pivot = self.limit = None
        self.slope = 0
        if code.startswith("ACI"):
            self.peak, self.ecu = 0.85 * fc, 0.003
            self.beta = float(np.clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85))
        elif code.startswith("CSA"):
            self.peak, self.ecu, self.phi_s = (0.85 - 0.0015 * fc) * 0.65 * fc, 0.0035, 0.85
            self.beta = 0.97 - 0.0025 * fc
        elif code.startswith("BS"):
            self.peak, self.ecu, self.beta = 0.67 * fc / 1.5, 0.0035, 0.9
            self.e0, self.n, self.fy = 2.4e-4 * (fc / 1.5) ** 0.5, 2, self.fy / 1.15
        elif code.startswith("AS"):  # with narrowing = "always"
            shape = 0.9 if data["section"]["shape"] == "polygon" else 0.95
            self.peak, self.ecu = shape * max(0.85 - 0.0015 * fc, 0.67) * fc, 0.003
            self.beta = max(0.97 - 0.0025 * fc, 0.67)
        elif code.startswith("NZS"):
            self.peak, self.ecu = np.interp(fc, [55, 80], [0.85, 0.75]) * fc, 0.003
            self.beta = np.interp(fc, [30, 55], [0.85, 0.65])
        elif code.startswith("IS"):
            self.peak, self.ecu, self.fy = 0.67 * fc / 1.5, 0.0035, self.fy / 1.15
            self.e0, self.n, self.pivot = 0.002, 2, 0.002
        elif code.endswith("2023"):
            self.peak, self.fy = min((40 / fc) ** (1 / 3), 1) * 0.85 * fc / 1.5, self.fy / 1.15
            self.e0, self.n, self.ecu = 0.002, 2, 0.0035
        else:
            self._eurocode(fc, steel)

    def _eurocode(self, fc, steel):
        over, under = max(fc - 50, 0), ((90 - fc) / 100) ** 4
        self.peak, self.fy = fc / 1.5, self.fy / 1.15
        self.ecu = 0.0035 if fc <= 50 else 0.0026 + 0.035 * under
        self.e0, self.n = 0.00175 + 0.00055 * over / 40, 1
        if self.law == "parabola-rectangle":
            self.e0 = min(0.002 + 0.000085 * over**0.53, self.ecu)
            self.n = 2 if fc <= 50 else 1.4 + 23.4 * under
        if self.law == "block":
            self.beta, self.peak = 0.8 - over / 400, self.peak * (1 - over / 200)
            self.peak *= {"always": 0.9, "never": 1}[self.options["narrowing"]]
        self.pivot = self.e0 if self.options.get("pivot", True) else None
        if steel.get("branch") == "rising":
            self.limit, self.slope = 0.045, 0.08 * self.fy / (0.05 - self.fy / self.Es)

    def curvature(self, c, h, d):
        bounds = [self.ecu / c] if c > 0 else []
        if self.pivot and c > h:
            bounds.append(self.pivot / (c - h * (1 - self.pivot / self.ecu)))
        if self.limit and c < d:
            bounds.append(self.limit / (d - c))
        return min(bounds)

    def concrete(self, z, c, curvature):
        if self.law == "block":
            return self.peak * (z <= self.beta * c)
        return self.peak * (1 - (1 - np.clip(curvature * (c - z) / self.e0, 0, 1)) ** self.n)

    def steel(self, strain):
        if self.code.startswith("IS"):
            stresses = self.fy * np.array([0, 0.8, 0.85, 0.9, 0.95, 0.975, 1])
            strains = stresses / self.Es + np.array([0, 0, 1, 3, 7, 10, 20]) / 1e4
            return np.sign(strain) * np.interp(abs(strain), strains, stresses)
        elastic = np.clip(strain, -self.fy / self.Es, self.fy / self.Es)
        return self.phi_s * (self.Es * elastic + self.slope * (strain - elastic))


class BruteForce:
    def __init__(self, data):
        self.materials, section = Materials(data), data["section"]
        self.force, self.moment = (1, 12) if data["units"] == "US" else (1e3, 1e6)
        self.rings, self.radii = [], []
        if section["shape"] == "polygon":
            self.rings = [
                np.array(r, float) for r in (section["outline"], *section.get("holes", []))
            ]
        else:
            self.radii = [section[k] / 2 for k in ("diameter", "inner_diameter") if k in section]
        self.bars = np.array([(*p, g["area"]) for g in data["bars"] for p in g["points"]], float)
        self.area, x, y = self._integrals(0.0, lambda z: 1 + 0 * z, [])
        self.centroid = np.array([x, y]) / self.area

    def _levels(self, normal):
        corners = [point @ normal for ring in self.rings for point in ring]
        return corners + [sign * radius for radius in self.radii for sign in (1, -1)]

    def _chords(self, level, normal, along):
        """The ends of the concrete on one line parallel to the neutral axis, in order."""
        ends = [
            s * (r * r - level**2) ** 0.5 for r in self.radii if r > abs(level) for s in (1, -1)
        ]
        for ring in self.rings:
            v, u = ring @ normal - level, ring @ along
            v2, u2 = np.roll(v, 1), np.roll(u, 1)
            cut = (v > 0) != (v2 > 0)
            ends += list((u[cut] * v2[cut] - u2[cut] * v[cut]) / (v2[cut] - v[cut]))
        return np.sort(ends)

    def _integrals(self, angle, stress, kinks):
        normal, along = _axes(angle)
        levels = self._levels(normal)
        top = max(levels)
        cuts = np.unique(levels + [top - z for z in kinks if 0 < z < top - min(levels)])
        force = about_u = about_v = 0.0
        for low, high in pairwise(cuts):
            heights = low + (high - low) * NODES
            loads = (high - low) * WEIGHTS * stress(top - heights)
            for level, load in zip(heights[loads != 0], loads[loads != 0], strict=True):
                ends = self._chords(level, normal, along)
                width = ends[1::2].sum() - ends[::2].sum()
                force += load * width
                about_v += load * width * level
                about_u += load * ((ends[1::2] ** 2).sum() - (ends[::2] ** 2).sum()) / 2
        return force, *(about_u * along + about_v * normal)

    def nominal(self, c, angle):
        """P, Mx and My in N and mm or kip and in, and the strain in the farthest bar."""
        m, normal = self.materials, _axes(angle)[0]
        levels = self._levels(normal)
        z = max(levels) - self.bars[:, :2] @ normal
        curvature = m.curvature(c, max(levels) - min(levels), z.max())
        kinks = [m.beta * c] if m.law == "block" else [c, c - m.e0 / curvature]
        force, x, y = self._integrals(angle, lambda depth: m.concrete(depth, c, curvature), kinks)
        lost = m.concrete(z, c, curvature) * (m.options.get("displaced_concrete") != "ignore")
        bars = (m.steel(curvature * (c - z)) - lost) * self.bars[:, 2]
        P = force + bars.sum()
        My, Mx = np.array([x, y]) + bars @ self.bars[:, :2] - P * self.centroid
        return P, Mx, My, curvature * (z.max() - c)

    def design(self, c, angle):
        """P, Mx and My in the file's units."""
        P, Mx, My, eps_t = self.nominal(c, angle)
        m, phi = self.materials, 1.0
        if m.code.startswith("ACI"):
            eps_y = m.fy / m.Es
            tension_limit = 0.005 if m.code.endswith(("11", "14")) else eps_y + 0.003
            phi = np.interp(eps_t, [eps_y, tension_limit], [0.65, 0.9])
        if m.code == "ACI 318-25":
            balanced = self.nominal(c * (m.ecu + eps_t) / (m.ecu + eps_y), angle)[0]
            if balanced > (low := 0.1 * m.fc * self.area):
                phi = min(phi, np.interp(P, [low, balanced], [0.9, 0.65]))
        if m.code.startswith("AS"):
            phi, (P, Mx, My) = self._australian(c, angle, np.array([P, Mx, My]))
        if m.code.startswith("NZS"):
            phi = 0.85
        if m.code.startswith("CSA"):  # 10.10.5
            phi = min(0.5 + 50 * self.bars[:, 2].sum() / self.area, 1)
        return phi * np.array([P / self.force, Mx / self.moment, My / self.moment])

    def _australian(self, c, angle, nominal):
        """φ, and the nominal strengths with the straight line past decompression."""
        m, normal, areas = self.materials, _axes(angle)[0], self.bars[:, 2]
        levels = self._levels(normal)
        D, d = max(levels) - min(levels), max(levels) - min(self.bars[:, :2] @ normal)
        if c > D:
            concrete = np.clip(1 - 0.003 * m.fc, 0.72, 0.85) * m.fc
            bars = (min(m.fy, 500) - concrete) * areas
            My, Mx = bars @ (self.bars[:, :2] - self.centroid)
            squash = np.array([concrete * self.area + bars.sum(), Mx, My])
            nominal = squash + D / c * (np.array(self.nominal(D, angle)[:3]) - squash)
        N, balanced = nominal[0], self.nominal(d * 0.003 / (0.003 + m.fy / m.Es), angle)[0]
        if max(balanced, 0) <= N:
            return 0.6, nominal
        k_uo = _root(lambda depth: self.nominal(depth, angle)[0], 1e-3 * d, D) / d
        bending = np.clip(1.24 - 13 * k_uo / 12, 0.65, 0.85)
        end = (0.6, balanced) if N > 0 else (0.85, -m.fy * areas.sum())
        return bending + (end[0] - bending) * N / end[1], nominal


def _root(rising, low, high):
    """By false position, with the Illinois rule."""
    (a, f_a), (b, f_b) = (low, rising(low)), (high, rising(high))
    while abs(b - a) > 1e-11 * b and abs(f_b) > 1e-6:
        f_c = rising(c := b - f_b * (b - a) / (f_b - f_a))
        a, f_a = (b, f_b) if f_b * f_c < 0 else (a, f_a / 2)
        b, f_b = c, f_c
    return b


def _axes(degrees):
    sin, cos = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
    return np.array([sin, cos]), np.array([cos, -sin])
