"""A program written against the release at commit ba69067 keeps working."""

import json
import runpy
from pathlib import Path

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "api.json").read_text(encoding="utf-8"))
TODAY = runpy.run_path(str(HERE / "record.py"))


def takes_every_call(old, new):
    """Whether each call that suited the old arguments suits the new."""
    positional = [[name for name, kind, _ in each if kind.startswith("POSITIONAL")] for each in (old, new)]
    kinds, required = {name: kind for name, kind, _ in new}, {name for name, _, default in old if not default}
    return (
        positional[1][: len(positional[0])] == positional[0]
        and all(name in kinds or "VAR_KEYWORD" in kinds.values() for name, kind, _ in old if not kind.startswith("VAR"))
        and all(kind in kinds.values() for _, kind, _ in old if kind.startswith("VAR"))
        and all(default or name in required or kind.startswith("VAR") for name, kind, default in new)
    )


def test_the_comparison_sees_a_break():
    old = [["a", "POSITIONAL_OR_KEYWORD", False], ["b", "KEYWORD_ONLY", True]]
    assert takes_every_call(old, [*old, ["c", "KEYWORD_ONLY", True]])
    assert not takes_every_call(old, old[:1])
    assert not takes_every_call(old, [*old, ["c", "KEYWORD_ONLY", False]])
    assert not takes_every_call(old, [["c", "POSITIONAL_OR_KEYWORD", True], *old])


def test_every_name_and_argument_is_kept():
    names = TODAY["names"]()
    assert [
        name for name, old in RELEASED["names"].items() if name not in names or not takes_every_call(old, names[name])
    ] == []


def test_every_flag_and_choice_is_kept():
    flags = TODAY["flags"](RELEASED["flags"])
    for command, released in RELEASED["flags"].items():
        assert released.keys() <= flags[command].keys(), command
        for flag, choices in released.items():
            assert not flags[command][flag] or (choices and set(choices) <= set(flags[command][flag])), (command, flag)


def test_every_result_column_is_kept():
    columns = TODAY["columns"]()
    for method, released in RELEASED["columns"].items():
        assert set(released) <= set(columns[method]), method
