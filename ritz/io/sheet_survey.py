"""Finds the cells of a sheet that do not hold what they seem to: merged ones, and formulas without a sure value."""

import ast
import math
import operator
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from openpyxl.formula.translate import Translator, TranslatorError
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_boundaries

Place = tuple[int, int]  # row and column, from 1

_WORTH_PARSING = re.compile(rb"[<:]f[\s>/]|mergeCell|\0")  # the last is XML in UTF-16
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
}


@dataclass
class Survey:
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # left, top, right, bottom
    doubtful: set[Place] = field(default_factory=set)  # formulas whose saved value is missing or not to be trusted


def survey(archive: zipfile.ZipFile, member: str) -> Survey:
    """Streaming the cells would show a merged one, and a formula without a value, as empty."""
    found = Survey()
    if not _mentions_either(archive, member):
        return found
    stale = _asks_for_calculation(archive)
    formulas: dict[Place, str] = {}
    numbers: dict[Place, float] = {}
    shared: dict[str | None, Translator] = {}
    for place, element in _elements(archive, member):
        if _tag(element) == "mergeCell":
            found.merged.append(range_boundaries(element.attrib["ref"]))
            continue
        parts, kind = {_tag(part): part for part in element}, element.get("t", "n")
        saved = parts["v"].text if "v" in parts else None
        if stale and saved and kind == "n":
            numbers[place] = float(saved)
        if "f" in parts and stale:
            formulas[place] = _formula(parts["f"], place, shared)
        elif "f" in parts and not (saved or "is" in parts or (kind == "str" and "v" in parts)):  # which is ""
            found.doubtful.add(place)
    found.doubtful |= _unconfirmed(formulas, numbers)
    return found


def _mentions_either(archive: zipfile.ZipFile, member: str) -> bool:
    tail = b""
    with archive.open(member) as xml:
        while block := xml.read(1 << 22):
            if _WORTH_PARSING.search(tail + block):
                return True
            tail = block[-20:]
    return False


def _asks_for_calculation(archive: zipfile.ZipFile) -> bool:
    """A program that cannot calculate saves a placeholder or an old value, and leaves the rest to the spreadsheet."""
    for member in (name for name in archive.namelist() if name.endswith("workbook.xml")):
        for element in ElementTree.fromstring(archive.read(member)):
            if _tag(element) == "calcPr":
                unsaved = element.get("calcMode") == "manual" and element.get("calcOnSave") in ("0", "false")
                unfinished = element.get("calcCompleted") in ("0", "false")
                return element.get("fullCalcOnLoad") in ("1", "true") or unsaved or unfinished
    return False


def _elements(archive: zipfile.ZipFile, member: str) -> Iterator[tuple[Place, ElementTree.Element]]:
    """Each cell with its place, and each merged range. A row or a cell without a number follows the last."""
    row = 0
    with archive.open(member) as xml:
        for _, element in ElementTree.iterparse(xml):
            if _tag(element) == "mergeCell":
                yield (0, 0), element
            elif _tag(element) == "row":
                row, column = int(float(element.get("r", row + 1))), 0
                for cell in element:
                    column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                    yield (row, column), cell
                element.clear()


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _formula(element: ElementTree.Element, place: Place, shared: dict[str | None, Translator]) -> str:
    """A formula that was filled down is written out in its first cell only."""
    address, group = f"{get_column_letter(place[1])}{place[0]}", element.get("si")
    if element.get("t") != "shared" or not (element.text or group in shared):
        return element.text or ""
    try:
        if element.text:
            shared[group] = Translator(f"={element.text}", address)
        return shared[group].translate_formula(address)[1:]
    except (TranslatorError, ValueError):
        return ""


def _unconfirmed(formulas: dict[Place, str], numbers: dict[Place, float]) -> set[Place]:
    """A saved value is confirmed where plain arithmetic on sure numbers of the same sheet gives it again."""
    doubtful = set(formulas)

    def value(node: ast.expr) -> float:
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.UnaryOp):
            return _OPERATORS[type(node.op)](value(node.operand))
        if isinstance(node, ast.Name) and (place := coordinate_to_tuple(node.id)) not in doubtful:
            return numbers[place]
        return float(ast.literal_eval(node))

    for _ in range(2):  # a formula may lean on one to its right
        for place in sorted(doubtful & numbers.keys()):
            try:
                text = formulas[place][:500].replace("$", "").replace("^", "**")
                if math.isclose(value(ast.parse(text, mode="eval").body), numbers[place], rel_tol=1e-9):
                    doubtful.remove(place)
            except (SyntaxError, ValueError, TypeError, LookupError, ArithmeticError, NameError, RecursionError):
                continue
    return doubtful
