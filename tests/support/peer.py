"""One of the tests' random sections in structuralcodes, whose compression is negative."""

import numpy as np
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection


def peer_laws(points, fy, Eh=0):
    """Concrete through `points`, which start at the origin, with no tension; and bilinear steel."""
    strains, stresses = -np.array([*points[::-1], [-1, 0]], float).T
    steel = ElasticPlastic(200_000, fy, Eh, eps_su=1)
    return GenericMaterial(2400, UserDefined(strains, stresses)), GenericMaterial(7850, steel)


def peer_section(data, concrete, steel):
    """With the exact (Marin) integrator."""
    outline = shapely.Polygon(data["section"]["outline"], data["section"].get("holes"))
    centroid = np.array(outline.centroid.coords[0])
    centred = shapely.transform(outline, lambda p: p - centroid)
    geometry = SurfaceGeometry(centred, concrete, concrete=True)
    for group in data["bars"]:
        diameter = np.sqrt(4 * group["area"] / np.pi)
        geometry = add_reinforcement(geometry, group["points"][0] - centroid, diameter, steel)
    return BeamSection(geometry, integrator="marin").section_calculator
