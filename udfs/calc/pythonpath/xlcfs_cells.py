"""Calc's values to and from the worker's."""

import math
import struct

# Calc holds an error as a NaN whose low bits are the error's number, and reads any such NaN back as that error.
_NUMBERS = {"#NUM!": 503, "#VALUE!": 519, "#NULL!": 521, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767}
_CODES = {number: code for code, number in _NUMBERS.items()}
_QUIET_NAN = 0x7FF8 << 48


def from_calc(argument):
    if isinstance(argument, tuple):
        return [from_calc(item) for item in argument]
    if isinstance(argument, float) and math.isnan(argument):
        return _error(struct.unpack("<Q", struct.pack("<d", argument))[0] & 0xFFFF)
    if argument is None or isinstance(argument, (str, int, float)):
        return None if argument == "" else argument
    return _range(argument)


def _range(area):
    """In a data array an empty cell is "" and an error is None."""

    def read(row, column, cell):
        return _error(area.getCellByPosition(column, row).getError()) if cell is None else from_calc(cell)

    rows = [[read(r, c, cell) for c, cell in enumerate(row)] for r, row in enumerate(area.getDataArray())]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _error(number):
    return {"error": _CODES.get(number, "#VALUE!")}


def to_calc(value):
    if isinstance(value, list):
        return tuple(to_calc(item) for item in value)
    if isinstance(value, dict):
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | _NUMBERS.get(value["error"], 519)))[0]
    if value is None:
        return ""
    return value if isinstance(value, str) else float(value)
