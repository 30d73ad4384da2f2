"""The stored values of .xlsx and .xls workbooks."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from xlcfs.core.errors import InputError, XlcfsError
from xlcfs.messages import message
from xlcfs.schedule.forces.cells import BLOCK, BadCell, Row, column_index, error_cell

Sheets = dict[str, Callable[[], Iterator[list[Row]]]]
Faults = dict[int, list[tuple[int, BadCell]]]

MAX_UNPACKED = 2 << 30
MAX_CELLS = 30_000_000

_SUSPECT = re.compile(rb"""t=["']e["']|[<:]f[ >/]""")
_CELL = re.compile(rb"<(?:\w+:)?c( [^>]*[^>/]|)>(.*?)</(?:\w+:)?c>", re.S)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})([0-9]+)""")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|t)(?: [^>]*)?>([^<]+)")
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})[0-9]+"[^>/]*>')
_ROW = re.compile(rb'row [^>]*?\br="([0-9]+)"')


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (XlcfsError, MemoryError, ImportError):
        raise
    except Exception:  # the readers raise whatever a damaged file happens to cause
        raise InputError("forces.damaged") from None


def xlsx_sheets(data: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook

    with _refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError("forces.other_format")
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            raise InputError("forces.unpacked", limit=MAX_UNPACKED >> 20)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return {name: partial(_xlsx_blocks, book, archive, name, part) for name, part in _parts(archive).items()}


def _parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The part that holds each worksheet."""
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.attrib["Target"]))[1:]
        for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        if link.attrib["Type"].endswith("/worksheet")
    }
    return {
        sheet.attrib["name"]: targets[value]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id") and value in targets
    }


def _xlsx_blocks(book: Any, archive: zipfile.ZipFile, name: str, part: str) -> Iterator[list[Row]]:
    with _refusing_damage():
        faults = _survey(archive, name, part)
        sheet = book.get_sheet_by_name(name)
        rows: Iterator[list[object]] = sheet.iter_rows() if sheet.start else iter(())
        if sheet.start and sheet.start[1]:  # calamine keeps the empty rows above a table, but not the columns
            rows = ([""] * (sheet.end[1] + 1 - len(row)) + row for row in rows)
        if faults:
            rows = _with_faults(rows, faults)
        while block := list[Row](islice(rows, BLOCK)):
            yield block


def _survey(archive: zipfile.ZipFile, name: str, part: str) -> Faults:
    """Find what calamine would give as empty cells: errors, and formulas with no stored value.

    It also sets aside memory for the sheet's whole rectangle, so the size of that is checked first.
    """
    faults: Faults = {}
    height, width, rest = 0, 26, b""
    with archive.open(part) as stream:
        while chunk := stream.read(1 << 22):
            whole, end, rest = (rest + chunk).rpartition(b"row>")
            xml = whole + end
            if last := _ROW.search(xml, max(0, xml.rfind(b"row ", 0, xml.rfind(b"v>")))):
                height = max(height, int(last[1]))
            width = max([width, *(column_index(far.decode()) + 1 for far in set(_FAR_COLUMN.findall(xml)))])
            if any(sign in xml for sign in (b'"e"', b"'e'", b"<f", b":f")) and _SUSPECT.search(xml):
                _find_faults(xml, faults)
    if height * width > MAX_CELLS:
        raise InputError("forces.too_many_cells", sheet=name, limit=MAX_CELLS)
    return faults


def _find_faults(xml: bytes, faults: Faults) -> None:
    for attributes, content in _CELL.findall(xml):
        if not _SUSPECT.search(attributes + content):
            continue
        value = _VALUE.search(content)
        if value and _SUSPECT.search(attributes):
            fault = error_cell(value[1].decode())
        elif value or (b"str" in attributes and re.search(rb"[<:]v ?/?>", content)):  # the latter gave ""
            continue
        else:
            fault = BadCell(message("forces.is_formula"))
        if not (address := _ADDRESS.search(attributes)):
            raise InputError("forces.damaged")
        faults.setdefault(int(address[2]), []).append((column_index(address[1].decode()), fault))


def _with_faults(rows: Iterator[list[object]], faults: Faults) -> Iterator[list[object]]:
    for number in range(1, max(faults) + 1):
        row = next(rows, [])
        for index, fault in faults.get(number, ()):
            row.extend([""] * (index + 1 - len(row)))
            row[index] = fault
        yield row
    yield from rows


def xls_sheets(data: bytes) -> Sheets:
    import xlrd

    def value(kind: int, stored: Any) -> object:
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(stored, "#N/A"))
        if kind == xlrd.XL_CELL_DATE:
            return BadCell(message("forces.is_date", text=stored))
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored

    def blocks(name: str) -> Iterator[list[Row]]:
        with _refusing_damage():
            sheet = book.sheet_by_name(name)
            for start in range(0, sheet.nrows, BLOCK):
                numbers = range(start, min(start + BLOCK, sheet.nrows))
                yield [list(map(value, sheet.row_types(row), sheet.row_values(row))) for row in numbers]
            book.unload_sheet(name)

    with _refusing_damage():
        book = xlrd.open_workbook(file_contents=data, on_demand=True, logfile=io.StringIO())
        return {name: partial(blocks, name) for name in book.sheet_names()}
