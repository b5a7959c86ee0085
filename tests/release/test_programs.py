"""Programs and inputs written for 0.1.0 keep working. The expected values are that release's."""

import json
import runpy

import pytest

from support import release
from support.release import FIRST_RELEASE

OFFERS = json.loads((FIRST_RELEASE / "offers.json").read_text(encoding="utf-8"))
KEEP_THE_OTHER_MOMENT = ("bs8110-column", "ec2-column")


def test_a_script_against_its_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert runpy.run_path(str(FIRST_RELEASE / "script.py"))["files"][-1].exists()


@pytest.mark.parametrize(
    ("part", "read"), [("python", release.python_names), ("flags", release.flags)]
)
def test_every_name_argument_and_flag_remains(part, read):
    now = read()
    lost = {name: set(kept) - set(now[name]) for name, kept in OFFERS[part].items()}
    assert not {name: gone for name, gone in lost.items() if gone}


@pytest.mark.parametrize("command", OFFERS["outputs"])
def test_every_json_key_and_csv_column_remains(command, tmp_path):
    then, now = OFFERS["outputs"][command], release.outputs(command, tmp_path)
    assert now["exit"] == then["exit"]
    assert not set(then["keys"]) - set(now["keys"])
    for name, headings in then["headings"].items():
        assert now["headings"][name][: len(headings)] == headings, "new columns go last"


@pytest.mark.parametrize("example", OFFERS["numbers"])
def test_every_example_gives_the_same_numbers(example):
    now = release.numbers(FIRST_RELEASE / "inputs" / f"{example}.toml")
    for name, then in OFFERS["numbers"][example].items():
        if example in KEEP_THE_OTHER_MOMENT and name.startswith("load") and now[name] != then:
            # The minimum moment now acts with the load's own, so no ratio is lower.
            assert now[name][0] == pytest.approx(then[0]) and now[name][3] >= then[3] - 1e-8
            continue
        assert now[name] == pytest.approx(then, rel=1e-8, abs=1e-8), name
