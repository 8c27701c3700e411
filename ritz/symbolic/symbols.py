"""The symbols of every derivation. A compiled function takes its arguments by these names."""

import sympy

x, y, z = sympy.symbols("x y z", real=True)  # along the load, across it, and up the web

a, b, t = sympy.symbols("a b t", positive=True)  # length, width and thickness of the plating that deflects
E, sigma_Y, R = sympy.symbols("E sigma_Y R", positive=True)  # modulus, yield stress, radius
nu = sympy.Symbol("nu", nonnegative=True)
sigma = sympy.Symbol("sigma", real=True)  # mean applied stress, compression positive

g, g_s = sympy.symbols("g g_s", real=True)  # residual compression spread evenly over plating and stiffener
sigma_r = sympy.Symbol("sigma_r", nonnegative=True)  # residual compression between the tensile strips
mu = sympy.Symbol("mu", positive=True)  # share of the width in tensile strips
eta = sympy.Symbol("eta", positive=True)  # share of the width that is effective
chi = sympy.Symbol("chi", nonnegative=True)  # 1 for unrestrained long edges, 0 for straight ones

n = sympy.Symbol("n", integer=True, positive=True)  # number of stiffeners
h, t_s = sympy.symbols("h t_s", positive=True)  # height and thickness of the web
b_f, t_f, e_f = sympy.symbols("b_f t_f e_f", nonnegative=True)  # the flange's width, thickness and offset
A_s, I_s = sympy.symbols("A_s I_s", positive=True)  # a stiffener's area, and second moment about the plate's mid-plane
A_c, I_c = sympy.symbols("A_c I_c", positive=True)  # the same with its plating, about their neutral axis
c = sympy.Symbol("c", real=True)  # from the plate's mid-plane to the stiffener's own centroid
d = sympy.Symbol("d", real=True)  # from the plate's mid-plane to the load, positive away from the stiffener

alpha = sympy.Symbol("alpha", nonnegative=True)  # axial stress over yield stress

WAVE_NUMBERS = {name: sympy.Symbol(name, integer=True, positive=True) for name in ("k", "l", "m", "n", "p", "q")}


def amplitudes(count: int) -> tuple[tuple[sympy.Symbol, ...], tuple[sympy.Symbol, ...]]:
    """The total and the initial amplitude of each term, in mm."""
    labels = [""] if count == 1 else [str(index + 1) for index in range(count)]
    total = tuple(sympy.Symbol(f"W_{label}".rstrip("_"), real=True) for label in labels)
    return total, tuple(sympy.Symbol(f"W_0{label}", real=True) for label in labels)
