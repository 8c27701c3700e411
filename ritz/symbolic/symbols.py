"""The symbols of every derivation. A compiled function takes its arguments by these names."""

import sympy

MEANINGS: dict[sympy.Symbol, str] = {}  # in the order in which a legend lists them


def _symbol(name: str, meaning: str, sign: str = "real", **assumptions: bool) -> sympy.Symbol:
    symbol = sympy.Symbol(name, **{sign: True}, **assumptions)
    MEANINGS[symbol] = meaning
    return symbol


def amplitudes(count: int) -> tuple[tuple[sympy.Symbol, ...], tuple[sympy.Symbol, ...]]:
    """The total and the initial amplitude of each term, in mm."""
    labels = [""] if count == 1 else [str(index + 1) for index in range(count)]
    total = tuple(sympy.Symbol(f"W_{label}".rstrip("_"), real=True) for label in labels)
    return total, tuple(sympy.Symbol(f"W_0{label}", real=True) for label in labels)


x = _symbol("x", "along the load")
y = _symbol("y", "across it")
z = _symbol("z", "up the web")
s = _symbol("s", "across the flange, from the web")
a = _symbol("a", "length of the shape", "positive")
b = _symbol("b", "its width", "positive")
t = _symbol("t", "thickness of the plating", "positive")
R = _symbol("R", "its radius", "positive")
_symbol("W", "total amplitude")
_symbol("W_0", "initial amplitude")
_symbol("W_1", "total amplitude of the first term")
_symbol("W_01", "its initial amplitude")
E = _symbol("E", "modulus", "positive")
nu = _symbol("nu", "Poisson's ratio", "nonnegative")
sigma_Y = _symbol("sigma_Y", "yield stress", "positive")
sigma = _symbol("sigma", "mean applied compression")
alpha = _symbol("alpha", "that over yield", "nonnegative")
sigma_y = _symbol("sigma_y", "applied transverse compression")
alpha_x = _symbol("alpha_x", "axial compression over yield")
alpha_y = _symbol("alpha_y", "transverse compression over yield")
tau_xy = _symbol("tau_xy", "applied shear stress")
p_z = _symbol("p_z", "pressure, toward the stiffener")
sigma_r = _symbol("sigma_r", "residual compression between the tensile strips", "nonnegative")
mu = _symbol("mu", "share of the width in those strips", "positive")
g = _symbol("g", "residual compression spread evenly over the plating")
g_s = _symbol("g_s", "the same in the stiffener")
eta = _symbol("eta", "share of the width that is effective", "positive")
chi = _symbol("chi", "1 for unrestrained long edges, 0 for straight ones", "nonnegative")
n = _symbol("n", "number of stiffeners, if there are any, else of half-waves", "positive", integer=True)
n_s = _symbol("n_s", "stiffeners for each bay of plating", "nonnegative")
n_2 = _symbol("n_2", "1 if there is a second bar on the other face, else 0", "nonnegative")
h = _symbol("h", "height of the web", "positive")
t_s = _symbol("t_s", "its thickness", "positive")
b_f = _symbol("b_f", "width of the flange", "nonnegative")
t_f = _symbol("t_f", "its thickness", "nonnegative")
e_f = _symbol("e_f", "its offset from the web", "nonnegative")
s_0 = _symbol("s_0", "s at the flange's first edge: -b_f/2 for a tee")
TWISTS = (
    _symbol("theta", "turn of the stiffener's foot"),
    _symbol("q_1", "amplitude of the plating's upright term"),
    *(_symbol(f"q_{term}", f"amplitude of the web's term {term}") for term in (2, 3, 4)),
)
A_s = _symbol("A_s", "area of a stiffener", "positive")
I_s = _symbol("I_s", "its second moment about the plate's mid-plane", "positive")
c = _symbol("c", "from that plane to the stiffener's centroid")
A_c = _symbol("A_c", "area of a stiffener with its plating", "positive")
I_c = _symbol("I_c", "their second moment about the neutral axis", "positive")
d = _symbol("d", "offset of the load, positive away from the stiffener")
_symbol("M_e", "moment if the section stayed elastic")
_symbol("M_y", "moment at first yield")
_symbol("M_p", "fully plastic moment")
_symbol("tau", "load over the Euler load")
_symbol("sigma_t", "tension across the edge")
phi = _symbol("phi", "angle of a hinge line to the load")

# In compiled functions the in-plane stresses grow together, as these shares of sigma.
SHARES = dict(zip((sigma, sigma_y, tau_xy), sympy.symbols("axial transverse shear", real=True), strict=True))
WAVE_NUMBERS = {name: sympy.Symbol(name, integer=True, positive=True) for name in ("k", "l", "m", "n", "p", "q")}
