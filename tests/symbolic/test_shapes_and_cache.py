"""What a shape may be, how its steps print, and how its compiled form is kept."""

import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy

import ritz
from ritz.symbolic import cache, typeset
from ritz.symbolic.kernels import compile_kernel
from ritz.symbolic.symbols import a, b, n
from ritz.symbolic.system import System

SHAPE = "sin(pi*x/a)*sin(pi*y/b)"


def sines(*waves):
    return [f"sin({m}*pi*x/a)*sin({k}*pi*y/b)" for m, k in waves]


@pytest.mark.parametrize(
    "template",
    [
        "open({path!r}, 'w')",
        "__import__('pathlib').Path({path!r}).touch()",
        "sin(pi*x/a)*sin(open({path!r}, 'w'))",
        "(lambda: open({path!r}, 'w'))()",
        "[open({path!r}, 'w') for x in (1,)]",
        "sin({path!r})",
        "x.__class__",
    ],
)
def test_shape_text_never_runs(template, tmp_path):
    with pytest.raises(ritz.InputError, match="not allowed"):
        ritz.derive(template.format(path=str(tmp_path / "ran")))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("shape", "reason"),
    [
        ("", "cannot read"),
        ("0", "does not vary along x"),
        ("cos(pi*x/a)*sin(pi*y/b)", "not zero at x = 0"),
        ("sin(pi*x/a)", "not zero at y = 0"),
        ("sin(pi*x/a)*y*(a - y)", "scale differently"),
        ("sin(1.5*pi*x/a)*sin(pi*y/b)", "not zero at x = a"),
        ("sin(pi*x/a)*sin(pi*(y/b)**2)", "number of half-waves along a side"),
        ("sin(pi*x/a)*y*(b - y)/(b + y)", "cannot be divided"),
        ("sin(pi*x/a)*y**7*(b - y)**7", "limit is 12"),
        ("x*(a - x)*sin(m*pi*y/b)", "write numbers"),
        (f"{SHAPE}/(1 - 1)", "divides by zero"),
        (f"9**9**9*{SHAPE}", "power"),
        (f"(999999**8*999999**8)*{SHAPE}", "factor"),
        ("sin(51*pi*x/a)*sin(pi*y/b)", "limit is 50"),
        (f"(({SHAPE})**8)**8", "power"),
        ("(sin(pi*x/a) + sin(7*pi*x/a) + sin(pi*y/b) + sin(9*pi*y/b))**8", "more than 12"),
        ("sin((k + l + m + n + p)**8*(k + l + m + q)**8*pi*x/a)", "number of half-waves along a side"),
        (" + ".join(sines((1, 2), (3, 7), (8, 1), (15, 12), (24, 21), (40, 33))), "harmonics"),
        (sines(("m", "k"), ("n", "l"), ("p", "q")), "harmonics"),
        ([SHAPE, f"2*{SHAPE}"], "combination of the others"),
        (sines(*((m, 1) for m in range(1, 8))), "give 1 to 6"),
        (f"{SHAPE} + " * 30 + "0", "characters"),
    ],
)
def test_a_shape_is_refused_with_the_reason(shape, reason):
    with pytest.raises(ritz.InputError, match=reason):
        ritz.derive(shape)


def test_declared_supports_are_checked():
    with pytest.raises(ritz.InputError, match="has a slope at y = 0"):
        ritz.derive(SHAPE, sides="clamped")
    with pytest.raises(ritz.InputError, match="of x alone"):
        ritz.derive(SHAPE, sides="free")
    assert ritz.derive("1 - cos(2*pi*x/a)", ends="clamped", sides="free").buckling_coefficient == 4 * b**2 / a**2


def test_terms_that_buckle_together_improve_on_one():
    clamped = ["sin(pi*x/a)*(1 - cos(2*pi*y/b))", "sin(pi*x/a)*(1 - cos(4*pi*y/b))"]
    with pytest.raises(ritz.InputError, match="buckle together"):
        ritz.derive(clamped).buckling_stress  # noqa: B018
    unit = np.pi**2 / (12 * 0.91)
    stress = System(tuple(clamped)).buckling_stress({"a": 0.66, "b": 1.0, "t": 1.0, "E": 1.0, "nu": 0.3})
    assert 6.97 < stress / unit < 7.1  # exactly 6.97; one term gives 7.29


@pytest.mark.parametrize(
    ("shape", "members"),
    [
        (sines(("m", 1), ("n", 1)), ritz.Plating()),
        (SHAPE, ritz.Plating(edges="unrestrained")),
        (SHAPE, [ritz.Plating(residual="uniform"), ritz.Stiffeners()]),
    ],
)
def test_printed_steps_fit_a_page_and_keep_their_value(shape, members):
    for step in ritz.derive(shape, members):
        lines = typeset.lines(step.expression, typeset.TEXT)
        assert max(map(len, lines)) <= 110
        symbols = sorted(step.expression.free_symbols, key=str)
        text = " ".join(lines).replace("[", "(").replace("]", ")")
        values = {symbol: 3 + 2 * i if symbol.is_integer else 0.3 + 0.17 * i for i, symbol in enumerate(symbols)}
        read = sympy.sympify(text, {symbol.name: symbol for symbol in symbols})
        assert float(read.subs(values)) == pytest.approx(float(step.expression.subs(values)))


def test_a_crest_is_found_off_the_grid_and_is_positive_where_it_can_be():
    assert System(tuple(sines((3, 1), (4, 1)))).crests == pytest.approx([1, 1])
    assert System(("-(sin(pi*x/a) + sin(3*pi*x/a))*sin(pi*y/b)",)).crests == pytest.approx([-8 / 27**0.5])


def test_kernels_broadcast_constants_and_pickle():
    kernel = pickle.loads(pickle.dumps(compile_kernel([a * b, 7, sympy.KroneckerDelta(n, 2)])))
    found = kernel({"a": np.array([[1.0], [2.0]]), "b": 3.0, "n": np.array([1, 2, 3])})
    assert found.tolist() == [[[3] * 3, [6] * 3], [[7] * 3] * 2, [[0, 1, 0]] * 2]


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    """Asks the cache as a new process would, and says whether it had to derive."""
    monkeypatch.setenv("RITZ_CACHE", str(tmp_path / "cache"))

    def fetch():
        derived = []
        monkeypatch.setattr(cache, "_loaded", {})
        kernels = cache.cached_kernels("area", lambda: derived.append(True) or {"area": [a * b]})
        assert kernels["area"]({"a": 2, "b": 3}).tolist() == [6]
        return bool(derived)

    return fetch


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"a*b", b"a+b"), lambda data: b"\xff"],
)
def test_a_damaged_cache_entry_is_rebuilt(fetch, damage):
    assert [fetch(), fetch()] == [True, False]
    (entry,) = cache.cache_folder().iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [fetch(), fetch()] == [True, False]


def test_an_unwritable_cache_costs_only_time(fetch):
    cache.cache_folder().write_text("a file where the folder should be")
    assert [fetch(), fetch()] == [True, True]


def test_a_warm_solve_imports_no_sympy(tmp_path):
    script = """
import sys, ritz
panel = ritz.Panel(length=2400, spacing=800, thickness=12, yield_stress=235, web_height=150, web_thickness=12, sides="supported")
print([ritz.solve(panel, method).strength_ratio for method in ("hinge-line", "jang-seo")], "sympy" in sys.modules)
"""  # noqa: E501
    environment = os.environ | {"RITZ_CACHE": str(tmp_path)}
    cold, warm = (subprocess.check_output([sys.executable, "-c", script], env=environment, text=True) for _ in "12")
    assert cold.split()[-1] == "True"
    assert warm == cold.replace("True", "False")
