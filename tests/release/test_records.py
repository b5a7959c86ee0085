"""Records that 0.1.0 wrote open and verify, and each result that was corrected since is named."""

import json
import lzma

import pytest

from support.records import rehashed
from support.release import FIRST_RELEASE, unpacked_record
from symcalc.audit.encoding import formula_data
from symcalc.audit.reading import read_record
from symcalc_derivations.codes.catalogue import catalogue
from symcalc_derivations.codes.registry import all_editions


def test_each_edition_still_knows_every_formula_that_its_records_may_cite():
    released = json.loads(lzma.decompress((FIRST_RELEASE / "catalogues.json.xz").read_bytes()))
    editions = {code.title: catalogue(code) for code in all_editions()}
    for title, formulas in released.items():
        for name, then in formulas.items():
            now = formula_data(editions[title][name])
            for branch in now["branches"]:
                del branch["why"]
            assert now == then, title


def test_format_1_is_migrated_with_the_verdict_that_it_gave(tmp_path):
    record, hash_matches = read_record(unpacked_record("axial-governs", tmp_path))
    assert hash_matches and (record.format_version, record.input_file) == (2, None)
    assert (record.check.status, round(record.check.greatest_ratio, 3)) == ("ok", 0.281)


@pytest.mark.parametrize("name", ["aci-slender", "ec2-slender", "bs8110-slender"])
def test_a_record_that_no_correction_touches(name, cli, tmp_path):
    outcome = cli("verify", unpacked_record(name, tmp_path))
    assert outcome.code == 0, outcome.out
    assert outcome.out.startswith("VERIFIED: the record is sound. The member is OK")


@pytest.mark.parametrize(
    ("name", "status", "result", "old", "new", "correction"),
    [
        ("axial-governs", "ok", "greatest_ratio", 0.281, 0.987, "the axial limit included"),
        ("cantilever", "fails", "loads.Load 1.ratio", 0.957, 1.215, "sways if k is above 1"),
        ("csa-low-steel", "fails", "loads.Load 1.axial_ratio", 0.952, 1.224, "less than 1 %"),
        ("open-spiral", "fails", "status", "ok", "fails", "counts as ties"),
        ("bs-trace-of-moment", "fails", "loads.My = 0.001.ratio", 0.703, 1.317, "vanishing"),
        ("one-axis", "conditional", "status", "ok", "conditional", "rests on a default"),
        ("override", "conditional", "status", "ok", "conditional", "a departure"),
    ],
)
def test_a_corrected_result_is_named(cli, tmp_path, name, status, result, old, new, correction):
    outcome = cli("verify", unpacked_record(name, tmp_path), "--json")
    found = json.loads(outcome.out)
    assert (outcome.code, found["faults"], found["status"]) == (0, [], status)
    change = next(change for change in found["changes"] if change["name"] == result)
    assert [change["old"], change["new"]] == pytest.approx([old, new], abs=1e-3)
    assert correction in " ".join(change["corrections"])


def test_a_pass_that_now_fails_is_never_printed_as_ok(cli, tmp_path):
    out = cli("verify", unpacked_record("cantilever", tmp_path)).out
    assert "0.2.0 corrects its results. The member FAILS" in out.splitlines()[0]
    assert "loads.Load 1.ratio: was 0.95" in out and "OK" not in out


def test_a_change_that_no_correction_explains_is_not_confirmed(cli, tmp_path):
    path = unpacked_record("axial-governs", tmp_path)
    record = json.loads(path.read_text())
    other = record["check"]["loads"][1 - record["check"]["governing"]]
    other["axial_ratio"] /= 2
    path.write_text(rehashed(record))
    outcome = cli("verify", path)
    assert outcome.code == 1 and outcome.out.startswith("NOT CONFIRMED")
