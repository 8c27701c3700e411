import pytest
from pytest import approx

import ritz
from ritz.model.panel import as_batch

PLATE = {"length": 2400, "spacing": 800, "thickness": 14, "yield_stress": 315}


def rectangles(profile):
    """(left, bottom, width, height), written out from each profile's definition."""
    bulb_thickness, bulb_width = 200 / 9.2 - 2, 10 + 200 / 6.7 - 2
    return [(-400, -7, 800, 14)] + {
        "flat": [(-5, 7, 10, 200)],
        "double-flat": [(-5, 7, 10, 200), (-5, -207, 10, 200)],
        "tee": [(-5, 7, 10, 200), (-45, 207, 90, 15)],
        "angle": [(-5, 7, 10, 200), (-5, 207, 90, 15)],
        "bulb": [(-5, 7, 10, 200 - bulb_thickness), (-5, 207 - bulb_thickness, bulb_width, bulb_thickness)],
    }[profile]


@pytest.mark.parametrize("profile", ["flat", "double-flat", "tee", "angle", "bulb"])
def test_constants_agree_with_sectionproperties(profile):
    analysis = pytest.importorskip("sectionproperties.analysis")
    from sectionproperties.pre import Geometry
    from shapely import box, union_all

    outline = union_all([box(y, z, y + width, z + height) for y, z, width, height in rectangles(profile)])
    reference = analysis.Section(Geometry(outline).create_mesh(mesh_sizes=0, coarse=True))
    reference.calculate_geometric_properties()

    flange = {"flange_width": 90, "flange_thickness": 15} if profile in ("tee", "angle") else {}
    panel = as_batch(ritz.Panel(**PLATE, profile=profile, web_height=200, web_thickness=10, **flange))
    section = panel.section
    sideways = section.flange_area * section.flange_offset / panel.area
    assert panel.area.item() == approx(reference.get_area())
    assert (sideways.item(), panel.centroid.item()) == approx(reference.get_c(), abs=1e-6)
    assert section.inertia(panel.spacing).item() == approx(reference.get_ic()[0])


def test_the_equivalent_bulb_has_the_area_of_the_rolled_one():
    # HP 200 x 10 has 25.66 cm^2.
    section = as_batch(ritz.Panel(**PLATE, profile="bulb", web_height=200, web_thickness=10)).section
    assert section.area.item() == approx(2566, rel=0.01)


def test_the_squash_load_takes_each_yield_stress_and_every_bay():
    bars = {"web_height": 200, "web_thickness": 10, "stiffener_yield_stress": 235}
    wide = as_batch(ritz.Panel(**PLATE, **bars))
    supported = as_batch(ritz.Panel(**PLATE, **bars, stiffeners=3, sides="supported"))
    assert wide.squash_load.item() == approx(800 * 14 * 315 + 2000 * 235)
    assert supported.squash_load.item() == approx(4 * 800 * 14 * 315 + 3 * 2000 * 235)
