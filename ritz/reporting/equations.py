"""The equations that a calculation sheet shows.

A method of modes gives those that the symbolic engine derived. For the others they are stated here.
"""

from ritz.model.features import FEATURES
from ritz.model.panel import as_batch
from ritz.model.result import Result

Equations = list[tuple[str, str]]  # title, LaTeX; a line that continues the last has no title

RATIO = r"\frac{P_u}{P_Y} = "

STATED: dict[str, Equations] = {
    "elastoplastic": [
        (
            "Strains of each wall, at a distance z from its mid-surface (Yao 1980, chapter 2)",
            r"\varepsilon_x = u_x + \frac{v_x^2 + w_x^2}{2} - z\,w_{xx}, \quad "
            r"\varepsilon_s = v_s + \frac{w_s^2}{2} - z\,w_{ss}, \quad \gamma = u_s + v_x + w_x w_s - 2 z\,w_{xs}",
        ),
        (
            "Elastic-perfectly plastic steel, yielding by von Mises",
            r"\sigma_x^2 - \sigma_x \sigma_s + \sigma_s^2 + 3 \tau^2 \leq \sigma_Y^2",
        ),
        (
            "Virtual work for each amplitude q, followed to the highest load",
            r"\int_V \left(\sigma_x \frac{\partial \varepsilon_x}{\partial q} + \sigma_s "
            r"\frac{\partial \varepsilon_s}{\partial q} + \tau \frac{\partial \gamma}{\partial q}\right) dV "
            r"= \frac{\partial W}{\partial q}",
        ),
    ],
    "paik-lee": [
        (
            "Paik and Lee 1996, eq 2 and 5, at the mean yield stress; held to the Euler and squash loads",
            RATIO + r"(0.995 + 0.936 \lambda^2 + 0.170 \beta^2 + 0.188 \lambda^2 \beta^2 - 0.067 \lambda^4)^{-1/2}",
        )
    ],
    "lin": [
        (
            "Lin 1985, as in Paik and Lee 1996, eq 2 and 3, at the mean yield stress; held to the squash load",
            RATIO + r"(0.960 + 0.765 \lambda^2 + 0.176 \beta^2 + 0.131 \lambda^2 \beta^2 + 1.046 \lambda^4)^{-1/2}",
        )
    ],
    "lee": [
        (
            "Lee 1989, as in Paik and Lee 1996, eq 4, at the mean yield stress",
            RATIO + r"\frac{1}{f \sqrt{1 + 0.15 \beta^2}}, \quad f = 1 + 0.209 \lambda^2 + 0.156 \lambda^4 "
            r"\ \ (\lambda < 1.59), \quad f = \lambda^2 \ \ (\lambda \geq 1.59)",
        )
    ],
    "chapman": [
        (
            "Chapman 1991, as in Paik and Lee 1996, eq 1",
            RATIO + r"0.23 + \frac{1.16}{\beta} - \frac{0.48}{\beta^2} + \frac{0.09}{\beta^3} \quad (\beta \geq 1)",
        )
    ],
    "yao": [
        (
            "The form of Yao's (1980) fits; the coefficients are those of the equation named under Results",
            RATIO + r"\frac{c_1 \eta^2 + c_2 \eta + c_3}{\beta + c_4 \eta + c_5} + c_6 \eta + c_7, "
            r"\quad \eta = \frac{w_0}{t}",
        )
    ],
    "seo": [  # the column: a plate's equations are derived
        (
            "First yield of a welded column with a bow d, at a distance c from its centroid (Seo 2000, eq 18)",
            r"\frac{\sigma_u}{\sigma_Y} = s - \sqrt{s^2 - \frac{1 - \rho}{\lambda^2}}, \quad "
            r"s = \frac{1}{2} \left(1 - \rho + \frac{1 + \eta}{\lambda^2}\right), \quad "
            r"\eta = \frac{d\,c}{r^2}, \quad \rho = \frac{\sigma_r}{\sigma_Y}",
        )
    ],
    "iacs": [
        (
            "The plate's limit state, under stresses that grow by a factor (UR S35 Sec 5)",
            r"X^{e_0} - B\,(X Y)^{e_0/2} + Y^{e_0} + Q^{e_0} = 1, \quad X = \frac{\gamma \sigma_x}{\sigma_{cx}}, \quad "
            r"Y = \frac{\gamma \sigma_y}{\sigma_{cy}}, \quad Q = \frac{\gamma \tau}{\tau_c}",
        ),
        (
            "The stiffener's limit state, at its top (SI) and in its plating (PI)",
            r"\gamma \sigma_a + \frac{M_0 + M_1 + M_2}{Z} + \sigma_w = R_{eH}, \quad \sigma_w = E\,y_w e_f \Phi_0 "
            r"\left(\frac{m_{tor} \pi}{l}\right)^2 \frac{\gamma \sigma_a}{\sigma_{ET} - \gamma \sigma_a}",
        ),
    ],
    "kim": [
        (
            "Elastic buckling under each load, with a coefficient k that the opening reduces (Kim and others, eq 2-9)",
            r"\sigma_E = k \frac{\pi^2 E}{12 (1 - \nu^2)} \left(\frac{t}{b}\right)^2",
        ),
        (
            "Critical axial stress, for an opening of width d in a plate stocky enough to yield (eq 4)",
            r"\sigma_{cr} = \sigma_Y \left(1 - \frac{\sigma_Y}{\omega \sigma_E}\right) "
            r"\left(1 - \phi \frac{d}{b}\right) \leq \sigma_E",
        ),
        (
            "Combined loads, where R is the reduction by shear (eq 13)",
            r"\left(\frac{\sigma_x}{R_x \sigma_{x,cr}}\right)^{\alpha_1} + "
            r"\left(\frac{\sigma_y}{R_y \sigma_{y,cr}}\right)^{\alpha_2} = 1",
        ),
    ],
}

# What method elastoplastic adds for each of these features.
AS_BUILT = {
    "radius": (
        "A shallow cylinder of radius R, with w toward its centre, adds to the plating's strain (Donnell)",
        r"\Delta \varepsilon_s = -\frac{w}{R}",
    ),
    "opening": (
        "The virtual work is that of the steel alone, which leaves the opening's edge free",
        r"V = t\,(a\,b - A_o)",
    ),
    "sniped": (
        "The stiffeners' ends are free, so the whole axial force enters through the plating",
        r"\int_{A_p} \sigma_x\,dA = -P, \quad \int_{A_s} \sigma_x\,dA = 0 \quad (x = 0,\ a)",
    ),
    "clamped": ("The long edges are clamped", r"w = w_s = 0 \quad (s = 0,\ b)"),
    "outstand": ("One long edge is hinged, and the other is free", r"w = 0 \quad (s = 0)"),
    "varying_axial_stress": (
        "The applied axial stress varies over the width B",
        r"\bar{\sigma}_x = \sigma_{x1} + (\sigma_{x2} - \sigma_{x1})\,\frac{y}{B}",
    ),
    "varying_transverse_stress": (
        "The applied transverse stress varies along the length",
        r"\bar{\sigma}_y = \sigma_{y1} + (\sigma_{y2} - \sigma_{y1})\,\frac{x}{a}",
    ),
}


def governing_equations(result: Result) -> Equations:
    own = result.details.equations() if is_derived(result) else STATED[result.method]
    return _definitions(result) + own + (_as_built(result) if result.method == "elastoplastic" else [])


def is_derived(result: Result) -> bool:
    return hasattr(result.details, "equations")


def _as_built(result: Result) -> Equations:
    panel = as_batch(result.panel)
    found = [AS_BUILT[name] for name in AS_BUILT if FEATURES[name].present(panel)[0]]
    return [one for one in found if not (panel.wide[0] and one is AS_BUILT["varying_axial_stress"])]


def _definitions(result: Result) -> Equations:
    panel = as_batch(result.panel)
    squash = r"P_Y = \sigma_Y A_p" + r" + \sigma_{Ys} A_s" * bool(panel.stiffened[0])
    terms = [
        rf"{squash} = {panel.squash_load[0] / 1000:.0f}\ \mathrm{{kN}}",
        rf"\beta = \frac{{b}}{{t}} \sqrt{{\frac{{\sigma_Y}}{{E}}}} = {panel.plate_slenderness[0]:.3f}",
    ]
    if panel.stiffened[0]:
        root = r"\sqrt{\frac{\bar{\sigma}_Y}{E}}"
        terms.append(rf"\lambda = \frac{{a}}{{\pi r}} {root} = {panel.column_slenderness[0]:.3f}")
    return [("Squash load and slenderness", r", \qquad ".join(terms))]
