"""A column's corners, and which of them have a bar."""

import numpy as np

from symcalc.model.planar import cross
from symcalc.section.reinforcement.drawing import Drawing, Face

_LEAST_TURN = np.sin(np.radians(29))  # a gentler turn is part of a curve
# In multiples of the usual cover: an edge up to the first is only a chamfer, and bars
# deeper than the second do not line a face.
_LONGEST_CHAMFER, _DEEPEST_ROW = 1.5, 3


def measure_corners(drawing: Drawing) -> dict[str, float]:
    """`n_c` counts the corners that point outwards, and `n_cb` those that have a bar.

    A bar is at a corner if it is in the row nearest to each of the two faces that meet there.
    """
    rows = {
        face: float(face.depths_beside(drawing.centres).min())
        for ring in drawing.faces
        for face in ring
    }
    # A few bars that lie too near a face, as in a thin neck, do not set the usual cover.
    cover = sorted(rows.values())[len(rows) // 4] if rows else 0.0
    corners = [pair for ring in drawing.faces for pair in _corners(ring, cover)]

    def lining(face: Face) -> set[int]:
        depths = face.depths(drawing.centres)
        reach = min(rows[face], _DEEPEST_ROW * cover) + drawing.diameters
        return set(np.flatnonzero((depths > 0) & (depths <= reach)).tolist())

    return {"n_c": len(corners), "n_cb": sum(bool(lining(a) & lining(b)) for a, b in corners)}


def _corners(ring: list[Face], cover: float) -> list[tuple[Face, Face]]:
    faces = [face for face in ring if face.length > _LONGEST_CHAMFER * cover]
    faces = faces if len(faces) > 2 else ring
    return [pair for pair in zip(faces, [*faces[1:], faces[0]], strict=True) if _is_sharp(*pair)]


def _is_sharp(arriving: Face, leaving: Face) -> bool:
    turn = float(cross(arriving.direction, leaving.direction))
    return turn > _LEAST_TURN or (turn > 1e-6 and float(arriving.direction @ leaving.direction) < 0)
