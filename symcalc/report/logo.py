"""A company's logo, read from the user's file and drawn anew, so that only its pixels pass on."""

from __future__ import annotations

import io
import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from symcalc.errors import InputError
from symcalc.io.text import read_bytes
from symcalc.limits import MEGABYTE
from symcalc.model.model import Model
from symcalc.report import document
from symcalc.report.figures.base import Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_BYTES, MOST_PIXELS = 20 * MEGABYTE, 40_000_000
KEPT_PIXELS = 1000, 300
HEIGHT = 1.0  # inches; a writer scales it down


def logo_of(model: Model) -> document.Figure | None:
    """The picture that `[project] logo` names, relative to the input file."""
    if not (name := model.project.get("logo")):
        return None
    try:
        pixels = _pixels((model.source.parent if model.source else Path()) / name)
    except InputError as error:
        cause = f'"{name[:200]}": {error.cause}'
        raise InputError(cause, error.mend, "project.logo").in_file(model.source) from None

    def draw(figure: Figure) -> None:
        axes = figure.add_axes((0, 0, 1, 1))
        axes.imshow(pixels, interpolation="none", aspect="auto")
        axes.set_axis_off()

    aspect = pixels.shape[1] / pixels.shape[0]
    width = min(HEIGHT * aspect, 5 * HEIGHT)
    return document.Figure("logo", "", Picture(draw, max(width, 0.02), max(width / aspect, 0.02)))


def _pixels(path: Path) -> NDArray[np.uint8]:
    from PIL import Image, ImageOps

    if not os.path.isfile(path):
        raise InputError("no such file", "Give its path from the folder of the input file.")
    content = io.BytesIO(read_bytes(path, MOST_BYTES))
    too_large = InputError(f"has more than {MOST_PIXELS:,} pixels", "Save a smaller copy.")
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(content, formats=("PNG", "JPEG"))
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError("is not a whole PNG or JPEG picture", "Export it as PNG.") from None
    upright.thumbnail(KEPT_PIXELS)
    return np.asarray(upright)
