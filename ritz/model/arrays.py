"""Names for the arrays that hold one value for each panel of a batch."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[np.bool_]
Number: TypeAlias = Any  # a float, an array or a SymPy expression: closed forms take all three
