"""Recalculating workbooks without a spreadsheet program."""

from xlcfs.hosts.headless.results import Call, CellNote, Observer, Regenerated
from xlcfs.hosts.headless.single_formula import evaluate
from xlcfs.hosts.headless.workbooks import cell_calls, new_workbook, recalculate, regen

__all__ = [
    "Call",
    "CellNote",
    "Observer",
    "Regenerated",
    "cell_calls",
    "evaluate",
    "new_workbook",
    "recalculate",
    "regen",
]
