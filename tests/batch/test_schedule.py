from contextlib import suppress

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from symcalc.batch.schedule import Assignment, read_schedule
from symcalc.errors import InputError


def test_the_schedule_comes_before_the_files_own_claims(site):
    site.section("small", "*")
    site.section("big")
    rows = ["C1,S1,big", "C1,,small.toml", "C2,S1,BIG", "C3,,huge", "C9,S2,big"]
    schedule = site.file("schedule.csv", "\n".join(["member,story,section", *rows]))
    members = ("S1,C1", "S2,C1", "S1,C2", "S2,C2", "S1,C3", "S1,C4")
    done = site.run([f"{member},A,100,0" for member in members], "--assign", schedule)
    assert site.column("section") == ["big.toml", "small.toml", "big.toml", "", "", "small.toml"]
    assert done.code == 2 and '"huge"' in done.err and "row 6 of the schedule" in done.err


def test_a_schedule_by_story_needs_stories_in_the_table(site):
    site.section("small")
    schedule = site.file("schedule.csv", "member,story,section\nC1,,small\nC1,S1,big")
    done = site.run(["C1,100,0"], "--assign", schedule, head="member,P,Mx")
    assert done.code == 2 and "goes by story" in done.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_spreadsheets_forms_are_read(tmp_path, encoding, separator):
    text = "Schedule,,\r\n\r\n Section ,STOREY,Column\r\nbig,1, Stütze \r\n,,\r\n"
    (path := tmp_path / "s.csv").write_bytes(text.replace(",", separator).encode(encoding))
    assert read_schedule(path).assignments == [Assignment(4, "Stütze", "1", "big")]


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["member", "story", "section"])
    book.active.append([101, 2, "big"])
    book.save(tmp_path / "s.xlsx")
    assert read_schedule(tmp_path / "s.xlsx").assignments == [Assignment(2, "101", "2", "big")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("C1,big", "headings member and section"),
        ("member,section\nC1,", "row 2: has no section"),
        ("member,section\nC1,C2,big", "row 2: has 3 cells"),
        ('member,section\nC1,"big\nC2,small\nC3,small"', "row 2: a quoted cell"),
        ("member,pier,section\nC1,P1,big", "two columns"),
    ],
)
def test_refusals_name_the_cause(site, text, cause):
    with pytest.raises(InputError, match=cause):
        read_schedule(site.file("s.csv", text))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text('C1,;"\n\t *ü\0'))
def test_any_text_ends_in_whole_rows_or_a_clear_error(site, body):
    with suppress(InputError):
        schedule = read_schedule(site.file("s.csv", f"member,section\n{body}"))
        assert all(row.member and row.section for row in schedule.assignments)
