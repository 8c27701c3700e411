"""Yao 1980, chapter 4, on its square plate: b = 500, t = 3.2 and a yield stress of 27 kgf/mm^2."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ritz
from ritz.formulas import yao
from ritz.formulas.yao import bars, two_term
from ritz.model.panel import as_batch

KGF = 9.80665
E, YIELD = 21000 * KGF, 27 * KGF


def square(height_ratio, profile="double-flat", **changes):
    web = (height_ratio - 1) * 1.6 if profile == "double-flat" else height_ratio * 3.2
    inputs = {"length": 500, "spacing": 250, "thickness": 3.2, "yield_stress": YIELD, "modulus": E, "stiffeners": 1}
    inputs |= {"profile": profile, "web_height": web, "web_thickness": 3.2, "sides": "supported", "ends": "pinned"}
    return ritz.Panel(**inputs | {"imperfections": "none"} | changes)


def nearly_flat(*arguments, **changes):
    return square(
        *arguments, **{"plate_deflection": 0.032, "stiffener_bow": 0.032, "bow_toward": "stiffener"} | changes
    )


def with_ratios(alpha, n, delta, gamma):
    """A panel 1000 wide and 5 thick whose double flat has these ratios, and pi^2 D / t b^2."""
    rigidity = E * 5**3 / (12 * 0.91)
    depth = max(np.roots([1, 5, 25 - 12 * gamma * 1000 * rigidity / E / (delta * 5000)]))
    sizes = {"web_height": (depth - 5) / 2, "web_thickness": delta * 5000 / (depth - 5), "stiffeners": n - 1}
    panel = square(9, length=1000 * alpha, spacing=1000 / n, thickness=5, **sizes)
    return panel, np.pi**2 * rigidity / 5e6


def eq_4_2_19(alpha, k, m, n, delta, nu=0.3):
    """a_1, a_2, b_1 and b_2, corrected, for one half-wave across the width."""
    y = np.pi * np.arange(1, n) / n
    p, q = np.array([k + m, k - m, k + m, k - m]), np.array([1 + n, 1 - n, 1 - n, 1 + n])
    c = k * n + m * np.array([-1, -1, 1, 1])
    squared = (p**2 + (q * alpha) ** 2) ** 2
    g = c**2 * ((q * alpha) ** 2 - nu * p**2) / squared
    a1 = 1 + (k / alpha) ** 4 + delta * (nu**2 * (n - 1) + 2 * (k / alpha) ** 4 * (1 + np.sum(np.cos(2 * y) ** 2)))
    b2 = np.sum(c**4 / squared) + 2 * delta * ((g[0] - g[2]) ** 2 + (g[1] - g[3]) ** 2) * np.sum(np.cos(y) ** 2)
    return (
        a1,
        b2 - 2 * n * delta * (k * m / alpha**2) ** 2,
        n**4 + (m / alpha) ** 4 + delta * nu**2 * n**4 * (n - 1),
        b2,
    )


def test_the_closed_form_has_its_known_values():
    assert eq_4_2_19(1, 1, 2, 2, 0.1) == pytest.approx((2.409, 3.52, 32.144, 5.12), rel=1e-4)
    assert eq_4_2_19(1, 1, 3, 3, 0.1) == pytest.approx((2.318, 1.2579, 163.458, 6.6579), rel=1e-4)


@given(st.floats(0.5, 4), st.integers(1, 3), st.integers(4, 9), st.integers(2, 7), st.floats(0.02, 0.2))
def test_derivation_gives_eq_4_2_9_4_2_10_and_4_2_19(alpha, k, m, n, delta):
    panel, unit = with_ratios(alpha, n, delta, 20)
    overall, local = two_term.TwoTermPlate(as_batch(panel), k, m).balances()
    a3, a4, b3, b4 = (
        (k**2 + alpha**2) ** 2 + n * k**4 * 20,
        k**2 * (1 + n * delta),
        (m**2 + (n * alpha) ** 2) ** 2,
        m**2,
    )
    assert overall.buckling_stress == pytest.approx(unit / alpha**2 * a3 / a4)
    assert local.buckling_stress == pytest.approx(unit / alpha**2 * b3 / b4)
    found = np.ravel([overall.own, overall.other, local.own, local.other])
    expected = np.array(eq_4_2_19(alpha, k, m, n, delta))
    assert found / found[0] == pytest.approx(expected / expected[0], abs=1e-9)


@pytest.mark.parametrize(
    ("ratios", "stresses"),
    [((1, 2, 0.1, 10), (20, 16, 22.300)), ((1, 3, 0.1, 20), (49.231, 36, 49.975))],
)
def test_overall_buckling_after_local(ratios, stresses):
    panel, unit = with_ratios(*ratios)
    found = yao.stiffened_buckling(panel)
    assert np.divide([found.overall_stress, found.local_stress, found.secondary_stress], unit) == pytest.approx(
        stresses, rel=1e-4
    )
    assert (found.secondary_mode, found.stiffness_ratio) == ("overall", pytest.approx(ratios[3]))


def test_no_real_secondary_buckling_in_one_half_wave_at_aspect_3_5():
    panel, unit = with_ratios(3.5, 2, 0.2, 60)
    overall, local = two_term.TwoTermPlate(as_batch(panel), 1, 7).balances()
    assert np.ravel([overall.buckling_stress, local.buckling_stress]) / unit == pytest.approx((17.234, 16), rel=1e-4)
    share = overall.other / local.own
    root = (overall.stiffness - share * local.stiffness) / (overall.softening - share * local.softening)
    assert root / unit == pytest.approx(13.894, rel=1e-4)  # below local buckling, where B is imaginary
    assert overall.after(local) == np.inf


def test_local_buckling_after_overall_is_eq_4_2_18():
    panel, unit = with_ratios(1, 2, 0.1, 7)
    found = yao.stiffened_buckling(panel)
    expected = (64 * 2.409 - 5.12 * 18) / (4 * 2.409 - 5.12 * 1.2)
    assert (found.secondary_mode, found.secondary_stress / unit) == ("local", pytest.approx(expected, rel=1e-4))


def test_residual_stress_lowers_local_buckling_as_in_a_bare_plate():
    welded = square(12, residual_stress=40)
    bare = ritz.Panel(length=500, spacing=250, thickness=3.2, yield_stress=YIELD, modulus=E, residual_stress=40)
    assert yao.stiffened_buckling(welded).local_stress == pytest.approx(yao.plate_buckling(bare).critical_stress)
    assert yao.minimum_stiffness(welded).for_buckling == yao.minimum_stiffness(square(12)).for_buckling


def test_least_bars_on_both_faces():
    found = yao.minimum_stiffness(square(9))
    assert round(found.for_buckling.height_ratio, 1) == 10.6  # as the thesis states it
    assert found.for_buckling.height_ratio == pytest.approx(10.63, abs=0.005)
    specimens = square(9, thickness=3.13, web_thickness=3.13)
    assert yao.minimum_stiffness(specimens).for_buckling.height_ratio == pytest.approx(10.70, abs=0.005)
    collapse = found.for_collapse
    assert (collapse.height_ratio, collapse.stiffness_ratio, collapse.stress / YIELD) == pytest.approx(
        (11.96, 9.959, 0.7157), rel=0.005
    )
    assert found.for_full_strength == collapse


def test_least_bar_on_one_face():
    """The thesis states 6.06 and 7.1, which its own equations miss by 1% and 5%."""
    found = yao.minimum_stiffness(square(9, "flat"))
    assert (found.for_buckling.height_ratio, found.for_buckling.stiffness_ratio) == pytest.approx(
        (6.13, 6.628), rel=1e-3
    )
    assert (found.for_collapse.height_ratio, found.for_collapse.stress / YIELD) == pytest.approx(
        (7.45, 0.7018), rel=1e-3
    )
    assert found.for_full_strength.stiffness_ratio == pytest.approx(2.5 * found.for_collapse.stiffness_ratio)
    assert found.for_full_strength.height_ratio == pytest.approx(10, rel=0.04)
    general = yao.minimum_stiffness(square(9, "flat", length=500.6))  # by eq 4.4.12
    assert general.for_collapse.height_ratio == pytest.approx(7.30, rel=0.003)
    assert yao.stiffened_buckling(square(9, "flat")).secondary_stress is None


@pytest.mark.parametrize("profile", ["flat", "tee", "bulb", "double-flat"])
def test_at_the_least_height_the_two_buckling_stresses_meet(profile):
    flange = {"flange_width": 60, "flange_thickness": 8} if profile == "tee" else {}
    sizes = {"length": 6000, "spacing": 700, "thickness": 10, "stiffeners": 3, "web_height": 150, "web_thickness": 10}
    panel = square(9, profile, **sizes, **flange)
    found = yao.stiffened_buckling(panel.replace(web_height=yao.minimum_stiffness(panel).for_buckling.web_height))
    assert found.overall_stress == pytest.approx(found.local_stress, rel=1e-6)


@pytest.mark.parametrize(
    ("height_ratio", "profile", "kind", "criterion"),
    [
        (5, "flat", "overall-overall", "plating yield"),  # the three cases of Fig. 4.4.6
        (6.3, "flat", "local-overall", "limit load"),
        (10, "flat", "local-local", "plating yield"),
        (6, "double-flat", "overall-overall", "plating yield"),
        (11.2, "double-flat", "local-overall", "stiffener yield"),
        (16, "double-flat", "local-local", "plating yield"),
    ],
)
def test_three_kinds_of_collapse(height_ratio, profile, kind, criterion):
    found = yao.stiffened_collapse(nearly_flat(height_ratio, profile))
    assert (found.kind, found.criterion) == (kind, criterion)


def test_an_eccentric_load_folds_the_stiffener_with_no_limit_load():
    found = yao.stiffened_collapse(nearly_flat(6.5, "flat", load_line="plate"))
    assert (found.kind, found.limit_stress) == ("local-overall", None)


def test_a_limit_load_appears_where_the_thesis_finds_one_by_finite_elements():
    """From h/t = 9.5 on (4.3.3)."""
    assert [yao.stiffened_collapse(nearly_flat(h)).limit_stress is None for h in (9, 10)] == [True, False]


def test_the_path_with_fibres_branches_where_the_derived_secondary_buckling_is():
    panel = square(11.2)
    buckling, collapse = yao.stiffened_buckling(panel), yao.stiffened_collapse(panel)
    # The bars carry the plating's edge stress, which after buckling grows twice as fast as its mean.
    edge = 2 * buckling.secondary_stress - buckling.local_stress
    mean = (buckling.secondary_stress + buckling.area_ratio * edge) / (1 + buckling.area_ratio)
    assert collapse.ultimate_stress == pytest.approx(mean, rel=0.01)


def test_a_vanishing_stiffener_leaves_the_one_term_plate():
    """Edge stress 2 s - s_cr and transverse tension s - s_cr meet von Mises' condition."""
    critical = 4 * np.pi**2 * E / (12 * 0.91) * (3.2 / 500) ** 2
    excess = max(np.roots([7, 5 * critical, critical**2 - YIELD**2]))
    found = yao.stiffened_collapse(square(0.02, "flat", web_thickness=0.05))
    assert found.ultimate_stress == pytest.approx(critical + excess, rel=0.002)


def test_effective_minimum_stiffness():
    two_sided = yao.minimum_stiffness(square(9), effective=True)
    assert two_sided.for_collapse.height_ratio == pytest.approx(11.96, rel=0.04)  # "almost the same" (4.3.4)
    one_sided = yao.minimum_stiffness(nearly_flat(9, "flat"), effective=True)
    assert one_sided.for_collapse.height_ratio == pytest.approx(6.5, rel=0.05)  # 4.4.4


def test_imperfections_and_a_weaker_stiffener_lower_the_strength():
    def strength(**changes):
        return yao.stiffened_collapse(nearly_flat(6.3, "flat", **changes)).ultimate_stress

    assert strength(stiffener_bow=1) < strength() < strength(stiffener_yield_stress=2 * YIELD)
    assert strength(bow_toward="worst", stiffener_bow=1) == min(
        strength(bow_toward=side, stiffener_bow=1) for side in ("plate", "stiffener")
    )


@pytest.mark.parametrize("check", [yao.stiffened_buckling, yao.stiffened_collapse, yao.minimum_stiffness])
def test_refusals_and_warnings(check):
    for changes, words in (({"sides": None}, "sides"), ({"pressure": 0.1}, "pressure"), ({"stiffeners": 500}, "many")):
        with pytest.raises(ritz.InputError, match=words):
            check(square(12, **changes))
    assert "pinned" in check(square(12, ends="continuous")).warnings


def test_no_height_is_an_error_not_a_guess():
    with pytest.raises(ritz.SolverError, match="no web"):
        bars.least_height(as_batch(square(9)), lambda trial: trial.section.web_height < 0)
