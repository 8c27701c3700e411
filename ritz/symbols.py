"""The SymPy symbols that derivations are written in. ``ritz derive`` prints what each one means."""

from ritz.symbolic.hinges import xi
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
    b_f,
    c,
    chi,
    d,
    e_f,
    eta,
    g,
    g_s,
    h,
    mu,
    n,
    n_2,
    n_s,
    nu,
    p_z,
    phi,
    s,
    s_0,
    sigma,
    sigma_r,
    sigma_Y,
    sigma_y,
    t,
    t_f,
    t_s,
    tau_xy,
    x,
    y,
    z,
)

k, l, m, p, q = (WAVE_NUMBERS[name] for name in "klmpq")  # noqa: E741 (wave numbers, as is n)

__all__ = [
    "A_c", "A_s", "E", "I_c", "I_s", "R", "a", "alpha", "b", "b_f", "c", "chi", "d", "e_f", "eta", "g", "g_s", "h",
    "k", "l", "m", "mu", "n", "n_2", "n_s", "nu", "p", "p_z", "phi", "q", "s", "s_0", "sigma", "sigma_Y", "sigma_r",
    "sigma_y", "t", "t_f", "t_s", "tau_xy", "x", "xi", "y", "z",
]  # fmt: skip
