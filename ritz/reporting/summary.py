"""What there is to say about one result, as rows of text that the terminal and the report both show."""

import math
from typing import TYPE_CHECKING, Any

from ritz.model.fields import FIELDS
from ritz.model.imperfections import IMPERFECTIONS, origin
from ritz.model.panel import Panel, as_batch
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS, Result
from ritz.model.scantlings import TAKEN
from ritz.solving.stamp import STAMP

if TYPE_CHECKING:
    from ritz.tables.ranking import Ranking

Rows = list[tuple[str, str, str]]  # label, value with its unit, remark

PASS_WORDS = {True: "passes", False: "FAILS"}
_TAKEN_COLUMNS = {f"used_{name}": name for name in TAKEN}
MODE_MEANINGS = {
    "overall": "plating and stiffener bend together as a column",
    "local-yield": "the plating buckles between stiffeners, which then yield",
    "local-overall": "the plating buckles, and the weakened column bends",
    "tripping": "the stiffener twists sideways",
    "plate": "the plating collapses",
    "stiffener": "the stiffener's top yields: the rule's SI",
    "attached-plate": "the stiffener's plating yields: the rule's PI",
}


def number_text(value: Any) -> str:
    """To three decimals below ten, and about four figures above."""
    if not isinstance(value, float):
        return "" if value is None else str(value)
    size = abs(value)
    if size >= 1e9 or 0 < size < 0.01:
        return f"{value:.3g}"
    return f"{value:.{3 if size < 10 else 1 if size < 1000 else 0}f}"


def has_combined_loads(panel: Panel) -> bool:
    """Anything but uniform axial compression. The usage then leads, since the strength ratio is of that load alone."""
    loads = as_batch(panel)
    return bool(loads.pressure[0] or loads.axial_stress[0] < 0 or not loads.only_axial[0])


def verdict(result: Result) -> str:
    """One panel's answer in two or three sentences."""
    mode = f"Governing mode: {result.mode}."
    outcome = "the panel does not carry them" if (result.usage or 0) > 1 else "no safety factor is included"
    factor = f"Load factor on the given stresses {number_text(result.load_factor)}: {outcome}."
    if result.passes is not None:
        factor += f" The panel {PASS_WORDS[result.passes]} the allowable usage of {result.panel.allowable_usage:g}."
    if result.load_factor is not None and has_combined_loads(result.panel):
        return f"Usage {number_text(result.usage)}. {factor} {mode}"
    strength = (
        f"Strength ratio {number_text(result.strength_ratio)}, at a mean axial stress of "
        f"{number_text(result.ultimate_stress)} MPa."
    )
    return f"{strength} {mode}" + f" {factor}" * (result.load_factor is not None)


def table_verdict(ranking: "Ranking") -> str:
    """A table's answer: the worst of it, and what was not checked."""
    from ritz.tables.ranking import fails_allowable, numbers  # with pandas, which one panel's answer does without

    solved, usage = ranking.solved, ranking.solved["usage"].dropna()
    sentences = []
    if len(ranking.collapsed):
        sentences.append(f"Failed under the pressure alone: {len(ranking.collapsed):,}.")
    if ranking.measure == "usage":
        sentences.append(f"The highest usage is {number_text(float(usage.max()))}.")
    panels = ranking.rows["name"].astype(str).nunique()
    what = "panels" if panels == len(ranking.rows) else f"load cases, of {panels:,} panel{'s' * (panels > 1)},"
    sentences.append(f"{len(solved):,} of {len(ranking.rows):,} {what} were solved.")
    if ranking.measure != "usage" and len(solved):
        low, high = solved["strength_ratio"].min(), solved["strength_ratio"].max()
        sentences.append(f"Their strength ratios run from {low:.3f} to {high:.3f}.")
    if len(usage):
        counts = f"{(usage > 1).sum():,} of the {len(usage):,}"
        sentences.append(f"Overloaded: {counts} with given stresses (no safety factor is included).")
    if judged := int((numbers(solved, "allowable_usage") * numbers(solved, "usage") > 0).sum()):
        sentences.append(f"Over the allowable usage: {fails_allowable(solved).sum():,} of {judged:,}.")
    if len(ranking.refused):
        sentences.append(f"Refused, and so not checked: {len(ranking.refused):,}.")
    return " ".join(sentences)


def strength_rows(result: Result) -> Rows:
    panel = as_batch(result.panel)
    carried_by = "one stiffener and its plating" if panel.wide[0] else "the whole width"
    load = None if result.ultimate_load is None else result.ultimate_load / 1000
    strengths = (
        ("strength ratio", result.strength_ratio, "", f"of the squash load, {panel.squash_load[0] / 1000:.0f} kN"),
        ("ultimate stress", result.ultimate_stress, "MPa", "mean axial stress at collapse"),
        ("ultimate load", load, "kN", carried_by),
    )
    mode = "governing mode", result.mode, "", MODE_MEANINGS.get(result.mode, "")
    where = ", at its more compressed edge" * bool(panel.axial_varies[0] and not panel.wide[0])
    buckling = "buckling stress", result.buckling_stress, "MPa", f"elastic, of the perfect panel{where}"
    factor = "load factor", result.load_factor, "", "multiple of the given stresses at collapse"
    usage = "usage", result.usage, "", "1 / load factor" + ": OVERLOADED" * ((result.usage or 0) > 1)
    buckling_factor = "buckling factor", result.buckling_factor, "", "their multiple at elastic buckling"
    limit = "" if result.passes is None else f"{result.panel.allowable_usage:g}"
    allowed = "allowable usage", limit, "", PASS_WORDS[bool(result.passes)]
    rows: tuple[tuple[str, Any, str, str], ...]
    if has_combined_loads(result.panel):
        rows = usage, allowed, factor, buckling_factor, mode, *strengths, buckling
    else:
        rows = *strengths, mode, buckling, factor, usage, allowed, buckling_factor
    return [(label, _with_unit(value, unit), remark) for label, value, unit, remark in rows if value not in (None, "")]


def mode_rows(result: Result) -> list[tuple[str, float, float | None, str]]:
    """Each mode that applies: its name, its ratio, its first-yield estimate, and whether it governs."""
    columns, rows = result.to_dict(), []
    for name, ratio in columns.items():
        if name.startswith("ratio_") and ratio is not None:
            key = name.removeprefix("ratio_")
            governs = key == result.mode.replace("-", "_")
            mode = result.mode if governs else key.replace("_", "-")
            rows.append((mode, ratio, columns.get(f"first_yield_{key}"), "governs" * governs))
    return rows


def imperfection_rows(result: Result) -> Rows:
    """Each imperfection that went into the answer, and where it came from."""
    panel, rows = as_batch(result.panel), []
    columns = {name: value for name, value in result.to_dict().items() if name not in (STAMP, *_TAKEN_COLUMNS)}
    used = {name.removeprefix("used_"): value for name, value in columns.items() if name.startswith("used_")}
    if "plate_deflection" in used and not math.isnan(panel.peak_deflection[0]):
        used.setdefault("peak_deflection", panel.peak_deflection.item(0))  # it is where the other came from
    for name in dict.fromkeys([*(name for name in FIELDS if name in used), *used]):
        value = used[name]
        if value in (None, "") or (name.startswith("stiffener_") and not panel.stiffened[0]):
            continue
        field = FIELDS.get(name)
        if name in IMPERFECTIONS:
            source = origin(panel, name)
        elif field and getattr(result.panel, name) not in (None, "worst"):
            source = "given"
        else:
            source = "chosen by the method"
        value = int(value) if field and field.kind == "count" else value
        rows.append((name.replace("_", " "), _with_unit(value, field.unit if field else ""), source))
    return rows


def other_rows(result: Result) -> Rows:
    """The method's own columns that no other group shows, and then the sizes and stresses that were worked out."""
    columns = result.to_dict()
    shown = {*FIELDS, *LEADING_COLUMNS, *TRAILING_COLUMNS, "passes"}
    shown |= {name.replace("ratio_", "first_yield_", 1) for name in columns if name.startswith("ratio_")}
    return [
        (name.replace("_", " "), _with_unit(value, "MPa" if name.endswith("_stress") else ""), "")
        for name, value in columns.items()
        if name not in shown and not name.startswith(("ratio_", "used_")) and value not in (None, "")
    ] + _taken_rows(result)


def _taken_rows(result: Result) -> Rows:
    columns, panel, rows = result.to_dict(), result.panel, []
    stiffener_loss = panel.corrosion if panel.stiffener_corrosion is None else panel.stiffener_corrosion
    losses = {"thickness": panel.corrosion, "web_thickness": stiffener_loss, "flange_thickness": stiffener_loss}
    for column, name in _TAKEN_COLUMNS.items():
        if columns.get(column) is not None:
            if name.startswith("flange") and as_batch(panel).profile[0] == "bulb" and not getattr(panel, name):
                remark = "taken, for the bulb's equivalent angle"
            else:
                remark = f"taken, net of {losses[name]:g} mm" if losses.get(name) else "taken"
            rows.append((name.replace("_", " "), f"{columns[column]:.4g} {FIELDS[name].unit}", remark))
    return rows


def _with_unit(value: Any, unit: str) -> str:
    return f"{number_text(value)} {unit}".strip()
