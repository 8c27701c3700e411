"""The calculation sheet of a hull girder."""

from datetime import date
from importlib.metadata import version

from ritz.hull.result import DIRECTIONS, GirderResult
from ritz.hull.strakes import Strake
from ritz.plots.girder import girder_figure
from ritz.reporting.girder_summary import failure_groups, girder_rows, moment_text
from ritz.reporting.markup import Markup, joined, listed, section, table, tag
from ritz.reporting.pictures import picture

METHOD = (
    "Plane sections stay plane, and each element follows its own load-shortening curve. At each curvature the neutral "
    "axis moves and turns until there is no axial force and no horizontal moment. The frames do not fail, and there "
    "is no shear or torsion. An element has failed once it reaches 99% of its strength. The moments include no safety "
    "factor. The method has been compared with finite elements, but with no physical test."
)
CURVES = {
    "elastoplastic": "The curves are from a nonlinear analysis of each element, with its imperfections.",
    "iacs": "The curves are from transcriptions of IACS UR S11A, not the official text, and have no class approval.",
}


def girder_basis(result: GirderResult) -> str:
    return (
        f"Ultimate bending moments by ritz {version('ritz')}, Smith's method, curves {result.curves}, {date.today()}. "
        "Sizes are in mm, and stresses in MPa."
    )


def girder_sheet(result: GirderResult) -> Markup:
    moments = f"{moment_text(result.sagging_moment)} kN m in sagging, and {moment_text(result.hogging_moment)} kN m"
    caption = "Each element's state at the ultimate moment, and the moment-curvature curves."
    strakes = "Strake", "From y, z", "To y, z", "Length", "Plating", "Stiffeners", "Yield stress"
    return joined(
        [
            tag("p", f"The ultimate moment is {moments} in hogging.", class_="verdict"),
            listed("Warnings", result.warning_list),
            listed("How the columns were read", result._working.notices),
            section("Results", table((), girder_rows(result), numbers=(1,)), class_="together"),
            section("At collapse", picture(girder_figure(result, title=False), caption), class_="together"),
            section("Strakes, net of corrosion", table(strakes, map(_strake_row, result._working.strakes), (3, 4, 6))),
            _elements(result),
            *(_failures(result, direction) for direction in DIRECTIONS),
            section("Method", tag("p", METHOD, " ", CURVES[result.curves]), class_="together"),
        ]
    )


def _strake_row(strake: Strake) -> tuple[object, ...]:
    net, bars = strake.net, ""
    if strake.stiffeners:
        web, flange = (
            f"{net.given[size][0]:g} x {net.given[thickness][0]:g}"
            for size, thickness in (("web_height", "web_thickness"), ("flange_width", "flange_thickness"))
        )
        sizes = web + f" + {flange}" * bool(net.given["flange_width"][0] > 0)
        bars = f"{strake.stiffeners} {net.profile[0]} {sizes}, at {net.spacing[0]:.0f}" + ", sniped" * bool(
            net.sniped[0]
        )
    steels = dict.fromkeys(f"{stress[0]:g}" for stress in (net.yield_stress, net.stiffener_yield_stress))
    ends = (f"{end.real + 0.0:g}, {end.imag:g}" for end in (strake.start, strake.end))
    return (
        tag("span", strake.name, class_="name"),
        *ends,
        f"{net.length[0]:g}",
        f"{strake.thickness:g}",
        bars,
        " / ".join(steels),
    )


def _elements(result: GirderResult) -> Markup:
    groups = result.elements().groupby(["strake", "kind", "strength", "mode"], sort=False)["area"].agg(["size", "sum"])
    rows = [
        (tag("span", strake, class_="name"), kind, count, f"{area:,.0f}", f"{strength:.1f}", mode)
        for (strake, kind, strength, mode), count, area in groups.itertuples()
    ]
    header = "Strake", "Elements", "Count", "Area, mm²", "Strength in compression", "Mode"
    return section("Elements", table(header, rows, (2, 3, 4)))


def _failures(result: GirderResult, direction: str) -> Markup:
    groups = failure_groups(result, direction)
    header = [name[0].upper() + name[1:] for name in groups.columns]
    return section(f"Order of failure in {direction}", table(header, groups.itertuples(index=False), (3, 4)))
