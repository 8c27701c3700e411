"""The symbols of every derivation. A compiled function takes its arguments by these names."""

import sympy

x, y, z, s = sympy.symbols("x y z s", real=True)

a, b, t = sympy.symbols("a b t", positive=True)
E, sigma_Y, R = sympy.symbols("E sigma_Y R", positive=True)
nu = sympy.Symbol("nu", nonnegative=True)
sigma = sympy.Symbol("sigma", real=True)
sigma_y, tau_xy, p_z = sympy.symbols("sigma_y tau_xy p_z", real=True)
# In compiled functions the in-plane stresses grow together, as these shares of sigma.
SHARES = dict(zip((sigma, sigma_y, tau_xy), sympy.symbols("axial transverse shear", real=True), strict=True))

g, g_s = sympy.symbols("g g_s", real=True)
sigma_r = sympy.Symbol("sigma_r", nonnegative=True)
mu = sympy.Symbol("mu", positive=True)
eta = sympy.Symbol("eta", positive=True)
chi = sympy.Symbol("chi", nonnegative=True)

n = sympy.Symbol("n", integer=True, positive=True)
h, t_s = sympy.symbols("h t_s", positive=True)
b_f, t_f, e_f = sympy.symbols("b_f t_f e_f", nonnegative=True)
s_0 = sympy.Symbol("s_0", real=True)
n_s, n_2 = sympy.symbols("n_s n_2", nonnegative=True)
A_s, I_s = sympy.symbols("A_s I_s", positive=True)
A_c, I_c = sympy.symbols("A_c I_c", positive=True)
c = sympy.Symbol("c", real=True)
d = sympy.Symbol("d", real=True)

alpha = sympy.Symbol("alpha", nonnegative=True)
alpha_x, alpha_y = sympy.symbols("alpha_x alpha_y", real=True)
TWISTS = sympy.symbols("theta q_1 q_2 q_3 q_4", real=True)

WAVE_NUMBERS = {name: sympy.Symbol(name, integer=True, positive=True) for name in ("k", "l", "m", "n", "p", "q")}


def amplitudes(count: int) -> tuple[tuple[sympy.Symbol, ...], tuple[sympy.Symbol, ...]]:
    """The total and the initial amplitude of each term, in mm."""
    labels = [""] if count == 1 else [str(index + 1) for index in range(count)]
    total = tuple(sympy.Symbol(f"W_{label}".rstrip("_"), real=True) for label in labels)
    return total, tuple(sympy.Symbol(f"W_0{label}", real=True) for label in labels)


MEANINGS = {
    x: "along the load",
    y: "across it",
    z: "up the web",
    s: "across the flange, from the web",
    a: "length of the shape",
    b: "its width",
    t: "thickness of the plating",
    R: "its radius",
    amplitudes(1)[0][0]: "total amplitude",
    amplitudes(1)[1][0]: "initial amplitude",
    amplitudes(2)[0][0]: "total amplitude of the first term",
    amplitudes(2)[1][0]: "its initial amplitude",
    E: "modulus",
    nu: "Poisson's ratio",
    sigma_Y: "yield stress",
    sigma: "mean applied compression",
    alpha: "that over yield",
    sigma_y: "applied transverse compression",
    alpha_x: "axial compression over yield",
    alpha_y: "transverse compression over yield",
    tau_xy: "applied shear stress",
    p_z: "pressure, toward the stiffener",
    sigma_r: "residual compression between the tensile strips",
    mu: "share of the width in those strips",
    g: "residual compression spread evenly over the plating",
    g_s: "the same in the stiffener",
    eta: "share of the width that is effective",
    chi: "1 for unrestrained long edges, 0 for straight ones",
    n: "number of stiffeners, if there are any, else of half-waves",
    n_s: "stiffeners for each bay of plating",
    n_2: "1 if there is a second bar on the other face, else 0",
    h: "height of the web",
    t_s: "its thickness",
    b_f: "width of the flange",
    t_f: "its thickness",
    e_f: "its offset from the web",
    s_0: "s at the flange's first edge: -b_f/2 for a tee",
    TWISTS[0]: "turn of the stiffener's foot",
    TWISTS[1]: "amplitude of the plating's upright term",
    **{q: f"amplitude of the web's term {index}" for index, q in enumerate(TWISTS[2:], 2)},
    A_s: "area of a stiffener",
    I_s: "its second moment about the plate's mid-plane",
    c: "from that plane to the stiffener's centroid",
    A_c: "area of a stiffener with its plating",
    I_c: "their second moment about the neutral axis",
    d: "offset of the load, positive away from the stiffener",
    sympy.Symbol("M_e", real=True): "moment if the section stayed elastic",
    sympy.Symbol("M_y", real=True): "moment at first yield",
    sympy.Symbol("M_p", real=True): "fully plastic moment",
    sympy.Symbol("tau", real=True): "load over the Euler load",
    sympy.Symbol("sigma_t", real=True): "tension across the edge",
    sympy.Symbol("phi", real=True): "angle of a hinge line to the load",
}
