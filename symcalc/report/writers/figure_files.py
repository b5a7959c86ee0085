"""File names for figures that TeX and Typst accept, whatever the stem."""

import hashlib
import re

from symcalc.report.document import Document, Figure

QUICK_PDF = "quick.pdf"  # Its letters are outlines, which saves the time of embedding a font.


def _safe(name: str) -> str:
    """A changed name gets a digest, so that two names never become one."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")[:60]
    if safe == name and safe:
        return safe
    digest = hashlib.sha256(name.encode(errors="backslashreplace")).hexdigest()[:6]
    return f"{safe}-{digest}".lstrip("-")


def figure_path(stem: str, figure: Figure, suffix: str) -> str:
    return f"{_safe(stem)}-figures/{_safe(figure.name)}.{suffix}"


def render_figures(document: Document, stem: str, suffix: str) -> dict[str, bytes]:
    """Each figure's content by its path, relative to the document."""
    figures: dict[str, Figure] = {}
    for figure in document.figures():
        if figures.setdefault(figure_path(stem, figure, suffix), figure).render != figure.render:
            raise ValueError(f"two figures are named {figure.name!r}")
    return {path: figure.render(suffix) for path, figure in figures.items()}
