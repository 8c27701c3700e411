"""What the trade calls each input: the words of yards, class rules, papers and PULS sheets.

A phrase is matched in any order of its words, and after abbreviations are spelled out.
"""

from dataclasses import dataclass

from ritz.model.fields import Field

# What a sheet may describe and ritz does not model. A row is solved only where the cell changes nothing.
UNMODELLED = {
    field.name: field
    for field in (
        Field("tilt_angle", "a web that leans", kind="choice", choices=("0",)),
        Field("secondary_stiffeners", "secondary stiffeners", kind="choice", choices=("0", "no", "none")),
        Field("sniped", "sniped ends", kind="choice", choices=("0", "no", "n", "false", "none", "continuous")),
        Field("rotational_support", "an edge that cannot turn", kind="choice", choices=("0", "ss", "simply-supported")),
    )
}

SAME_WORDS = {
    "plate": "pl plt plating plates",
    "stiffener": "stf stiff stif stiffner stfr",
    "stiffeners": "stfs stiffs stiffners",
    "flange": "fl flg flng faceplate",
    "thickness": "thk thick th thck thkn thickn",
    "height": "ht hgt depth",
    "width": "breadth wd",
    "length": "len",
    "spacing": "space spc pitch",
    "stress": "stresses sigma sig",
    "compressive": "comp compr",
    "yield": "yld",
    "axial": "longitudinal long longl longit",
    "transverse": "trans transv tran trv transversal",
    "pressure": "press pres",
    "lateral": "lat",
    "corrosion": "corr",
    "addition": "add allowance margin deduction",
    "modulus": "mod",
    "young": "youngs",
    "poisson": "poissons",
    "number": "no nr num n qty",
    "allowable": "allow permissible allowed",
    "usage": "utilisation utilization uf",
    "ends": "end",
    "initial": "init",
    "deflection": "defl",
    "residual": "res",
    "opening": "hole cutout",
    "secondary": "sec",
}
IDLE_WORDS = {"of", "the", "applied", "design", "fixed", "nominal", "specified", "value", "panel", "gross", "net"}
NOTHING_ALONE = {"longitudinal", "long", "longl", "res", "mod", "fl", "stf", "stiff"}  # may head a label or a result
NET_WORDS = {"net", "tnet", "n50", "tn50"}  # corrosion is off already

# One meaning each. The inputs' own names are understood without being listed.
PHRASES = {
    "name": "identification",
    "length": "span, plate length, stiffener span, stiffener length, unsupported span, span length, unsupported length",
    "spacing": "stiffener spacing, axial spacing, spacing stiffeners",
    "thickness": "plate thickness, as built thickness, as built plate thickness, plate t",
    "yield_stress": "yield, yield point, plate yield, plate yield stress, material yield, material yield stress, "
    "steel yield stress, minimum yield stress, min yield stress, plate fy, plate reh",
    "stiffeners": "number stiffeners, stiffener count, number primary stiffeners, number axial stiffeners",
    "profile": "stiffener type, stiffener profile, profile type, stiffener section, stiffener size, "
    "stiffener scantling, stiffener scantlings, stiffener shape, stiffener designation, profile designation, "
    "stiffener profile type",
    "web_height": "stiffener height, stiffener web height, web h, clear web height",
    "web_thickness": "stiffener thickness, stiffener web thickness, web t",
    "flange_width": "stiffener flange width, flange b, flange w, face plate width, face width",
    "flange_thickness": "stiffener flange thickness, flange t, face plate thickness, face thickness",
    "stiffener_yield_stress": "stiffener yield, web yield, web yield stress, stiffener fy, stiffener reh",
    "grade": "steel grade, material grade, plate grade, plate steel grade, material, plate material, steel",
    "stiffener_grade": "stiffener steel grade, stiffener material, stiffener material grade, stiffener steel",
    "corrosion": "corrosion addition, plate corrosion, plate corrosion addition, t corrosion",
    "stiffener_corrosion": "stiffener corrosion addition",
    "modulus": "e modulus, young, young modulus, young s modulus, elastic modulus, modulus elasticity, elasticity",
    "poisson": "poisson ratio, poisson s ratio, poisson number",
    "radius": "radius curvature, plate radius",
    "ends": "stiffener boundary, stiffener ends, ends support, ends condition, ends conditions, "
    "stiffener ends support, stiffener ends condition, stiffener support",
    "edges": "in plane support",
    "imperfections": "imperfection level, imperfections level",
    "stiffener_bow": "initial bow, initial stiffener bow",
    "residual_stress": "welding residual stress, weld residual stress, compressive residual stress",
    "leg_length": "weld leg, weld leg length, fillet leg",
    "axial_stress": "axial stress 1, x stress, axial compressive stress, axial compression stress",
    "transverse_stress": "transverse stress 1, y direction stress, transverse compressive stress",
    "shear_stress": "in plane shear stress, xy stress, edge shear stress",
    "pressure": "lateral pressure, lateral p",
    "allowable_usage": "allowable usage factor, allowable eta, usage limit",
    "axial_stress_2": "x stress 2",
    "transverse_stress_2": "y direction stress 2",
    "secondary_stiffeners": "number secondary stiffeners",
    "sniped": "sniped ends, stiffener sniped, is sniped, snipe",
    "rotational_support": "rotational support 1, rotational support 2",
}

# Matched with their parts run together, so that "hw" is also "h_w". Sd marks a design value.
SYMBOLS = {
    "length": "a l",
    "spacing": "s",
    "thickness": "t tp tpl tnet tgross tgr tn50",
    "yield_stress": "fy fyp fyk re reh rehp sigmayp sigma0 sigmaf smys rp02",
    "web_height": "hw dw",
    "web_thickness": "tw",
    "flange_width": "bf wf",
    "flange_thickness": "tf",
    "stiffener_yield_stress": "fys rehs",
    "corrosion": "tc",
    "poisson": "nu",
    "residual_stress": "sigmar sigmarc",
    "axial_stress": "sx sxx sigmax sigmaxx sx1 sigmax1 sigmaxsd sigmax1sd",
    "transverse_stress": "syy sigmayy sigmaysd sigmay1sd",
    "shear_stress": "tau txy sxy tauxy sigmaxy tausd",
    "pressure": "psd",
    "allowable_usage": "etaall",
    "axial_stress_2": "sx2 sigmax2 sigmax2sd",
    "transverse_stress_2": "sigmay2sd",
}


@dataclass(frozen=True)
class Doubt:
    """Phrases with several meanings. Each is refused, unless other columns give all the inputs that it may be."""

    phrases: str
    inputs: tuple[str, ...]
    otherwise: str = ""  # a meaning that is no input, or is a rare one
    settled_by_unit: bool = False  # with a unit of its one input, it is read
    only_beside: str = ""  # without this input it is a plain remark
    sure_without: str = ""  # without this input it is read


DOUBTS = (
    Doubt("sigma y, sy, sigma y1, sy1", ("transverse_stress", "yield_stress")),
    Doubt("sigma y2, sy2", ("transverse_stress_2", "yield_stress")),
    Doubt("sigma ys", ("stiffener_yield_stress", "yield_stress")),
    Doubt("sigma, compressive stress, normal stress, hull girder stress", ("axial_stress",), "another stress"),
    Doubt("axial, axial compression", ("axial_stress",), "a force", settled_by_unit=True),
    Doubt("transverse, transverse compression", ("transverse_stress",), "a force", settled_by_unit=True),
    Doubt("shear, in plane shear", ("shear_stress",), "a force", settled_by_unit=True),
    Doubt("p, q, lateral load", ("pressure",), "a force", settled_by_unit=True),
    Doubt("pressure head, water head", ("pressure",), "a height of water, which must be turned into one"),
    Doubt("residual", ("residual_stress",), "a share of the yield stress", settled_by_unit=True),
    Doubt("residual stress ratio", ("residual_stress",), "a share of the yield stress, which must be turned into one"),
    Doubt("e", ("modulus",), "eccentricity", settled_by_unit=True),
    Doubt("b, width, plate width", ("spacing",), "the width of the whole panel", sure_without="stiffeners"),
    Doubt("frame spacing, web frame spacing", ("length",), "spacing, where the frames are the stiffeners"),
    Doubt("h, height, profile height, total height", ("web_height",), "an overall height", only_beside="web_thickness"),
    Doubt("web, web size", ("web_height", "web_thickness")),
    Doubt("flange, flange size", ("flange_width", "flange_thickness")),
    Doubt("stiffener", ("profile",), "stiffeners (how many), or a label"),
    Doubt("stiffener number", ("stiffeners",), "a label"),
    Doubt("initial deflection, initial imperfection, w0", ("plate_deflection",), "peak_deflection or stiffener_bow"),
    Doubt("bow", ("stiffener_bow",), "a part of the ship", settled_by_unit=True),
    Doubt("tilt", ("stiffener_tilt",), "an angle", settled_by_unit=True),
    Doubt("opening diameter", ("opening_length",), "opening_width: a round hole needs both"),
    Doubt("tk", ("corrosion",), "a tank's number", settled_by_unit=True),
    Doubt("wastage, diminution, thickness loss", ("corrosion",), "a loss that the thickness already has"),
    Doubt(
        "web corrosion, flange corrosion, web corrosion addition, flange corrosion addition",
        ("stiffener_corrosion",),
        "a loss from one of the two alone",
    ),
)

# With one of these a load may be the whole load or a part of it, as "sea pressure" is.
QUALIFIERS = {
    *("max", "maximum", "min", "minimum", "mean", "average", "avg", "total", "actual", "working", "acting"),
    *("static", "dynamic", "sea", "water", "cargo", "tank", "hydrostatic", "external", "internal", "wave"),
    *("global", "local", "hull", "girder", "membrane", "uniform", "plate", "fe", "fem", "uls", "1", "2"),
}

# These say what a column is only together with its cells.
PERHAPS_PROFILE = {"stiffener", "section", "type", "size", "shape", "scantling", "scantlings", "designation", "axial"}
FREE_TEXT = {"note", "notes", "remark", "remarks", "comment", "comments", "description"}
