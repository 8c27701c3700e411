import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ritz

# So stocky that it reaches its yield stress, which makes each statistic a closed form.
BLOCK = ritz.Panel(length=800, spacing=800, thickness=60, yield_stress=300)
PLATE = BLOCK.replace(thickness=12)


def study(panel=BLOCK, **keywords):
    return ritz.monte_carlo(panel, "chapman", **keywords)


def test_resistance_against_load_matches_the_normal_closed_form():
    found = study(yield_stress=stats.norm(300, 20), axial_stress=stats.norm(250, 15), samples=40_000)
    exact = stats.norm.cdf(-50 / np.hypot(20, 15))
    low, high = found.failure_interval
    assert low < exact < high
    assert high - low == pytest.approx(2 * 1.96 * np.sqrt(exact * (1 - exact) / 40_000), rel=0.1)
    assert found.failure_probability == pytest.approx(exact, rel=0.1)
    assert found.quantiles()["ultimate_stress"][0.05] == pytest.approx(stats.norm.ppf(0.05, 300, 20), abs=0.7)


def test_shares_of_the_variance_follow_the_squares_of_the_scatters():
    found = study(
        length=stats.norm(800, 50),
        axial_stress=stats.norm(100, 1),
        yield_stress=stats.Normal(mu=300, sigma=6),
    ).influence
    assert found.index.tolist() == ["yield_stress", "axial_stress", "length"]
    assert found["variance_share"].tolist() == pytest.approx([0.8, 0.2, 0], abs=0.025)
    assert np.sign(found["rank_correlation"].iloc[:2]).tolist() == [1, -1]


def test_a_seed_fixes_each_input_s_draws():
    thickness = stats.norm(12, 0.3)
    first = study(PLATE, thickness=thickness, samples=50, seed=3).table
    pd.testing.assert_frame_equal(first, study(PLATE, thickness=thickness, samples=50, seed=3).table)
    more = study(PLATE, spacing=stats.norm(800, 5), thickness=thickness, samples=50, seed=3).table
    assert more["thickness"].equals(first["thickness"])
    assert abs(more["thickness"].corr(more["spacing"])) < 0.5
    assert not study(PLATE, thickness=thickness, samples=50, seed=4).table["thickness"].equals(first["thickness"])


def test_refused_samples_are_reported_and_widen_the_interval():
    found = study(PLATE, plate_deflection=stats.norm(1, 1), axial_stress=50, samples=2000)
    assert found.refused == pytest.approx(2000 * stats.norm.cdf(-1), rel=0.15)
    assert found.failure_probability == 0
    assert found.failure_interval[1] > found.refused / 2000
    assert "were refused" in found.warning_list[0]


def test_without_a_load_there_is_no_probability():
    found = study(yield_stress=stats.norm(300, 20), samples=100)
    assert (found.failure_probability, found.failure_interval) == (None, None)
    assert "failure_probability" not in set(found.summary()["of"])


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"thickness": 12}, "no input is random"),
        ({"thickness": stats.norm}, "without parameters"),
        ({"thickness": stats.norm(12, -1)}, "cannot be drawn"),
        ({"thickness": stats.norm(-12, 1)}, "every sample was refused"),
        ({"thickness": stats.multivariate_normal([12, 13])}, "one finite"),
        ({"ends": stats.norm(1, 1)}, "not a number"),
        ({"thickness": stats.norm(12, 1), "samples": 1}, "samples = 1"),
        ({"thickness": stats.norm(12, 1), "seed": None}, "seed = None"),
    ],
)
def test_a_wrong_call(keywords, message):
    with pytest.raises(ritz.InputError, match=message):
        study(**keywords)
