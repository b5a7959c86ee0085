"""Setting the document with the Typst compiler that comes as a Python wheel."""

import shutil
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

import typst

from symcalc.report.document import Document
from symcalc.report.writers.latex_text import escape_whole, unset_characters
from symcalc.report.writers.tex_engine import TypesettingError, write_files
from symcalc.report.writers.typst import literal, to_typst


def compile_typst(document: Document, stem: str, figures: Mapping[str, bytes]) -> tuple[bytes, str]:
    """The PDF, and those of its characters that no font has."""
    source = to_typst(document, stem)
    # What pdflatex can set, Typst's own fonts have.
    doubtful = unset_characters(escape_whole(" ".join(dict.fromkeys(source))))
    with tempfile.TemporaryDirectory(prefix="symcalc-") as name:
        folder = Path(name)
        fonts = _fonts(folder)
        try:
            write_files(folder, {"package.typ": source.encode(), **figures})
            pdf = typst.compile(
                str(folder / "package.typ"), root=name, font_paths=fonts, pdf_tags=False
            )
        except (RuntimeError, ValueError) as error:
            raise TypesettingError(str(error).strip().partition("\n")[0]) from error
        assert isinstance(pdf, bytes)
        if not doubtful or _has_glyphs(doubtful, fonts):
            return pdf, ""
        return pdf, "".join(c for c in doubtful if not _has_glyphs(c, fonts))


def _fonts(folder: Path) -> typst.Fonts:
    """The system's fonts, Typst's own, and the sans serif that matplotlib brings."""
    matplotlib = find_spec("matplotlib")
    if matplotlib and matplotlib.origin:
        bundled = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
        for font in (*bundled.glob("DejaVuSans.ttf"), *bundled.glob("DejaVuSans-Bold.ttf")):
            shutil.copy(font, folder)
    return typst.Fonts(font_paths=[str(folder)])


def _has_glyphs(characters: str, fonts: typst.Fonts) -> bool:
    # An archival PDF may not hold a missing glyph, so Typst refuses to make one.
    source = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{literal(characters)}"
    try:
        typst.compile(source.encode(), font_paths=fonts, pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True
