"""Names the way in which a panel collapsed."""

from ritz.elastoplastic.analysis import Analysis
from ritz.elastoplastic.deflections import deflections_of


def mode_name(analysis: Analysis) -> str:
    """By what moves most as the panel gives way, and whether the load had buckled the plating by then."""
    case, structure, points, peak = analysis.case, analysis.structure, analysis.points, analysis.peak
    if not case.stiffeners:
        return "plate"
    giving_way = points[-1].state.unknowns - (points[-2] if points[-1] is peak else peak).state.unknowns
    overall, local, tripping = deflections_of(structure, giving_way).largest()
    if max(overall, local, tripping) < 1e-3 * case.thickness:
        return "local-yield"
    if tripping > max(overall, local):
        return "tripping"
    if local > overall:
        return "local-yield"
    _, buckles, _ = deflections_of(structure, peak.state.unknowns - points[0].state.unknowns).largest()
    return "local-overall" if buckles > 0.2 * case.thickness else "overall"
