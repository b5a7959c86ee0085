from itertools import product

import pytest
import typer
from typer.testing import CliRunner

from symcalc.errors import InputError
from symcalc.io.tables.options import TableOptions
from symcalc_cli.table_options import LoadsOption, with_table_options

NAMES = "Story,Pier,Output Case,Case Type,Step Type,Location,P,V2,V3,T,M2,M3"
UNITS = ",,,,,,kN,kN,kN,kN-m,kN-m,kN-m"
HEAD = f"TABLE:  Pier Forces\n{NAMES}\n{UNITS}\n"
GRAVITY = "L2,P1,-1.4X+1.2D,Combination,,Top,-900.5,1,2,3,20,300\n"
MAX = "L1,P1,ENV,Combination,Max,Bottom,315,1,2,3,42,410\n"
MIN = "L1,P1,ENV,Combination,Min,Bottom,-1277,1,2,3,-61,-444\n"
DEAD = "L1,P1,Dead,LinStatic,,Top,-500,1,2,3,4,5\n"
MODE = "L1,P1,Modal,LinModEigen,Mode,Top,0.1,1,2,3,4,5\n"
CORNERS = list(product((-315, 1277), (42, -61), (410, -444)))


def test_signs_names_and_labels(read, forces, notes):
    loads = read(HEAD + GRAVITY)
    assert forces(HEAD + GRAVITY) == [(900.5, 20, 300)]
    assert loads.names == ["L2 / P1 / -1.4X+1.2D / Top"]
    assert loads.labels == {
        "story": ["L2"],
        "member": ["P1"],
        "case": ["-1.4X+1.2D"],
        "location": ["Top"],
    }
    assert "positive in tension" in notes(HEAD + GRAVITY)


def test_a_wall_drawn_along_y(forces):
    assert forces(HEAD + GRAVITY, mapping="my = -m2, mx = m3") == [(900.5, 300, -20)]
    with pytest.raises(InputError, match="--map"):
        TableOptions(mapping="Mx=M2,My=M2")


def test_modal_and_unfactored_rows_are_counted(forces, notes, refusal):
    text = HEAD + DEAD + DEAD + MODE + GRAVITY
    assert len(forces(text)) == 1
    assert "1 modal row (Modal)" in notes(text)
    assert "2 unfactored rows (Dead)" in notes(text)
    assert [P for P, _, _ in forces(text, include_unfactored=True)] == [500, 500, 900.5]
    assert "no row of a load combination" in refusal(HEAD + DEAD)


def test_a_case_type_that_is_not_known_is_kept(notes):
    assert "row 4 is not known" in notes(HEAD + GRAVITY.replace("Combination", "Kombination"))


def test_max_and_min_give_eight_corners(read, forces, notes):
    text = HEAD + MAX + GRAVITY + MIN
    assert forces(text) == [*CORNERS, (900.5, 20, 300)]
    assert read(text).names[5] == "L1 / P1 / ENV / Bottom / Min P, Max M2, Min M3"
    assert "eight corners" in notes(text)
    assert forces(HEAD + MAX + MIN, envelope="rows") == [CORNERS[0], CORNERS[-1]]
    assert forces(HEAD + MAX + MAX.replace("Max", "Min")) == CORNERS[:1]
    assert "Only one side of an envelope is given in row 4" in notes(HEAD + MAX)


def test_repeated_stations_pair_in_order(read, forces):
    head = "Column,Output Case,Step Type,Station,P,M2,M3,Location\n,,,m,kN,kN-m,kN-m,\n"
    rows = [("Max", -10, 1), ("Max", -30, 3), ("Min", -20, -1), ("Min", -40, -3)]
    text = head + "".join(f"C1,E,{step},1.50,{P},{M},{M},\n" for step, P, M in rows)
    assert forces(text) == [
        *product((10, 20), (1, -1), (1, -1)),
        *product((30, 40), (3, -3), (3, -3)),
    ]
    assert len(set(read(text).names)) == 16
    assert set(read(text).labels["location"]) == {"1.5"}


def test_excel_in_a_decimal_comma_locale_without_step_type(forces):
    text = (
        "TABLE:  Pier Forces;;;;;;\r\nStory;Pier;Output Case;Location;P;M2;M3\r\n"
        ";;;;tonf;tonf-m;tonf-m\r\n1;Pé;ENV;Top;-10,5;2;4\r\n1;Pé;ENV;Top;-20;-1;3\r\n;;;;;;\r\n"
    )
    rows = forces(text.encode("cp1252"))
    for row, tonnes in zip(rows, product((10.5, 20), (2, -1), (4, 3)), strict=True):
        assert row == pytest.approx([9.80665 * value for value in tonnes])


def test_older_tables_append_the_step_to_the_case(forces):
    head = "Story,Column,Load Case/Combo,P,M2,M3\n,,,kN,kN-m,kN-m\n"
    rows = "1,C1,E Max,315,42,410\n1,C1,E Min,-1277,-61,-444\n1,C1,Modal 1,1,1,1\n"
    assert forces(head + rows) == CORNERS


@pytest.mark.parametrize("breaks_every_cell", [True, False])
def test_clipboard_headings_span_lines(forces, breaks_every_cell):
    cells = zip(NAMES.split(","), UNITS.split(","), strict=True)
    head = "\t".join(f"{n}\r\n{unit}" if unit or breaks_every_cell else n for n, unit in cells)
    assert forces(head + "\r\n" + (MAX + MIN).replace(",", "\t")) == CORNERS


def test_sap2000(read, forces):
    text = (
        "TABLE:  Element Forces - Frames\n"
        "Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n"
        "Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
        "7,0,ULS,Combination,Max P,-80,0,0,0,5,6,7-1,0\n"
        "7,0,ULS,Combination,Min P,-90,0,0,0,7,8,7-1,0\n"
    )
    assert forces(text) == [(80, 5, 6), (90, 7, 8)]
    assert read(text).names[0] == "7 / ULS / 0 / Max P"


def test_sap2000_clipboard_without_headings(forces, refusal):
    text = "\t7\t0\tULS\tCombination\t-80\t1\t2\t3\t5\t6\t7-1\t0\n"
    assert forces(text, force_unit="kN", moment_unit="kN-m") == [(80, 5, 6)]
    assert "--force-unit" in refusal(text)


def test_a_table_without_units_needs_them_given(forces, refusal):
    text = "Pier,Output Case,P,M2,M3\nP1,U1,-5000,12000,24000"
    assert "states no unit for P" in refusal(text)
    assert forces(text, units="US", force_unit="lb", moment_unit="lb-in") == [(5, 1, 2)]
    assert "--force-unit says kip" in refusal(HEAD + GRAVITY, force_unit="kip")


def test_filters(forces, notes):
    text = HEAD + GRAVITY + MAX + MIN
    assert forces(text, stories=["l1"]) == forces(text, cases=["E?V"], members=["P*"]) == CORNERS
    assert 'Left out 1 row whose story is not "l1"' in notes(text, stories=["l1"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + GRAVITY.replace(",20,", ",,"), 'row 4, column "M2": is empty'),
        ("name,P (kN),M2 (kNm),M3 (kNm)\nA,1,2,3", "the sign of P is unknown"),
        ("Pier,P,M3\nA,1,2", "Keep both M2 and M3"),
        ("Pier,P,M2,M3,Mx\nA,1,2,3,4", "Keep both M2 and M3"),
    ],
)
def test_refusals(refusal, text, message):
    assert message in refusal(text)


def test_commands_share_the_options():
    app, seen = typer.Typer(), []

    @app.command()
    @with_table_options
    def run(file: str, loads: LoadsOption = None, *, table: "TableOptions") -> None:
        seen.append((file, loads, table))

    arguments = ["a", "--story", "L1", "--story", "L2", "--map", "Mx=M3,My=-M2", "--unfactored"]
    CliRunner().invoke(app, arguments, catch_exceptions=False)
    CliRunner().invoke(app, ["b"], catch_exceptions=False)
    chosen = TableOptions(stories=("L1", "L2"), mapping="Mx=M3,My=-M2", include_unfactored=True)
    assert seen == [("a", None, chosen), ("b", None, TableOptions())]


def test_a_max_row_without_its_min_is_a_reservation(read):
    other = MAX.replace("L1", "L3")
    (doubt,) = read(HEAD + MAX + GRAVITY + other + MIN).doubts
    assert "row 6" in doubt.text and doubt.holds.tolist() == [False] * 9 + [True]
    assert not read(HEAD + MAX + MIN).doubts
