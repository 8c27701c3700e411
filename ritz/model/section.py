"""The stiffener's cross-section. Heights z are measured from the plate's mid-plane, toward the stiffener."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ritz.model.arrays import Array


@dataclass(frozen=True)
class Section:
    """A web with an optional flange on top of it; a bulb is held as its equivalent angle."""

    plate_thickness: Array
    web_height: Array  # clear, of each face's bar
    web_thickness: Array
    flange_width: Array
    flange_thickness: Array
    flange_offset: Array  # of the flange's centre from the web's mid-plane: zero for a tee
    faces: Array  # 2 for a bar on each face of the plate, else 1

    @cached_property
    def web_area(self) -> Array:
        return self.faces * self.web_height * self.web_thickness

    @cached_property
    def flange_area(self) -> Array:
        return self.flange_width * self.flange_thickness

    @cached_property
    def area(self) -> Array:
        """Of the stiffener alone."""
        return self.web_area + self.flange_area

    @cached_property
    def flange_level(self) -> Array:
        return (self.plate_thickness + self.flange_thickness) / 2 + self.web_height

    @cached_property
    def tip_level(self) -> Array:
        return self.plate_thickness / 2 + self.web_height + self.flange_thickness

    @cached_property
    def first_moment(self) -> Array:
        """Of the stiffener alone, about the plate's mid-plane."""
        web_level = (2 - self.faces) * (self.plate_thickness + self.web_height) / 2
        return self.web_area * web_level + self.flange_area * self.flange_level

    @cached_property
    def second_moment(self) -> Array:
        """Of the stiffener alone, about the plate's mid-plane."""
        web = self.web_area * ((self.plate_thickness + self.web_height) ** 2 / 4 + self.web_height**2 / 12)
        return web + self.flange_area * (self.flange_level**2 + self.flange_thickness**2 / 12)

    def centroid(self, breadth: Array) -> Array:
        """Level of the centroid, with this breadth of plating attached."""
        return self.first_moment / (self.area + breadth * self.plate_thickness)

    def inertia(self, breadth: Array) -> Array:
        """Second moment about the centroid, with this breadth of plating attached."""
        plating = breadth * self.plate_thickness**3 / 12
        return self.second_moment + plating - self.first_moment * self.centroid(breadth)


def equivalent_angle(height: Array, thickness: Array) -> tuple[Array, Array]:
    """Flange width and thickness of the angle that stands for a bulb flat of this catalogue height, in mm.

    The equivalent built-up section of the IACS Common Structural Rules.
    """
    widening = np.where(height <= 120, 1.1 + (120 - height) ** 2 / 3000, 1.0)
    return widening * (thickness + height / 6.7 - 2), height / 9.2 - 2


def make_section(profile: Array, thickness: Array, web: tuple[Array, Array], flange: tuple[Array, Array]) -> Section:
    """From the inputs as the user gives them: (height, thickness) of the web, (width, thickness) of the flange."""
    (web_height, web_thickness), (flange_width, flange_thickness) = web, flange
    bulb = profile == "bulb"
    if bulb.any():
        from_catalogue = bulb & (flange_width == 0)
        bulb_width, bulb_thickness = equivalent_angle(web_height, web_thickness)
        flange_width = np.where(from_catalogue, bulb_width, flange_width)
        flange_thickness = np.where(from_catalogue, bulb_thickness, flange_thickness)
        web_height = web_height - bulb * flange_thickness
    offset = (bulb | (profile == "angle")) * (flange_width - web_thickness) / 2
    faces = 1.0 + (profile == "double-flat")
    return Section(thickness, web_height, web_thickness, flange_width, flange_thickness, offset, faces)
