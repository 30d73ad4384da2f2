"""Calculating one formula as a person types it, with no workbook around it."""

from __future__ import annotations

import re

from xlcfs.core.errors import InputError
from xlcfs.hosts.headless.addresses import Area
from xlcfs.hosts.headless.calculation import Calculation
from xlcfs.hosts.headless.model import Book, Formula, Sheet
from xlcfs.messages import Lang
from xlcfs.sheet.cells import Cell, CellError, Value

_STRING = re.compile(r'("(?:[^"]|"")*")')
_ARRAY = re.compile(r"\{[^{}]*\}")
_CURLY_QUOTES = str.maketrans("“”„«»", '"""""')
_RUSSIAN_WORDS = {
    "ИСТИНА": "TRUE",
    "ЛОЖЬ": "FALSE",
    "ЕСЛИ": "IF",
    "ЕСЛИОШИБКА": "IFERROR",
    "ИНДЕКС": "INDEX",
    "ОКРУГЛ": "ROUND",
    "СУММ": "SUM",
    "МИН": "MIN",
    "МАКС": "MAX",
    "КОРЕНЬ": "SQRT",
    "ПИ": "PI",
}


def evaluate(formula: str, lang: Lang | None = None) -> Value:
    """The value of a formula: a cell, or a table as a list of rows. A failed calculation is a CellError.

    With `;` between arguments, a comma between digits is a decimal comma. Raises InputError for a formula that cannot
    be read, or that uses cells or unknown functions.
    """
    cell = Formula(_in_file_spelling(formula), Area(0, 1, 1, 1, 1), "dynamic")
    calculation = Calculation(Book([Sheet("", formulas={(1, 1): cell})]), lang, spill=False)
    if calculation.areas(cell):
        raise InputError("regen.eval_cells")
    if reason := calculation.why_kept(cell):
        raise InputError("regen.eval_failed", reason=reason)

    def explained(value: Cell) -> Cell:
        return CellError(value.code, calculation.reason(cell, value)) if isinstance(value, CellError) else value

    table = [[explained(value) for value in row] for row in calculation.results[cell]]
    return table[0][0] if len(table) == len(table[0]) == 1 else table


def _in_file_spelling(formula: str) -> str:
    text = formula.strip()
    if len(text) > 1 and text[0] == text[-1] == "'":  # cmd.exe passes single quotes on
        text = text[1:-1]
    if '"' not in text:
        text = text.translate(_CURLY_QUOTES)
    pieces = _STRING.split(re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]", " ", text).strip().removeprefix("="))
    code = re.sub(r"\s", " ", "\0".join(pieces[::2]))
    if ";" in _ARRAY.sub("", code):
        code = re.sub(r"\{[^{}]*\}|[^{}]+", _with_commas, code)
    code = re.sub(r"[А-Яа-я]+", lambda word: _RUSSIAN_WORDS.get(word[0].upper(), word[0]), code)
    pieces[::2] = re.sub(r"(?<=\w) +\(", "(", code).split("\0")
    return "".join(pieces)


def _with_commas(match: re.Match[str]) -> str:
    text = match[0]
    if text.startswith("{") and ":" not in text:  # written as in a file: {1,2;3,4}
        return text
    text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text).replace(";", ",")
    return text.replace(":", ";") if text.startswith("{") else text  # Russian Excel: {1;2:3;4}
