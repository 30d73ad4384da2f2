"""`xlcfs eval`."""

import sys

from xlcfs.cli.commands import DONE, DONE_WITH_FINDINGS, NOT_DONE, Commands
from xlcfs.cli.output import cell_text, error_text, table_text
from xlcfs.core.errors import InputError
from xlcfs.messages import Lang, say
from xlcfs.sheet.cells import CellError


def declare(commands: Commands) -> None:
    add = commands.add("eval", _evaluate)
    add("formula", metavar="FORMULA", help=commands.text("help_formula"))


def _evaluate(formula: str, lang: Lang) -> int:
    from xlcfs.hosts.headless import evaluate

    if formula == "-":
        formula = sys.stdin.readline() if sys.stdin.isatty() else sys.stdin.buffer.read().decode("utf-8-sig", "replace")
    try:
        value = evaluate(formula, lang)
    except InputError as error:
        if '"' in formula or "CFS_" not in formula.upper():
            raise
        print(error.text(lang), say("cli.quotes_hint", lang), sep="\n", file=sys.stderr)
        return NOT_DONE
    table = value if isinstance(value, list) else [[value]]
    errors = dict.fromkeys(cell for row in table for cell in row if isinstance(cell, CellError))
    if isinstance(value, list):
        print(table_text(value))
    elif not errors:
        print(cell_text(value))
    for failure in errors:
        print(error_text(failure, lang))
    return DONE_WITH_FINDINGS if errors else DONE
