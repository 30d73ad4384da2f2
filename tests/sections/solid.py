"""A section as a solid in sectionproperties, for the tests and the benchmark."""

from sectionproperties.analysis import Section
from sectionproperties.pre.geometry import Geometry
from shapely import LineString, set_precision, union_all


def analyse(midlines, t, element_area=0):
    """Mesh the walls and solve for warping. An element area of 0 gives the coarsest mesh of good quality."""
    walls = [LineString(line).buffer(t / 2, cap_style="flat", join_style="mitre") for line in midlines]
    outline = union_all([set_precision(wall, 1e-6) for wall in walls]).simplify(1e-5)
    solid = Section(Geometry(outline).create_mesh(element_area))
    solid.calculate_geometric_properties()
    solid.calculate_warping_properties()
    return solid
