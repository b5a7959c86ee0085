import json
import shutil

import pytest

from support.columns import EXAMPLES
from symcalc.studies.design import output


@pytest.fixture
def source(tmp_path):
    return shutil.copy(EXAMPLES / "csa-tied.toml", tmp_path / "c1.toml")


@pytest.mark.parametrize("name", ["aci-design", "aci-spiral", "csa-slender", "bs8110-column"])
def test_the_file_that_is_written_passes_a_strict_check(name, cli, tmp_path):
    target = tmp_path / "out.toml"
    found = json.loads(
        cli("design", EXAMPLES / f"{name}.toml", "-o", target, "--top", 2, "--json").out
    )
    checked = cli("check", target, "--strict", "--json")
    assert (found["ok"], len(found["runners_up"]), checked.code) == (True, 1, 0)
    assert max(load["ratio"] for load in json.loads(checked.out)["loads"]) == found["best"]["ratio"]


def test_only_an_unedited_design_is_replaced(cli, source):
    target, quick = source.with_name("c1-designed.toml"), ("--sizes", "30M", "--top", 1)
    assert [cli("design", source, *quick).code for _ in range(2)] == [0, 0]
    target.write_text(edited := target.read_text(encoding="utf-8") + "# mine\n", encoding="utf-8")
    assert cli("design", source, *quick).code == 2
    assert target.read_text(encoding="utf-8") == edited
    assert cli("design", source, *quick, "--force").code == 0
    assert "overwrite an input" in cli("design", source, "-o", source, "--force").err


def test_a_table_of_loads_is_carried_or_the_command_is_printed(cli, source, monkeypatch):
    table, target = source.with_name("loads.csv"), source.with_name("c1-designed.toml")
    table.write_text("name,P,Mx,My\nWind,900,150.5,-60\n")
    assert cli("design", source, "--loads", table, "--top", 1).code == 0
    (load,) = json.loads(cli("check", target, "--json").out)["loads"]
    assert (load["name"], load["P"], load["Mx"], load["My"]) == ("Wind", 900, 150.5, -60)
    monkeypatch.setattr(output, "MOST_LOADS_CARRIED", 0)
    assert "--strict --loads" in cli("design", source, "--loads", table, "--top", 1).err
    assert "no loads" in cli("check", target).err


def test_an_insufficient_section(cli, source):
    outcome = cli("design", source, "--b", 250, "--h", 250)
    assert outcome.code == 1 and "section insufficient" in outcome.out
    assert "P exceeds the axial limit" in outcome.out
    assert not source.with_name("c1-designed.toml").exists()
    nothing = json.loads(cli("design", source, "--b", 100, "--json").out)
    assert (nothing["status"], nothing["nearest_miss"]) == ("section insufficient", None)


def test_a_column_of_another_shape_is_refused(cli, tmp_path):
    wall = (EXAMPLES / "aci-core-wall.toml").read_text().partition("[horizontal_bars]")
    loads = wall[2][wall[2].find("[[loads]]") :]
    (path := tmp_path / "in.toml").write_text(wall[0].replace('"wall"', '"column"') + loads)
    outcome = cli("design", path, "-o", tmp_path / "out.toml")
    assert outcome.code == 2 and "rectangle or a circle" in outcome.err
