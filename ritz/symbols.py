"""The SymPy symbols that derivations are written in. ``ritz derive`` prints what each one means."""

from ritz.symbolic.hinges import phi, xi
from ritz.symbolic.symbols import (
    WAVE_NUMBERS,
    A_c,
    A_s,
    E,
    I_c,
    I_s,
    R,
    a,
    alpha,
    b,
    c,
    chi,
    d,
    eta,
    g,
    g_s,
    h,
    mu,
    n,
    nu,
    sigma,
    sigma_r,
    sigma_Y,
    t,
    t_s,
    x,
    y,
    z,
)

k, l, m, p, q = (WAVE_NUMBERS[name] for name in "klmpq")  # noqa: E741 (wave numbers, as is n)

__all__ = [
    "A_c", "A_s", "E", "I_c", "I_s", "R", "a", "alpha", "b", "c", "chi", "d", "eta", "g", "g_s", "h", "k", "l", "m",
    "mu", "n", "nu", "p", "phi", "q", "sigma", "sigma_Y", "sigma_r", "t", "t_s", "x", "xi", "y", "z",
]  # fmt: skip
