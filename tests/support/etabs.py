"""A small ETABS model in tonf and m, as a workbook and as an .e2k file."""

import xlsxwriter

RECTANGLES = "Frame Section Property Definitions - Concrete Rectangular"
CAGES = "Frame Section Property Definitions - Concrete Column Reinforcing"
FRAMES = "Frame Assignments - Section Properties"
PIERS, WALLS = "Pier Section Properties", "Wall Property Definitions - Specified"
COLUMN_FORCES, PIER_FORCES = "Element Forces - Columns", "Pier Forces"

# Each table as its headings, each with any unit after a colon, and then its rows.
TABLES = {
    "Program Control": [
        "ProgramName,Version,CurrUnits,ConcFrmCode,ShrWallCode",
        "ETABS,22.0.0,kip in F,ACI 318-19,ACI 318-19",
    ],
    "Material Properties - Concrete Data": ["Material,Fc:kgf/cm²", "H30,305.915"],
    "Material Properties - Rebar Data": ["Material,Fy:tonf/m²", "A420,42828.08"],
    "Reinforcing Bar Sizes": [
        "Name,Diameter:mm,Area:cm²",
        *("10,10,0.785", "20,20,3.142", "25,25,4.909"),
    ],
    RECTANGLES: [
        "Name,Material,From File?,Depth:m,Width:mm,Design Type",
        *("C60x30,H30,No,0.6,300,Column", "V30x50,H30,No,0.5,300,Beam"),
    ],
    CAGES: [
        "Name,Longitudinal Bar Material,Tie Bar Material,Reinforcement Configuration,Is Designed?,"
        "Clear Cover to Ties:mm,Number Bars 3-Dir,Number Bars 2-Dir,Longitudinal Bar Size,"
        "Corner Bar Size,Tie Bar Size,Tie Bar Spacing:m,Number Ties 3-Dir,Number Ties 2-Dir",
        "C60x30,A420,A420,Rectangular,No,40,3,5,20,20,10,0.15,3,3",
    ],
    FRAMES: [
        "Story,Label,UniqueName,Shape,Auto Select List,Section Property",
        "Story2,C1,11,Concrete Rectangular,N.A.,C60x30",
        "Story1,C1,12,Concrete Rectangular,N.A.,C60x30",
        "Story1,B1,13,Concrete Rectangular,N.A.,V30x50",
    ],
    "Frame Assignments - Summary": [
        "Story,Label,UniqueName,Design Type,Length:m,Analysis Section,Design Section",
        *("Story2,C1,11,Column,3,C60x30,C60x30", "Story1,C1,12,Column,6.5,C60x30,N/A"),
        "Story1,B1,13,Beam,6,V30x50,V30x50",
    ],
    "Frame Assignments - End Length Offsets": [
        "Story,Label,UniqueName,Offset I:mm,Offset J:mm",
        *("Story2,C1,11,0,500", "Story1,C1,12,0,500"),
    ],
    WALLS: ["Name,Material,Wall Thickness:m", "M20,H30,0.2", "M30,H30,0.3048"],
    PIERS: [
        "Story,Pier,AxisAngle:deg,# Area Objects,# Line Objects,Width Bottom:m,Thickness Bottom:m,"
        "Width Top:m,Thickness Top:m,Material,CG Bottom Z:m,CG Top Z:m",
        "Story2,P1,90,2,0,3,0.2,3,0.2,H30,6.5,9.5",
    ],
    COLUMN_FORCES: [
        "Story,Column,Unique Name,Output Case,Case Type,Station:m,P:tonf,M2:tonf-m,M3:tonf-m",
        *("Story2,C1,11,U,Combination,0,-100,4,20", "Story1,C1,12,U,Combination,0,-100,4,20"),
    ],
    PIER_FORCES: [
        "Story,Pier,Output Case,Case Type,Location,P:tonf,M2:tonf-m,M3:tonf-m",
        "Story2,P1,U,Combination,Bottom,-50,0,100",
    ],
}


def write_workbook(path, changes=()):
    """A change gives a table's lines, None to leave it out, or a text and its replacement."""
    tables = dict(TABLES)
    for title, change in dict(changes).items():
        is_edit = isinstance(change, tuple)
        tables[title] = [line.replace(*change) for line in tables[title]] if is_edit else change
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        for title, (headings, *rows) in ((title, t) for title, t in tables.items() if t):
            names, _, units = zip(*(h.partition(":") for h in headings.split(",")), strict=True)
            sheet, cells = book.add_worksheet(), (row.split(",") for row in rows)
            for number, row in enumerate(([f"TABLE:  {title}"], names, units, *cells)):
                sheet.write_row(number, 0, row)
    return path


E2K = """$ PROGRAM INFORMATION
  PROGRAM  "ETABS"  VERSION "22.0.0"
$ CONTROLS
  UNITS  "TONF"  "M"  "C"
$ STORIES - IN SEQUENCE FROM TOP
  STORY "Story 2"  HEIGHT 3 MASTERSTORY "Yes"
  STORY "Story 1"  HEIGHT 4,5 SIMILARTO "Story 2"
  STORY "Base"  ELEV 0
$ MATERIAL PROPERTIES
  MATERIAL  "H30"    TYPE "Concrete"    WEIGHTPERVOLUME 2,5
  MATERIAL  "H30"    FC 3059,149
  MATERIAL  "A420"    TYPE "Rebar"
  MATERIAL  "A420"    FY 42828,08  FU 63000
  MATERIAL  "A36"    TYPE "Steel"
  MATERIAL  "A36"    FY 25000
$ FRAME SECTIONS
  FRAMESECTION  "C60x30"  MATERIAL "H30"  SHAPE "Concrete Rectangular"  D 0,6 B 0,3
  FRAMESECTION  "C60x30"  JMOD 0,1
  FRAMESECTION  "D50"  MATERIAL "H30"  SHAPE "Concrete Circle"  D 0,5
  FRAMESECTION  "W14"  MATERIAL "A36"  SHAPE "Steel I/Wide Flange"  D 0,35 B 0,2
$ CONCRETE SECTIONS
  CONCRETESECTION  "C60x30"  LONGBARMATERIAL "A420"  TYPE "Column"  PATTERN "R-5-3"  \
TRANSREINF "TIES"  DESIGNCHECK "CHECK"  COVER 0,04 LONGBARAREA 0,0003142 \
CONFINEBARAREA 7,85E-05 CONFINEBARSPACING 0,15
  CONCRETESECTION  "D50"  LONGBARMATERIAL "A420"  TYPE "Column"  PATTERN "C-8"  \
TRANSREINF "SPIRAL"  DESIGNCHECK "DESIGN"  COVER 0,04 LONGBARAREA 0,0003142 \
CONFINEBARAREA 7,85E-05 CONFINEBARSPACING 0,05
$ WALL PROPERTIES
  SHELLPROP  "M20"  PROPTYPE  "Wall"  MATERIAL "H30"  WALLTHICKNESS 0,2
$ POINT COORDINATES
  POINT "1"  0 0
  POINT "2"  0,6 0,8
  POINT "3"  1,8 2,4
  POINT "4"  3 2,4
$ LINE CONNECTIVITIES
  LINE  "C1"  COLUMN  "1"  "1"  1
  LINE  "C2"  COLUMN  "2"  "2"  2
  LINE  "C3"  COLUMN  "3"  "3"  1
  LINE  "B1"  BEAM  "1"  "2"  0
$ AREA CONNECTIVITIES
  AREA "W1"  PANEL  4  "1"  "2"  "2"  "1"  1  1  0  0
  AREA "W2"  PANEL  4  "2"  "3"  "3"  "2"  1  1  0  0
  AREA "W3"  PANEL  4  "3"  "4"  "4"  "3"  1  1  0  0
$ LINE ASSIGNS
  LINEASSIGN  "C1"  "Story 2"  SECTION "C60x30"  ANG  90
  LINEASSIGN  "C1"  "Story 1"  SECTION "C60x30"  LENGTHOFFI 0 LENGTHOFFJ 0,5
  LINEASSIGN  "C2"  "Story 2"  SECTION "D50"
  LINEASSIGN  "C3"  "Story 2"  SECTION "W14"
  LINEASSIGN  "B1"  "Story 2"  SECTION "C60x30"
$ AREA ASSIGNS
  AREAASSIGN  "W1"  "Story 2"  SECTION "M20"  PIER "P1"
  AREAASSIGN  "W2"  "Story 2"  SECTION "M20"  PIER "P1"
  AREAASSIGN  "W2"  "Story 1"  SECTION "M20"  PIER "P1"
  AREAASSIGN  "W3"  "Story 1"  SECTION "M20"  PIER "P1"
$ LOAD COMBINATIONS
  COMBO "G"  TYPE "Linear Add"
  COMBO "G"  LOADCASE "Dead"  SF 1,2
  COMBO "Quake"  TYPE "Envelope"
  COMBO "Quake"  LOADCASE "Ex"  SF 1
  COMBO "Quake"  LOADCASE "Ey"  SF -1
  COMBO "U"  TYPE "Linear Add"
  COMBO "U"  LOADCOMBO "G"  SF 1
  COMBO "U"  LOADCOMBO "Quake"  SF 1,4
  COMBO "Root"  TYPE "SRSS"
  COMBO "Root"  LOADCASE "Ex"  SF 1
$ CONCRETE DESIGN PREFERENCES
  CONCRETEPREFERENCE  CODE "ACI 318-14"
"""
