"""Files in the shapes that spColumn and CAD programs write."""

import io

import ezdxf

# The 26 values of [User Options], in order.
NAMES = (
    "design metric code axis _5 slender _7 _8 shape ring column_type confinement load_type "
    "design_load_type layout design_layout _17 _18 _19 _20 _21 _22 _23 cover_to_bar "
    "design_cover_to_bar _26"
)
VALUES = "0,0,8,2,0,0,0,0,0,0,0,0,0,-1,0,-1,0,2,0,0,9,0,0.000000,0,-1,13"
OPTIONS = dict(zip(NAMES.split(), VALUES.split(","), strict=True))
SECTIONS = {
    "spColumn Version": "10.000",
    "Project": "#2 Tower Zoë",
    "Column ID": "[C1]",
    "Engineer": "",
    "Investigation Run Flag": "15",
    "User Options": "",
    "Ties": "0,1,7",
    "Investigation Reinforcement": "8,0,0,0,6,0,0,0,1.5,0,0,0",
    "Investigation Section Dimensions": "16,20",
    "Material Properties": "5,4030.51,4.25,0.8,0.003,60,29000,0,1,1,0.00206897",
    "Reduction Factors": "0.8,0.9,0.65,0.1,0",
    "External Points": "0",
    "Internal Points": "0",
    "Reinforcement Bars": "0",
    "Factored Loads": "2\n300,120.5,-40\n-0.0,0.0,0.0",
    "Service Loads": "0",
    "BarGroupType": "1",
    "User Defined Bars": "",
}


def cti(sections=(), **options):
    """A 16 × 20 tied column with 8 #9, but for the given sections and options."""
    assert options.keys() <= OPTIONS.keys()
    values = ",".join(map(str, {**OPTIONS, **options}.values()))
    parts = {**SECTIONS, "User Options": values, **dict(sections)}
    body = "".join(f"[{name}]\n{lines}\n" for name, lines in parts.items())
    return f"#spColumn Text Input (CTI) File\n{body}"


def dxf(draw, units=4, version="R2010"):
    """The text of a drawing that `draw(modelspace)` fills."""
    drawing, stream = ezdxf.new(version, units=units), io.StringIO()
    draw(drawing.modelspace())
    drawing.write(stream)
    return stream.getvalue()
