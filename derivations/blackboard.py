"""What every notebook uses to show an equation, compare two, and put numbers into one."""

import matplotlib.pyplot as plt
import sympy
from IPython.display import Math, display

from ritz.symbols import nu

plt.rcParams.update({"figure.constrained_layout.use": True, "legend.frameon": False, "figure.dpi": 110})


def show(left, expression, terms_per_line=8):
    """Display ``left = expression``, where ``left`` is LaTeX."""
    terms = [sympy.latex(term) for term in sympy.sympify(expression).as_ordered_terms()]
    terms[1:] = [term if term.startswith("-") else f"+ {term}" for term in terms[1:]]
    lines = [" ".join(terms[start : start + terms_per_line]) for start in range(0, len(terms), terms_per_line)]
    display(Math(rf"\begin{{aligned}} {left} &= " + r" \\ & \quad ".join(lines) + r"\end{aligned}"))


def each_term(expression):
    """The same sum, with each of its terms factored, and 1 - nu^2 kept whole."""
    terms = map(sympy.factor, sympy.Add.make_args(expression))
    poisson = 1 - nu**2
    return sympy.Add(*(sympy.factor(term * poisson) / poisson if term.has(nu - 1) else term for term in terms))


def same(first, second):
    """Whether two expressions are equal for all values of their symbols."""
    difference = sympy.cancel(sympy.together(first - second))
    return difference == 0 or sympy.simplify(difference) == 0


def evaluate(expression, **values):
    """The expression's value, given a number or an array for each of its symbols by name."""
    symbols = list(expression.free_symbols)
    return sympy.lambdify(symbols, expression, "numpy")(*(values[symbol.name] for symbol in symbols))


def new_plot(xlabel, ylabel, **settings):
    """Labelled axes on a new figure."""
    return plt.figure(figsize=(6.4, 3.8)).add_subplot(xlabel=xlabel, ylabel=ylabel, **settings)


def side_by_side():
    """Two axes on a new figure."""
    return plt.subplots(1, 2, figsize=(8.4, 3.5))[1]
