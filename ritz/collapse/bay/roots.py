"""Where a function of order one falls through zero, by Anderson and Bjorck's false position.

The caller evaluates its own function, since Numba cannot cache code that passes one function to another:

    search = between(low, f(low), high, f(high))
    while search.open:
        search = narrowed(search, f(search.root))
"""

from typing import NamedTuple

from ritz.collapse.bay import compiled

TOLERANCE = 5e-4  # on the function; the chord through the last two values then gains two more digits
NARROWEST = 1e-6  # of the first bracket: a function that jumps has no small value


class Search(NamedTuple):
    open: bool
    root: float
    old: float
    at_old: float
    new: float
    at_new: float
    narrowest: float


@compiled
def between(low: float, at_low: float, high: float, at_high: float) -> Search:
    """The root is ``low`` if the function starts below zero, and ``high`` if it ends above."""
    falls = at_low > 0 > at_high
    root = high + (low - high) * at_high / (at_high - at_low) if falls else high if at_low > 0 else low
    return Search(falls, root, low, at_low, high, at_high, NARROWEST * abs(high - low))


@compiled
def narrowed(search: Search, value: float) -> Search:
    # The end that stays has its value shrunk, so that the next chord reaches past the root.
    shrink = 1 - value / search.at_new
    old, at_old = search.old, search.at_old * (shrink if shrink > 0.1 else 0.5)
    if value * search.at_new < 0:
        old, at_old = search.new, search.at_new
    root = search.root + (old - search.root) * value / (value - at_old)
    unsure = abs(value) > TOLERANCE and abs(search.root - old) > search.narrowest
    return Search(unsure, root, old, at_old, search.root, value, search.narrowest)
