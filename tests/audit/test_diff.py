import json

import pytest

from support.records import TIED, example_data, record_text


@pytest.fixture
def revised(tmp_path):
    def write(*edits, name="new.toml"):
        text = TIED.read_text(encoding="utf-8")
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def compared(cli):
    def run(old, new):
        outcome = cli("diff", old, new, "--json")
        return outcome.code, json.loads(outcome.out)

    return run


OVERLOAD = ("Mx = 280", "Mx = 480")


def test_a_file_does_not_differ_from_its_record(cli, tied_text, tmp_path):
    (tmp_path / "old.json").write_text(tied_text)
    outcome = cli("diff", tmp_path / "old.json", TIED)
    assert (outcome.code, outcome.out) == (0, "No input, result or verdict differs.\n")


def test_inputs_changed_and_results_moved(compared, revised):
    code, found = compared(TIED, revised(("h = 400", "h = 500")))
    assert code == 0 and found["inputs"] == [{"name": "section.h", "old": 400, "new": 500}]
    moved = {change["name"]: change for change in found["results"]}
    assert moved["Ag"] == {"name": "Ag", "old": 16e4, "new": 2e5, "unit": "mm²", "percent": 25}
    assert "beta_1" not in moved and not any(load["flipped"] for load in found["loads"])


def test_only_a_new_failure_is_exit_1(compared, revised, cli):
    failing = revised(OVERLOAD, name="failing.toml")
    code, found = compared(TIED, failing)
    assert (code, found["newly_failing"]) == (1, ["1.25D + 1.5L"])
    assert found["verdict"] == {"old": True, "new": False} and found["loads"][0]["flipped"]
    assert "passes → FAILS" in cli("diff", TIED, failing).out
    assert compared(failing, TIED)[0] == 0
    assert compared(failing, revised(("Mx = 280", "Mx = 500")))[0] == 0


def test_loads_are_matched_by_name(compared, revised):
    code, found = compared(
        TIED, revised(('name = "1.4D"', 'name = "blast"\nP = 9000\n[[loads]]\nname = "1.4D"'))
    )
    assert code == 1 and [load["name"] for load in found["loads"]] == ["blast"]
    assert all(change["name"].startswith("loads.blast.") for change in found["inputs"])


def test_a_repeated_name_does_not_hide_a_failure(compared, revised):
    twice = ('"0.9D + 1.4W"', '"1.25D + 1.5L"')
    assert compared(revised(twice, name="old.toml"), revised(twice, OVERLOAD))[0] == 1


def test_other_units_move_no_result(compared, tmp_path):
    bars = [{"layout": "sides", "size": "30M", "top": 4, "bottom": 4, "cover_to_centre": "55 mm"}]
    section = {"shape": "rectangle", "b": "400 mm", "h": "400 mm"}
    materials = {"concrete": {"fc": "35 MPa"}, "steel": {"fy": "400 MPa"}}
    data = example_data(units="US", bars=bars, section=section, loads=[], **materials)
    (tmp_path / "us.json").write_text(record_text(data))
    assert compared(TIED, tmp_path / "us.json")[1]["results"] == []


def test_an_edited_record_or_a_missing_file_is_refused(cli, tied_text, tmp_path):
    (tmp_path / "old.json").write_text(tied_text.replace("Tower A", "Tower B"))
    assert "has changed since it was written" in cli("diff", tmp_path / "old.json", TIED).err
    assert cli("diff", TIED, tmp_path / "absent.toml").code == 2


def test_a_status_that_changes_while_every_load_passes(cli, compared, revised):
    nominal = revised(("[concrete]", '[assumptions]\nbasis = "nominal"\n\n[concrete]'))
    code, found = compared(TIED, nominal)
    assert (code, found["status"]) == (0, {"old": "ok", "new": "conditional"})
    assert [each["old"] for each in found["reservations"]] == [None]
    out = cli("diff", TIED, nominal).out
    assert "New reservation: " in out and "New revision: CONDITIONAL" in out
