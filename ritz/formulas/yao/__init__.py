"""The design checks of Yao (1980). See docs/design-checks.md and docs/published-formulas.md."""

from ritz.formulas.yao.buckling import PlateBuckling, plate_buckling
from ritz.formulas.yao.collapse import StiffenedCollapse, stiffened_collapse
from ritz.formulas.yao.deck import Deck, DeckChart, DeckDesign, GirderDeck, deck_chart, girder_deck
from ritz.formulas.yao.interaction import CriticalRatio, WaveInteraction, critical_ratio, wave_interaction
from ritz.formulas.yao.stiffness import MinimumStiffness, minimum_stiffness
from ritz.formulas.yao.survey import Survey, fit_survey
from ritz.formulas.yao.two_term import StiffenedBuckling, stiffened_buckling
from ritz.formulas.yao.weld import WeldStress, weld_stress

__all__ = [
    "CriticalRatio",
    "Deck",
    "DeckChart",
    "DeckDesign",
    "GirderDeck",
    "MinimumStiffness",
    "PlateBuckling",
    "StiffenedBuckling",
    "StiffenedCollapse",
    "Survey",
    "WaveInteraction",
    "WeldStress",
    "critical_ratio",
    "deck_chart",
    "fit_survey",
    "girder_deck",
    "minimum_stiffness",
    "plate_buckling",
    "stiffened_buckling",
    "stiffened_collapse",
    "wave_interaction",
    "weld_stress",
]
