"""The facts of a section's reinforcement as steps, under the names that the codes' limits use."""

from sympy import Expr

from symcalc.checks.detailing.spacing import Arrangement, Gap, corner_count
from symcalc.model.details import Transverse
from symcalc.model.numbers import rounded, to_float
from symcalc.section.section import Section
from symcalc_derivations.core.step import Origin, Step
from symcalc_derivations.core.units import AREA, FORCE, LENGTH, RATIO, STRESS, Kind
from symcalc_derivations.methods.detailing import measures

MEASURED_DIGITS = 9


class Facts:
    """`missing` says what a fact that is absent needs, and `notes` what one rests on."""

    def __init__(self, section: Section, greatest_load: float | None) -> None:
        self.section, self.details = section, section.model.details
        self.arrangement = Arrangement(section.model.geometry)
        inputs = section.basis.inputs
        self.steps = {name: inputs[name] for name in ("Ag", "Ast", "fc", "fy")}
        self.steps |= {"h_min": inputs["thickness"], "rho": section.properties.steel_ratio}
        self.missing: dict[str, str] = {}
        self.notes: dict[str, str] = {}
        self._load(greatest_load)
        self._bars()
        self.gaps = [self._gap(gap) for gap in self.arrangement.gaps()]
        if self.gaps:
            self.steps |= {**self.gaps[0], "s_min": self.gaps[0]["s_c"]}
        self.missing |= dict.fromkeys(("s_c", "s_min", "d_b"), "a second bar")
        self._stated("d_agg", "d_{agg}", "Size of the aggregate", self.details.aggregate)
        self.missing["d_agg"] = "concrete.aggregate"
        self._transverse(self.details.ties, "t", "ties", "ties", "fyt")
        if section.options.confinement == "spiral":
            self._spiral()
        if section.options.kind != "column":
            self._wall()

    @property
    def outline(self) -> str:
        return {0: "round", 3: "triangular"}.get(round(float(self.steps["n_c"])), "")

    def _stated(
        self,
        name: str,
        symbol: str,
        meaning: str,
        value: Expr | float | None,
        kind: Kind = LENGTH,
        origin: Origin = "input",
    ) -> None:
        if value is not None:
            self.steps[name] = self.section.basis.given(symbol, meaning, value, kind, origin)

    def _measured(self, symbol: str, meaning: str, value: Expr | float) -> Step:
        exact = rounded(value, MEASURED_DIGITS) if isinstance(value, float) else value
        return self.section.basis.given(symbol, meaning, exact, LENGTH, "geometry")

    def _load(self, greatest: float | None) -> None:
        symbol = self.section.notation.load[0][:-1] + ",max}"
        self._stated("N_Ed", symbol, "Greatest axial load", greatest, FORCE)
        self.missing |= {"N_Ed": "loads", "fyd": "the design basis"}
        if self.section.options.basis == "design":
            self.steps["fyd"] = self.section.laws.steel.strength

    def _bars(self) -> None:
        geometry, arrangement = self.section.model.geometry, self.arrangement
        for name, symbol, meaning, count in (
            ("n", "n", "Number of bars", arrangement.count),
            ("n_b", "n_{b}", "Bars in the largest bundle", arrangement.largest_bundle),
            ("n_c", "n_{c}", "Corners of the section", corner_count(geometry)),
        ):
            self._stated(name, symbol, meaning, count, RATIO, "geometry")
        if arrangement.largest_bundle > 1:
            self.notes["n"] = "A bundle counts as one bar."
        least, most = (
            geometry.bars[bar].diameter for bar in arrangement.diameters.argsort()[[0, -1]]
        )
        if least == most:
            self.steps["d_min"] = self._measured("d_{b}", "Diameter of the bars", least)
            self.steps["d_max"] = self.steps["d_min"]
        else:
            self.steps["d_min"] = self._measured("d_{min}", "Diameter of the smallest bar", least)
            self.steps["d_max"] = self._measured("d_{max}", "Diameter of the largest bar", most)
        if any(not {"size", "diameter"} & set(group) for group in self.section.model.data["bars"]):
            self.notes["d_min"] = self.notes["d_b"] = "A bar given by its area is taken as round."

    def _diameter(self, bar: int) -> Step:
        diameter = self.section.model.geometry.bars[bar].diameter
        known = (self.steps[name] for name in ("d_min", "d_max"))
        return next((step for step in known if step.stated == diameter), None) or self._measured(
            f"d_{{b{bar + 1}}}", f"Diameter of bar {bar + 1}", diameter
        )

    def _gap(self, gap: Gap) -> dict[str, Step]:
        one, other = (self.section.properties.bars[bar] for bar in gap[:2])
        smaller, larger = sorted(map(self._diameter, gap[:2]), key=float)
        is_alike = smaller.number == larger.number
        mean = larger if is_alike else measures.mean_diameter(smaller, larger)
        meaning = f"Clear spacing of bars {gap.first + 1} and {gap.second + 1}"
        clear = measures.clear_distance(one.x, one.y, other.x, other.y, mean, meaning=meaning)
        if gap.diameter > 1.001 * float(larger):
            larger = self._measured(
                "d_{eq}", "Diameter of a bar of the bundle's area", gap.diameter
            )
        return {"s_c": clear, "d_b": larger}

    def _transverse(self, bars: Transverse, mark: str, what: str, table: str, fy: str) -> None:
        size, spacing, area, strength = (f"{name}{mark}" for name in ("d_", "s_", "A_", "fy"))
        if bars.size:
            self._stated(size, f"d_{{{mark}}}", f"Diameter of the {what}", bars.size.diameter)
            self._stated(area, f"A_{{{mark}}}", f"Area of one of the {what}", bars.size.area, AREA)
        self._stated(spacing, f"s_{{{mark}}}", f"Spacing of the {what}", bars.spacing)
        self._stated(strength, f"f_{{y{mark}}}", f"Strength of the {what}", bars.strength, STRESS)
        self.missing |= {size: f"{table}.size", spacing: f"{table}.spacing"}
        if bars.strength is None:
            self.steps[strength] = self.steps["fy"]
            self.notes[strength] = f"Without {table}.{fy}, the main bars' strength is taken."

    def _needs(self, names: tuple[str, ...], parts: tuple[str, ...]) -> bool:
        """Whether some of `parts` is missing, which `names` then need too."""
        absent = [self.missing[part] for part in parts if part not in self.steps]
        self.missing |= dict.fromkeys(names, ", ".join(absent))
        return bool(absent)

    def _spiral(self) -> None:
        steps = self.steps
        if not self._needs(("s_cl",), ("d_t", "s_t")):
            steps["s_cl"] = measures.clear_pitch(steps["s_t"], steps["d_t"])
        if not self._needs(("D_c", "A_ch"), ("d_t",)):
            around = self.arrangement.enclosing_diameter()
            inside = self._measured("D_{b}", "Diameter of the circle round the bars", around)
            core = measures.core_diameter(inside, steps["d_t"])
            self.missing |= dict.fromkeys(("D_c", "A_ch"), "a round core within solid concrete")
            if core.number < steps["h_min"].number:
                steps |= {"D_c": core, "A_ch": measures.core_area(core)}
        if not self._needs(("rho_s",), ("D_c", "s_t")):
            steps["rho_s"] = measures.spiral_volume(
                *(steps[name] for name in ("A_t", "D_c", "d_t", "s_t"))
            )

    def _wall(self) -> None:
        steps, geometry, bars = self.steps, self.section.model.geometry, self.details.horizontal
        thickness = steps["h_min"]
        limbs = [size for key, size in geometry.dimensions.items() if key.endswith("thickness")]
        if limbs and to_float(max(limbs)) > float(thickness):
            thickness = self._measured("t", "Thickness of the thickest limb", max(limbs))
        if geometry.shape == "polygon":
            self.notes["rho_h"] = "The ratio is that of the thinnest limb."
        widest = self.arrangement.widest_spacing(float(steps["h_min"]), float(thickness))
        if widest is not None:
            steps["s_v"] = self._measured("s_{v}", "Greatest spacing along a face", widest)
        self.missing["s_v"] = "a face longer than the wall is thick"
        self._transverse(bars, "h", "horizontal bars", "horizontal_bars", "fy")
        if not self._needs(("rho_h",), ("d_h", "s_h")):
            self._stated("n_h", "n_{h}", "Layers of horizontal bars", bars.layers, RATIO)
            steps["rho_h"] = measures.horizontal_ratio(
                steps["n_h"], steps["A_h"], steps["s_h"], thickness
            )
