import pytest

import ritz
from ritz.formulas.kim import check_opening


@pytest.mark.parametrize(("corrosion", "label"), [(None, "thickness (mm)"), (1, "net thickness (mm)")])
def test_the_axis_is_named_for_what_is_plotted_on_it(corrosion, label):
    sizes = {"length": 2400, "spacing": 800, "thickness": 12, "opening_length": 600, "opening_width": 400}
    check = check_opening(ritz.Panel(**sizes, yield_stress=235, corrosion=corrosion))
    assert [ax.get_xlabel() for ax in ritz.plots.opening_figure(check).axes] == [label] * 3
