"""The Basic module through which Calc's cells reach the bridge: a function for each one in the registry."""

from __future__ import annotations

from xlcfs.hosts.resources import udfs_folder
from xlcfs.sheet.registry import FUNCTIONS

MODULE = "xlcfs_functions"
MARK = "Written by the xlcfs extension"
"""Tells our module from a user's of the same name."""


def basic_source() -> str:
    common = (udfs_folder() / "calc" / "shims.bas").read_text(encoding="utf-8")
    functions = (_shim(name, [arg.name for arg in function.args]) for name, function in FUNCTIONS.items())
    return "\n".join((f"' {MARK}, which replaces this module at every start.", common, *functions))


def _shim(name: str, arguments: list[str]) -> str:
    # Basic drops surplus arguments unseen, so one more is taken for the registry to refuse.
    # Numbers keep the names clear of Basic's reserved words, and of each other where only their case differs.
    names = [f"a{number}" for number in range(len(arguments) + 1)]
    lines = (
        f"' {name}({', '.join(arguments)})",
        f"Function {name}({', '.join(f'Optional {each}' for each in names)})",
        f"    Dim given(0 To {len(names) - 1}), count",
        "    count = 0",
        *(f"    If Not IsMissing({each}) Then XlcfsTake given, count, {each}" for each in names),
        f'    {name} = XlcfsCall("{name}", given, count)',
        "End Function\n",
    )
    return "\n".join(lines)
