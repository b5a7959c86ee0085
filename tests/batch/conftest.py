import csv

import pytest

# ACI 318: φPn,max = 0.8 × 0.65 × (0.85 × 4 × (256 − 4) + 60 × 4) = 570.336 kip = 2536.98 kN.
US = """code = "ACI 318-19"
units = "US"
concrete.fc = 4
steel.fy = 60
section = { shape = "rectangle", b = 16, h = 16 }
bars = [{ layout = "sides", area = 1, top = 2, bottom = 2, cover_to_centre = 2.5 }]
"""
# φPn,max = 0.8 × 0.65 × (0.85 × 30 × (160000 − 2000) + 400 × 2000) = 2511.08 kN.
SI = """code = "ACI 318-19"
units = "SI"
concrete.fc = 30
steel.fy = 400
section = { shape = "rectangle", b = 400, h = 400 }
bars = [{ layout = "sides", area = 500, top = 2, bottom = 2, cover_to_centre = 60 }]
"""


class Site:
    """A folder of sections, a table and the output."""

    def __init__(self, folder, cli):
        self.folder, self._cli, self.out = folder, cli, folder / "out"
        (folder / "sections").mkdir()

    def section(self, stem, member=None, units="SI", extra=""):
        text = {"SI": SI, "US": US}[units] + (f"project.member = '{member}'\n" if member else "")
        return self.file(f"sections/{stem}.toml", text + extra)

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def arguments(self, rows, head="story,member,case,P (kN),Mx (kN-m)"):
        table = self.file("forces.csv", "\n".join([head, *rows]))
        return ["batch", self.folder / "sections", "--loads", table, "-o", self.out]

    def run(self, rows, *options, **head):
        return self._cli(*self.arguments(rows, **head), *options)

    def summary(self):
        with (self.out / "summary.csv").open(encoding="utf-8-sig", newline="") as stream:
            return list(csv.DictReader(stream))

    def column(self, heading):
        return [row[heading] for row in self.summary()]


@pytest.fixture
def site(tmp_path, cli):
    return Site(tmp_path, cli)
