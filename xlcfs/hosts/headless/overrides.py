"""The operators and functions that formualizer gets wrong or lacks, as Excel defines them."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal

from xlcfs.hosts.headless import limits
from xlcfs.hosts.headless.model import Unsupported
from xlcfs.sheet.cells import Cell, CellError, Table, Value

_VALUE, _NUM = CellError("#VALUE!"), CellError("#NUM!")
_NUMBER = re.compile(r"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*(%?)\s*")
_EXACT = Context(prec=700, rounding=ROUND_HALF_UP)


class Failure(Exception):
    """Ends a function with a cell error."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def as_table(value: Value) -> Table:
    return value if isinstance(value, list) else [[value]]


def element(table: Table, row: int, column: int) -> Cell:
    """As Excel stretches an array: a single row or column repeats, and the rest is #N/A."""
    row, column = row if len(table) > 1 else 0, column if len(table[0]) > 1 else 0
    return table[row][column] if row < len(table) and column < len(table[0]) else CellError("#N/A")


def common_shape(tables: list[Table]) -> tuple[int, int]:
    heights, widths = {len(table) for table in tables} - {1}, {len(table[0]) for table in tables} - {1}
    if len(heights) > 1 or len(widths) > 1:  # formualizer cuts whole columns short, so padding could be wrong
        raise Unsupported("regen.unequal_arrays")
    return max(heights, default=1), max(widths, default=1)


def to_text(value: Cell) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, CellError):
        raise Failure(value)
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).upper()
    rounded = _decimal(value).normalize()
    plain = f"{rounded:f}"
    if len(plain.lstrip("-")) <= 20:
        return plain
    mantissa, exponent = f"{rounded:E}".split("E")
    return f"{mantissa}E{int(exponent):+03d}"


def to_number(value: Cell) -> float:
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return float(value or 0)
    if match := _NUMBER.fullmatch(value):
        return float(match[1]) / (100 if match[2] else 1)
    if is_regional_number(value):
        raise Unsupported("regen.regional_text", text=value)
    raise Failure(_VALUE)


def is_regional_number(text: str) -> bool:
    """Text such as "1,5" or a date, which Excel reads as a number in some regions only."""
    return bool(re.fullmatch(r"[-+\d\s.,:/%$₽€]+", text) and re.search(r"\d", text) and not _NUMBER.fullmatch(text))


def _decimal(number: float) -> Decimal:
    """The fifteen digits that Excel keeps."""
    return Decimal(f"{number + 0.0:.15g}")


def _rank(value: Cell, other: Cell) -> tuple[int, float | str]:
    if value is None:
        value = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
    if isinstance(value, CellError):
        raise Failure(value)
    if isinstance(value, str):
        return 1, value.lower().replace("ё", "е\uffff")  # Unicode puts ё after я
    return (2, value) if isinstance(value, bool) else (0, float(f"{value:.15g}"))


def _comparison(test: Callable[..., bool]) -> Callable[[Cell, Cell], Cell]:
    return lambda left, right: test(_rank(left, right), _rank(right, left))


def _switch(value: Cell, *cases: Cell) -> Cell:
    for case, result in zip(cases[::2], cases[1::2]):
        if _rank(value, case) == _rank(case, value):
            return result
    return cases[-1] if len(cases) % 2 else CellError("#N/A")


def _add(left: Cell, right: Cell) -> float:
    first, second = to_number(left), to_number(right)
    return 0.0 if abs(first + second) < abs(first) * 2**-50 else first + second


def _concatenate(*parts: Cell, separator: str = "") -> Cell:
    text = separator.join(map(to_text, parts))
    return text if len(text) <= limits.TEXT_LENGTH else _VALUE


def _cells(values: tuple[Value, ...]) -> list[Cell]:
    return [cell for value in values for row in as_table(value) for cell in row]


def _text_join(separator: Value, skip_empty: Value, *values: Value) -> Cell:
    if isinstance(separator, list) or isinstance(skip_empty, list):
        raise Unsupported("regen.unknown_form", name="TEXTJOIN")
    skip = skip_empty is None or to_number(skip_empty)
    cells = [cell for cell in _cells(values) if not (skip and cell in (None, ""))]
    return _concatenate(*cells, separator=to_text(separator))


def _search(pattern: Cell, within: Cell, start: Cell = 1.0) -> Cell:
    pieces = re.findall(r"~[*?~]|.", to_text(pattern), re.DOTALL)
    text, offset = to_text(within), int(to_number(start)) - 1
    if not 0 <= offset <= len(text):
        return _VALUE
    runs = "".join({"*": "\0", "?": "."}.get(piece) or re.escape(piece[-1]) for piece in pieces).split("\0")
    starts = []
    for run in runs:  # one run after another, so that many stars cannot make it slow
        found = re.compile(run, re.IGNORECASE | re.DOTALL).search(text, offset)
        if found is None:
            return _VALUE
        starts.append(found.start())
        offset = found.end()
    return starts[0] + 1.0


def _multiple(number: Cell, step: Cell, whole: Callable[[Decimal], int]) -> Cell:
    value, size = to_number(number), to_number(step)
    if value == 0 or size == 0:
        return CellError("#DIV/0!") if value and whole is math.floor else 0.0
    if value > 0 > size:
        return _NUM
    return float(whole(_decimal(value / size)) * _decimal(size))


def _math_multiple(whole: Callable[[Decimal], int], opposite: Callable[[Decimal], int]) -> Callable[..., Cell]:
    def function(number: Cell, step: Cell = None, mode: Cell = None) -> Cell:
        size = 1.0 if step is None else abs(to_number(step))
        mirrored = to_number(number) < 0 and to_number(mode)
        return _multiple(number, size, opposite if mirrored else whole) if size else 0.0

    return function


def _number_value(text: Cell, point: Cell = ".", group: Cell = None) -> Cell:
    mark = to_text(point)[:1] or "."
    thousands = to_text(group)[:1] or ("," if mark != "," else " ")
    whole, found, fraction = re.sub(r"\s", "", to_text(text)).partition(mark)
    plain = whole.replace(thousands, "") + ("." if found else "") + fraction
    if mark == thousands or (plain and not _NUMBER.fullmatch(plain)):
        return _VALUE
    return to_number(plain or "0")


def _format(value: Cell, pattern: Cell) -> Cell:
    """TEXT, for the plain number formats. Dates and grouped thousands are spelled differently in each region."""
    code = to_text(pattern)
    literal = r'(?:"[^"]*"|\\.|[ ()+°:=-])*'
    form = re.fullmatch(rf"({literal})#*(0*)(?:([.,])(0*)(#*))?(?:E\+(0+))?( ?%)?({literal})", code)
    grouped = form and form[3] == "," and ("#" in code or not form[4])
    if form is None or grouped or not re.search("[0#]", re.sub(r'"[^"]*"', "", code)) or (form[6] and form[2] != "0"):
        raise Unsupported("regen.regional_format", format=code)
    if isinstance(value, bool) or (isinstance(value, str) and not re.search(r"\d", value)):
        return to_text(value)
    before, zeros, point, places, optional, power, percent, after = (part or "" for part in form.groups())
    number = _decimal(to_number(value)) * (100 if percent else 1)
    unit, exponent = Decimal(1).scaleb(-len(places + optional)), number.adjusted() if power and number else 0
    rounded = _EXACT.quantize(abs(number).scaleb(-exponent), unit)
    if power and rounded >= 10:
        rounded, exponent = _EXACT.quantize(rounded / 10, unit), exponent + 1
    whole, _, fraction = f"{rounded:f}".partition(".")
    digits = whole.lstrip("0").zfill(len(zeros)) + point + fraction.rstrip("0").ljust(len(places), "0")
    digits += f"E{exponent:+0{len(power) + 1}d}" if power else ""
    before, after = (re.sub(r'"([^"]*)"|\\(.)', lambda m: m[1] or m[2] or "", part) for part in (before, after))
    return ("-" if number < 0 and rounded else "") + before + digits + percent + after


def _character(code: Cell) -> Cell:
    number = int(to_number(code))
    if 127 < number < 256:  # depends on the system's code page
        raise Unsupported("regen.unknown_form", name="CHAR")
    return chr(number) if 0 < number < 256 else _VALUE


def _matrix_product(left: Value, right: Value) -> Value:
    for cell in _cells((left, right)):
        if not isinstance(cell, float):
            return cell if isinstance(cell, CellError) else _VALUE
    rows, columns = as_table(left), list(zip(*as_table(right)))
    if len(rows[0]) != len(columns[0]):
        return _VALUE
    return [[math.fsum(map(operator.mul, row, column)) for column in columns] for row in rows]


def _unique(array: Value, by_column: Value = None, only_once: Value = None) -> Value:
    def turned(table: Table) -> Table:
        return [list(line) for line in zip(*table)] if to_number(_only(by_column)) else table

    groups: dict[object, Table] = {}
    for line in turned(as_table(array)):
        key = tuple(cell if cell is None or isinstance(cell, CellError) else _rank(cell, cell) for cell in line)
        groups.setdefault(key, []).append(line)
    kept = [lines[0] for lines in groups.values() if len(lines) == 1 or not to_number(_only(only_once))]
    return turned(kept) if kept else CellError("#CALC!")


def _only(value: Value) -> Cell:
    if len(cells := _cells((value,))) > 1:
        raise Unsupported("regen.array_argument")
    return cells[0]


def _guarded(function: Callable[..., Value]) -> Callable[..., Value]:
    def guarded(*args: Value) -> Value:
        try:
            result = function(*args)
        except Failure as failure:
            return failure.error
        except ArithmeticError:
            return _NUM
        except TypeError:  # the wrong number of arguments
            raise Unsupported("regen.unreadable_formula") from None
        return _NUM if isinstance(result, float) and not math.isfinite(result) else result

    return guarded


def _repeated(function: Callable[..., Value]) -> Callable[..., Value]:
    once = _guarded(function)

    def repeated(*args: Value) -> Value:
        if list not in map(type, args):
            return once(*args)
        tables = [as_table(arg) for arg in args]
        height, width = common_shape(tables)
        return [
            [_only(once(*(element(table, row, column) for table in tables))) for column in range(width)]
            for row in range(height)
        ]

    return repeated


_OF_CELLS: dict[str, Callable[..., Value]] = {
    **{name.upper(): _comparison(getattr(operator, name)) for name in ("eq", "ne", "lt", "le", "gt", "ge")},
    "ADD": _add,
    "SUBTRACT": lambda left, right: _add(to_number(left), -to_number(right)),
    "EMPTY": lambda: None,
    "CONCATENATE": _concatenate,
    "UPPER": lambda text: to_text(text).upper(),
    "LOWER": lambda text: to_text(text).lower(),
    "SEARCH": _search,
    "CHAR": _character,
    "TEXT": _format,
    "VALUE": lambda text: _VALUE if isinstance(text, bool) else to_number(text),
    "NUMBERVALUE": _number_value,
    "SWITCH": _switch,
    "INT": lambda number: float(math.floor(_decimal(to_number(number)))),
    "CEILING": lambda number, step: _multiple(number, step, math.ceil),
    "FLOOR": lambda number, step: _multiple(number, step, math.floor),
    "CEILING.MATH": _math_multiple(math.ceil, math.floor),
    "FLOOR.MATH": _math_multiple(math.floor, math.ceil),
}
_OF_TABLES: dict[str, Callable[..., Value]] = {
    "ONLY": _only,
    "CONCAT": lambda *values: _concatenate(*_cells(values)),
    "TEXTJOIN": _text_join,
    "UNIQUE": _unique,
    "MMULT": _matrix_product,
}
OVERRIDES = {name: _repeated(function) for name, function in _OF_CELLS.items()} | {
    name: _guarded(function) for name, function in _OF_TABLES.items()
}
