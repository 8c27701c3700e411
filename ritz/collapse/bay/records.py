"""Named numbers, as compiled code reads them."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from ritz.model.arrays import Array


class Record:
    """A subclass lists its fields: each a ``float``, or ``Annotated[Array, *shape]``."""

    @classmethod
    @cache
    def dtype(cls) -> np.dtype:
        return np.dtype(
            [(name, float, getattr(kind, "__metadata__", ())) for name, kind in cls.__annotations__.items()]
        )

    @classmethod
    def array(cls, numbers: Sequence[Any], shape: tuple[int, ...]) -> Array:
        """From every number of the fields in turn, each of which broadcasts to ``shape``.

        The panel is that shape's last axis, as suits NumPy, and the records' first, as suits a loop.
        """
        # Rows a power of two long would share cache lines, and turn over four times as slowly.
        table = np.empty((len(numbers), *shape[:-1], shape[-1] + 8))[..., :-8]
        for index, number in enumerate(numbers):
            table[index] = number
        return np.ascontiguousarray(table.T).view(cls.dtype())[..., 0]


class Bay(Record):
    """One row of ``Panels`` and its ``Section``, under the same names."""

    length: float  #: a [mm] span
    spacing: float  #: s [mm] spacing
    thickness: float  #: t [mm] thickness of the plating
    modulus: float  #: E [MPa] modulus
    poisson: float  #: nu [] Poisson's ratio
    yield_stress: float  #: sigma_Y [MPa] yield stress of the plating
    stiffener_yield_stress: float  #: sigma_Ys [MPa] yield stress of the stiffener
    web_height: float  #: h_w [mm] clear height of the web
    web_thickness: float  #: t_w [mm] thickness of the web
    flange_width: float  #: b_f [mm] width of the flange
    flange_thickness: float  #: t_f [mm] thickness of the flange
    flange_offset: float  #: e_f [mm] offset of the flange's centre from the web
    bars: float  #: n [] stiffeners in the section
    width: float  #: B [mm] plating in the section
    residual_stress: float  #: sigma_r [MPa] residual compression in the plating
    plate_deflection: float  #: w_0 [mm] initial deflection of the plating
    stiffener_bow: float  #: d_0 [mm] initial bow of the stiffener
    stiffener_tilt: float  #: v_0 [mm] initial tilt of the stiffener
    load_level: float  #: z_N [mm] level of the load above the plate's mid-plane
    bar_area: float  #: A_s [mm^2] area of one stiffener
    first_moment: float  #: S_s [mm^3] its first moment about the plate's mid-plane
    second_moment: float  #: I_s [mm^4] its second moment about that plane
    tip_level: float  #: z_t [mm] level of its tip
    centroid: float  #: z_c [mm] level of the whole section's centroid
    squash_load: float  #: P_Y [N] squash load
    faces: float
    wide: float
    pinned: float
