"""Decides what each column of a table, or each key of a panel file, stands for. None is dropped without a word."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from ritz.errors import InputError
from ritz.model.fields import COORDINATES, FIELDS, GRADES, REQUIRED, missing_message
from ritz.model.result import LEADING_COLUMNS, TRAILING_COLUMNS
from ritz.tables import contents, declarations, units, vocabulary
from ritz.tables.columns import Column, is_blank
from ritz.tables.declarations import REMARK, REMARKS_COLUMN, Declared, flag
from ritz.tables.meanings import KNOWN, Meaning, doubt_about, near_miss, spelled_out, strake_meaning, sure_meaning
from ritz.tables.signs import SIGN_COLUMN
from ritz.tables.spelling import spelling, words_of

SAMPLE_ROWS = 4096  # whose cells help to tell what a column is
NOT_PANELS = "these are the strakes of a section: use ritz girder, or give each panel's spacing in place of its ends"

# Columns that some methods add to a result, beside those that every result has.
METHOD_COLUMNS = re.compile(
    r"(ratio|used|first_yield|usage|confirmed)_.+|estimated_error|limit_point_ratio|equation|passes"
    r"|johnson_ostenfeld_factor|confirmation|close_modes|(elastic|critical|johnson_ostenfeld)_(axial|transverse|shear)_stress"
)

# Beside a column with the second name, a trade word for the first is only a label or a record of the steel.
_OUTRANKED_BY = {"name": "length"} | {grade: stress for stress, grade in GRADES.items()}


@dataclass
class Layout:
    """The columns to keep, in order, and the account of them."""

    columns: list[Column] = field(default_factory=list)
    read_as: dict[str, str] = field(default_factory=dict)  # for each header that is not its input's own name
    unused: dict[str, str] = field(default_factory=dict)  # with the reason, where it looks like an input
    declared_remarks: list[Hashable] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)  # the results of an earlier run

    @property
    def has_strakes(self) -> bool:
        return any(column.role in COORDINATES for column in self.columns)

    def reading_notices(self) -> list[str]:
        read = ", ".join(f"{header!r} as {meaning}" for header, meaning in self.read_as.items())
        return [f"read {read}"] * bool(read)

    def earlier_result_notices(self) -> list[str]:
        is_whole = self.replaced[:1] == ["method"] and self.replaced[-1:] == ["error"]
        names = "'method' to 'error'" if is_whole else ", ".join(map(repr, self.replaced))
        return [f"results of an earlier run, not read as inputs: {names}"] * bool(self.replaced)

    def unused_notices(self) -> list[str]:
        names = ", ".join(f"{header!r} ({why})" if why else repr(header) for header, why in self.unused.items())
        return [f"not used in the calculation: {names}"] * bool(names)


def read_headers(
    headers: Sequence[Hashable],
    cells: Callable[[int], Iterable[Any]],
    columns: Declared | None = None,
    problems: Sequence[str] = (),
) -> Layout:
    """``cells`` gives the first cells at a position. Every header in doubt is refused at once, with ``problems``."""
    reader = _Reader(headers, cells, list(problems))
    reader.take_declared(declarations.checked(columns))
    reader.take_named(own=True)
    reader.take_strakes()
    reader.take_named(own=False)
    reader.take_settled_by_the_others()
    reader.refuse_doubtful()
    reader.refuse_corrosion_of_net_sizes()
    return reader.layout()


def unused_method_warning(method: str) -> str:
    return f"method is not an input of a panel, and {method} was used: choose it with --method or method="


class _Reader:
    """Takes the surest columns first, since what a header can mean depends on what the others give."""

    def __init__(self, headers: Sequence[Hashable], cells: Callable[[int], Iterable[Any]], problems: list[str]) -> None:
        self.headers, self.texts, self.problems = headers, [str(header) for header in headers], problems
        self.cells = cache(lambda position: _distinct_cells(cells(position)))
        self.stale = _earlier_results(self.texts)
        self.open = [position for position in range(len(headers)) if position not in self.stale]
        self.kept: dict[int, Column] = {}
        self.inputs: dict[str, Column] = {}
        self.unused: dict[int, tuple[str, str]] = {}
        self.account = Layout(replaced=[self.texts[position] for position in sorted(self.stale)])

    def take_declared(self, columns: Declared) -> None:
        for theirs, ours in columns.items():
            found = [position for position in declarations.positions(theirs, self.headers) if position in self.open]
            if f"given_{theirs}" in self.texts or (self.stale and not found):
                continue  # a result, solved again with the flags that made it
            if not found:
                self.problems.append(f"{theirs!r} is declared, but no column has that header: check its spelling")
            elif self.stale and theirs in FIELDS and ours not in (REMARK, theirs):
                self.problems.append(f"{theirs!r} is declared, but a result has it in mm and MPa already: leave it out")
            for position in found:
                if ours == REMARK:
                    self._declare_remark(position)
                else:
                    self._take(position, declarations.declared_meaning(self.headers[position], ours))
        for marker in [position for position in self.open if self.texts[position] == REMARKS_COLUMN]:
            self.open.remove(marker)
            for position in [p for p in self.open if declarations.is_listed(self.headers[p], self.cells(marker))]:
                self._declare_remark(position)
        for position in [position for position in self.open if self.texts[position] == SIGN_COLUMN]:
            self._keep(Column(position, SIGN_COLUMN))

    def take_named(self, own: bool) -> None:
        """An input's own name outranks the trade's words for it."""
        settled = set() if own else set(self.inputs)
        for position in list(self.open):
            meaning = sure_meaning(self.texts[position])
            if not meaning or meaning.own != own:
                continue
            if outranking := settled & {meaning.name, _OUTRANKED_BY.get(meaning.name)}:
                self._remark(position, f"{min(outranking)} has its own column" * (meaning.name != "name"))
            elif self._is_prose(position, meaning):
                self._remark(position, "it holds words")
            else:
                self._take(position, meaning)

    def take_strakes(self) -> None:
        """A table with the ends of strakes, and with no spacing, is a hull girder's section."""
        found = {position: meaning for position in self.open if (meaning := strake_meaning(self.texts[position]))}
        named = {meaning.name for meaning in found.values()} | self.inputs.keys()
        others = {meaning.name for position in self.open if (meaning := sure_meaning(self.texts[position]))}
        doubts = [doubt for position in self.open if (doubt := doubt_about(self.texts[position]))]
        others |= {doubt.inputs[0] for doubt in doubts if doubt.sure_without}
        if named & set(COORDINATES) and "spacing" not in named | others:
            for position, meaning in found.items():
                self._take(position, meaning)

    def take_settled_by_the_others(self) -> None:
        for position in list(self.open):
            text, doubt = self.texts[position], doubt_about(self.texts[position])
            if doubt and doubt.sure_without and not {doubt.sure_without, *doubt.inputs} & self.inputs.keys():
                self._take(position, Meaning(doubt.inputs[0], spelling(text).all_units))
            elif self._may_be_profile(position) and contents.hold_designations(self.cells(position)):
                self._take(position, Meaning("profile", ""))

    def refuse_doubtful(self) -> None:
        for position in list(self.open):
            if reason := self._doubt_of_header(position) or self._doubt_of_cells(position):
                self._refuse(position, *reason)
            else:
                self._remark(position)

    def refuse_corrosion_of_net_sizes(self) -> None:
        for name in ("thickness", "web_thickness", "flange_thickness"):
            own = name != "thickness" and self.inputs.get("stiffener_corrosion")
            size, loss = self.inputs.get(name), own or self.inputs.get("corrosion")
            if size and loss and vocabulary.NET_WORDS & set(words_of(str(size.header))):
                self.problems.append(
                    f"{size.header!r} is net, so {loss.header!r} would be taken off twice: give the gross thickness, "
                    f"or {flag(loss.header, REMARK)}"
                )

    def layout(self) -> Layout:
        self.account.unused = dict(self.unused[position] for position in sorted(self.unused))
        missing = [missing_message(name) for name in REQUIRED if name not in self._given()]
        if problems := [*missing, *self.problems]:
            several = f"{len(problems)} things need attention:\n  - " * (len(problems) > 1)
            others = ", ".join(map(repr, self.account.unused))
            rest = f'\nNot read as inputs: {others}. If one is, give --column "ITS HEADER=INPUT"' * bool(others)
            raise InputError(several + "\n  - ".join(problems) + rest)
        columns = [self.kept[position] for position in sorted(self.kept)]
        self.account.columns = [self._apart_from_inputs(column) for column in columns]
        self.account.declared_remarks = [name for name in self.account.declared_remarks if name not in self.inputs]
        return self.account

    def _given(self) -> set[str]:
        of_strakes = {"spacing"} if self.inputs.keys() & set(COORDINATES) else set()
        return self.inputs.keys() | {stress for stress, grade in GRADES.items() if grade in self.inputs} | of_strakes

    def _apart_from_inputs(self, column: Column) -> Column:
        clashes = not column.role and column.header in self.inputs
        return replace(column, header=f"given_{column.header}") if clashes else column

    def _is_prose(self, position: int, meaning: Meaning) -> bool:
        """A short header over words is not the symbol that it looks like."""
        plain = spelling(self.texts[position]).plain
        if meaning.name in ("corrosion", "stiffener_corrosion") and contents.are_survey_findings(self.cells(position)):
            return True
        is_loose = len(plain) <= 2 or plain in ("material", "steel")
        return is_loose and meaning.name not in REQUIRED and contents.are_words(self.cells(position))

    def _may_be_profile(self, position: int) -> bool:
        words = spelled_out(spelling(self.texts[position]).words)
        return "profile" not in self.inputs and bool(words) and set(words) <= vocabulary.PERHAPS_PROFILE

    def _doubt_of_header(self, position: int) -> tuple[str, str] | None:
        """What is wrong with it, and the input that it is most likely to be."""
        text = self.texts[position]
        if not (doubt := doubt_about(text)):
            likely = near_miss(text, self.inputs)
            if not likely or contents.are_other_words(self.cells(position), likely):
                return None
            return f"is not an input: did you mean {likely}?", likely
        given = self._given()
        absent = [name for name in doubt.inputs if name not in given]
        is_label = contents.are_words(self.cells(position))
        if not absent or is_label or (doubt.only_beside and doubt.only_beside not in given):
            return None
        meanings = [f"{name} (the {KNOWN[name].meaning})" for name in doubt.inputs] + [doubt.otherwise]
        return f"may mean {' or '.join(filter(None, meanings))}.", absent[0]

    def _doubt_of_cells(self, position: int) -> tuple[str, str] | None:
        if set(spelling(self.texts[position]).words) & vocabulary.FREE_TEXT:
            return None
        cells, has_web = self.cells(position), "web_height" in self.inputs
        if not {"ends", "sides"} & self.inputs.keys() and (support := contents.named_support(cells)):
            return (
                f"holds {support!r}, a support that changes the strength.",
                "ends" if "snip" in support.lower() else "sides",
            )
        if "profile" not in self.inputs and not has_web and contents.hold_designations(cells):
            return "holds profile designations, and no other column gives a stiffener.", "profile"
        if self._may_be_profile(position) and (contents.are_profiles if has_web else contents.hold_sizes)(cells):
            return "may hold the stiffener's profile.", "profile"
        return None

    def _take(self, position: int, meaning: Meaning) -> None:
        header, known = self.headers[position], KNOWN[meaning.name]
        unit = meaning.unit if known.kind not in ("text", "choice") else ""
        factor = units.factor(unit, known.unit) if unit else 1
        column = Column(position, header, meaning.name, unit, factor or 1)
        self._keep(column)
        if factor is None:
            choices = f"use one of {', '.join(units.FACTORS[known.unit])}" if known.unit else "it has none"
            ours = f"{meaning.name} [{known.unit or '-'}]"
            self.problems.append(
                f"{header!r}: {unit!r} is not a unit of {meaning.name}: {choices}; or say what the column is, "
                f"with {flag(header, ours)} or {flag(header, REMARK)}"
            )
        if column.name == meaning.name and (first := self.inputs.setdefault(meaning.name, column)) is not column:
            self.problems.append(
                f"{meaning.name} is given twice, as {first.header!r} and {header!r}: remove or rename one, "
                f"or give {flag(header, REMARK)}"
            )
        if column.name != meaning.name:
            self.account.read_as[str(header)] = f"a check for {known.meaning}"
        elif not meaning.own:
            self.account.read_as[str(header)] = meaning.name + f" in {unit or known.unit}" * bool(known.unit)

    def _keep(self, column: Column) -> None:
        self.open.remove(column.position)
        self.kept[column.position] = column

    def _remark(self, position: int, why: str = "") -> None:
        self._keep(Column(position, self.headers[position]))
        if self.texts[position].strip():
            self.unused[position] = self.texts[position], why
        elif self.cells(position):
            self.unused[position] = f"column {position + 1}", "it has no header"

    def _declare_remark(self, position: int) -> None:
        self._remark(position)
        self.account.declared_remarks.append(self.headers[position])

    def _refuse(self, position: int, reason: str, likely: str) -> None:
        header = self.headers[position]
        self.open.remove(position)
        self.problems.append(
            f"{header!r} {reason} Say what it is: {flag(header, likely)}, or {flag(header, REMARK)} for a remark"
        )


def _distinct_cells(cells: Iterable[Any]) -> list[Any]:
    """Blanks are left out. A list or a table of keys counts by its text."""
    filled = (cell if isinstance(cell, str | int | float) else str(cell) for cell in cells if not is_blank(cell))
    return [cell for cell in dict.fromkeys(filled) if cell == cell]


def _earlier_results(names: Sequence[str]) -> set[int]:
    if "strength_ratio" not in names or not {"method", *TRAILING_COLUMNS} & set(names):
        return set()
    fixed = {position for position, name in enumerate(names) if name in LEADING_COLUMNS + TRAILING_COLUMNS}
    between = range(min(fixed), names.index("error") if "error" in names else len(names))
    return fixed | {position for position in between if METHOD_COLUMNS.fullmatch(names[position])}
