import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

HEAD = ["name", "P", "Mx", "My"]


def workbook(change=None, **sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        if change:
            change(sheet)
    book.save(stream)
    return stream.getvalue()


def test_numbers_and_numbers_stored_as_text(read, forces):
    rows = [[], [None, "Tower"], [None, *HEAD], [None, 1, 1.25, "−2,5", 0], [], [None, 2, 3, 4, 5]]
    content = workbook(Loads=rows)
    assert forces(content) == [(1.25, -2.5, 0), (3, 4, 5)]
    assert read(content).names == ["1", "2"]


def test_an_etabs_workbook_is_read_by_its_row_of_units(forces, notes):
    content = workbook(
        Control=[["TABLE:  Program Control"], ["CurrUnits"], ["kip, in, F"]],
        Forces=[
            ["TABLE:  Element Forces - Columns"],
            ["Story", "Column", "Output Case", "Case Type", "Station", "P", "M2", "M3"],
            [None, None, None, None, "m", "tonf", "tonf-m", "tonf-m"],
            ["L1", "C1", "U1", "Combination", 0, -100, 10, -1],
            *[[""] * 8] * 300,
        ],
    )
    assert forces(content) == [pytest.approx((980.665, 98.0665, -9.80665))]
    assert 'Read the sheet "Forces", and not "Control"' in notes(content)


def test_several_tables_need_a_choice(forces, refusal):
    content = workbook(A=[HEAD, ["a", 1, 2, 3]], B=[HEAD, ["b", 4, 5, 6]])
    assert "--sheet" in refusal(content)
    assert forces(content, sheet="b") == [(4, 5, 6)]
    assert 'Its sheets are "A", "B"' in refusal(content, sheet="C")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#REF!", '"#REF!" is a spreadsheet error'),
        ("=B2*2", '"=B2*2" is a formula with no computed value'),
        (datetime.date(2024, 5, 1), '"2024-05-01" is not a number'),
        (True, '"True" is not a number'),
    ],
)
def test_a_faulty_moment_never_becomes_zero(refusal, cell, cause):
    message = refusal(workbook(Loads=[HEAD, ["a", 1, 2, 3], ["b", 1, 2, cell]]))
    assert f'sheet "Loads", row 3, column "My": {cause}' in message


def test_a_formula_counts_only_with_its_result(forces, refusal):
    def with_formula(**result):
        stream = io.BytesIO()
        with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["P", "Mx"])
            sheet.write(1, 0, 100)
            sheet.write_formula(1, 1, "=A2/4", **result)
        return stream.getvalue()

    assert forces(with_formula(value=25)) == [(100, 25, 0)]
    assert "no computed value" in refusal(with_formula())


def test_a_merged_cell_belongs_to_each_of_its_rows(read):
    rows = [["member", "P", "Mx"], ["C1", 1, 2], [None, 3, 4]]
    loads = read(workbook(lambda sheet: sheet.merge_cells("A2:A3"), Loads=rows))
    assert loads.labels["member"] == ["C1", "C1"]


def test_a_huge_sparse_sheet_is_refused(refusal):
    content = workbook(lambda sheet: sheet.cell(1_048_576, 16_384, 1), Loads=[HEAD])
    assert "spans 1,048,576 rows and 16,384 columns" in refusal(content)


def test_a_workbook_that_unpacks_hugely_is_refused(refusal):
    stream = io.BytesIO(workbook(Loads=[HEAD]))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filler.xml", bytes(30_000_000))
    assert "unpacks to 30 MB" in refusal(stream.getvalue())


def test_other_and_damaged_workbooks(refusal):
    assert "damaged" in refusal(workbook(Loads=[HEAD])[:900])
    assert "has a password" in refusal(b"\xd0\xcf\x11\xe0" + bytes(100))


def test_units_in_a_number_format(forces, refusal):
    def in_kips(sheet):
        sheet["A2"].number_format, sheet["B2"].number_format = '0.0" kip"', '#,##0\\ "kip-ft"'

    [row] = forces(workbook(in_kips, Loads=[["P", "Mx"], [100, 10]]))
    assert row == pytest.approx((444.82216, 13.558179, 0))
    assert "number format" in refusal(workbook(in_kips, Loads=[["P (kN)", "Mx"], [100, 10]]))


def test_an_xls_workbook(forces, refusal):
    content = (Path(__file__).parent / "files" / "loads.xls").read_bytes()
    assert forces(content, sheet="Loads") == [(900.5, 120, 30)]
    assert "holds an error" in refusal(content, sheet="Broken")
    assert "speaks of kip" in refusal(content, sheet="Bare")


def test_an_ods_workbook(forces):
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    number = '<table:table-cell office:value-type="float" office:value="{}"/>'
    rows = (map(text.format, HEAD[1:]), map(number.format, (900.5, 120, 30)))
    table = "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in rows)
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="L">{table}</table:table>')
    assert forces(stream.getvalue()) == [(900.5, 120, 30)]
