"""The elastic stiffness of one stiffener with its plating, bent along its span."""

from ritz.collapse.bay import compiled
from ritz.model.row import Bay


@compiled
def stiffness(bay: Bay, flexure: float, modulus: float, idle: float) -> tuple[float, float, float]:
    """The neutral axis, second moment and Euler load. ``flexure`` is the shape's, and (pi/a)^2 for a sine.

    The plating has this share of E, and an ``idle`` share of the flange sways sideways in place of bending.
    """
    plate_area, shear_area = bay.spacing * bay.thickness, bay.faces * bay.web_thickness * bay.tip_level
    waviness = flexure * bay.spacing**2  #: k_s [] flexure x spacing^2
    lag = (1 + bay.poisson) * waviness / 6  #: c_l [] shear lag of the plating, by Reissner's parabola
    lost, level = idle * bay.flange_width * bay.flange_thickness, bay.tip_level - bay.flange_thickness / 2
    first_moment = bay.first_moment - lost * level
    axis = first_moment / (bay.bar_area - lost + plate_area / (1 / modulus + lag))  #: z_e [mm] elastic neutral axis
    own = plate_area * bay.thickness**2 / (12 * (1 - bay.poisson**2))  # it bends as a plate, not as a beam
    #: I_e [mm^4] second moment about it
    inertia = bay.second_moment - lost * level**2 - first_moment * axis + modulus * own
    # The plating bulges between the stiffeners as y^2 (s - y)^2, whose mean squared is 7/10 of its mean square. Local
    # buckles stiffen the plating across, so the bulge is taken to die away with the plating's modulus.
    share = plate_area / (plate_area + bay.bar_area)
    #: f_c [1/mm^2] flexibility of a clamped strip of plating
    strip = waviness * bay.spacing**2 / (own * (waviness**2 + 24 * waviness + 504))
    bulge = 7 * modulus * share**2 * strip / 10  #: f_b [1/mm^2] flexibility that the bulge adds
    #: N_E [N] Euler load, with the web's shear and that bulge
    euler_load = bay.modulus / (1 / (flexure * inertia) + 2 * (1 + bay.poisson) / shear_area + bulge)
    return axis, inertia, euler_load
