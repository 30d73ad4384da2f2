"""Any table file as sheets of rows. The format is told from the content, not from the file's name."""

from __future__ import annotations

from dataclasses import dataclass

from xlcfs.core.errors import InputError
from xlcfs.core.files import StrPath, read_file
from xlcfs.core.text import excerpt, fold
from xlcfs.schedule.forces.cells import Cell, Source, as_cell
from xlcfs.schedule.forces.delimited import open_text

MAX_BYTES = 512 << 20
MAX_GRID_ROWS = 1_048_576


@dataclass(frozen=True)
class Sheet:
    """`rows[i]` is the sheet's row i + 1; all are of one width. A CSV file is one sheet named ""."""

    name: str
    rows: list[list[Cell]]


def read_grid(path: StrPath, sheet: str | None = None, encoding: str | None = None) -> list[Sheet]:
    """The sheets of an .xlsx, .xls or CSV file, or the one named."""
    return [whole_sheet(source) for source in open_sources(path, sheet, encoding)]


def whole_sheet(source: Source) -> Sheet:
    from xlcfs.schedule.forces.workbooks import MAX_CELLS

    rows: list[list[Cell]] = []
    width = 0
    for block in source.blocks:
        width = max(width, *map(len, block))
        if len(rows) + len(block) > MAX_GRID_ROWS:
            raise InputError("forces.too_many_rows", limit=MAX_GRID_ROWS)
        if (len(rows) + len(block)) * width > MAX_CELLS:
            raise InputError("forces.too_many_cells", sheet=source.name or "CSV", limit=MAX_CELLS)
        rows.extend(list(map(as_cell, row)) for row in block)
    for row in rows:
        row.extend([""] * (width - len(row)))
    return Sheet(source.name, rows)


def open_sources(path: StrPath, sheet: str | None, encoding: str | None) -> list[Source]:
    data = read_file(path, MAX_BYTES)
    if not data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x09\x00\x04", b"\x09\x02\x06", b"\x09\x04\x06")):
        return [open_text(data, encoding)]
    from xlcfs.schedule.forces.workbooks import xls_sheets, xlsx_sheets

    sheets = xlsx_sheets(data) if data.startswith(b"PK") else xls_sheets(data)
    names = list(sheets)
    if sheet:
        names = [sheet] if sheet in sheets else [name for name in sheets if fold(name) == fold(sheet)]
        if not names:
            raise InputError("forces.no_sheet", sheet=excerpt(sheet), sheets=tuple(sheets))
    return [Source(name, sheets[name]()) for name in names]
