"""Keys under a heading, in TOML or JSON. They are carried along as a remark, so an input among them is refused."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from ritz.io.choices import Choices
from ritz.model.fields import likely_field
from ritz.tables import declarations
from ritz.tables.declarations import REMARK, REMARKS_COLUMN, Declared
from ritz.tables.meanings import doubt_about, sure_meaning

Path = tuple[str, ...]


def lifted(record: dict[str, Any], columns: Declared) -> dict[str, Any]:
    """The record with each nested key that is declared, such as ``material.E``, moved to the top under that name."""
    for theirs in columns:
        *headings, key = str(theirs).split(".")
        with suppress(LookupError, TypeError, AttributeError):
            group = record
            for heading in headings:
                group = group[heading]
            if headings:
                record[theirs] = group.pop(key)
    return record


def nested_problems(records: Iterable[Mapping[str, Any]], header: list[str], choices: Choices) -> list[str]:
    """One for each nested key that is or may be an input. The others are named in a notice."""
    given = _given(header, choices)
    paths: dict[Path, Any] = {}
    for record in records:
        paths |= dict.fromkeys(_paths(record, ()), record.get(REMARKS_COLUMN, ""))
    problems, unused = [], []
    for path, remarks in paths.items():
        if len(path) == 1 or choices.columns.get(path[0]) == REMARK or declarations.is_listed(path[0], [remarks]):
            continue
        if likely := _input_at(path, given):
            problems.append(
                f"{path[-1]} is nested under {path[-2]!r}: give every input at the top level, or say what it is: "
                f"{declarations.flag('.'.join(path), likely)}, or {declarations.flag(path[0], REMARK)} for a remark"
            )
        else:
            unused.append(repr(".".join(path)))
    if unused and not problems:
        choices.tell(f"keys under a heading are not used: {', '.join(unused)}")
    return problems


def problems_beside(keys: Mapping[str, Any], header: list[str], choices: Choices) -> list[str]:
    """The same for the keys that stand beside a list of panels."""
    given = _given(header, choices)
    found = {path: _input_at(path, given) for path in _paths(keys, ())}
    if found and not any(found.values()):
        choices.tell(f"keys beside the list of panels are not used: {', '.join(repr('.'.join(p)) for p in found)}")
    return [
        f"{'.'.join(path)} stands beside the list of panels: give it in each record, or say what it is: "
        f"{declarations.flag(path[0], likely if len(path) == 1 else REMARK)}"
        for path, likely in found.items()
        if likely
    ]


def _given(header: list[str], choices: Choices) -> set[str]:
    return {meaning.name for meaning in declarations.inputs_named(header, choices.columns) if meaning}


def _paths(value: Any, path: Path) -> Iterator[Path]:
    if isinstance(value, Mapping):
        for key, item in value.items():
            yield from _paths(item, (*path, key))
    elif isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        for item in value:
            yield from _paths(item, path)
    else:
        yield path


def _input_at(path: Path, given: set[str]) -> str | None:
    """The heading may be half of the name, as in ``[web] height``."""
    for text in " ".join(path), " ".join(path[-2:]), path[-1]:
        meaning, doubt = sure_meaning(text), doubt_about(text)
        if meaning and meaning.name != "name" and (meaning.own or meaning.name not in given):
            return meaning.name
        if not meaning and doubt and (absent := [name for name in doubt.inputs if name not in given]):
            return absent[0]
    likely = likely_field(path[-1])
    return None if likely == "name" else likely
