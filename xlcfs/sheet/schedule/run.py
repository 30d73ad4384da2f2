"""A building's check from files or from rows of cells."""

from __future__ import annotations

import os
from collections.abc import Sequence

from xlcfs.core.errors import InputError
from xlcfs.core.files import StrPath
from xlcfs.messages import Lang
from xlcfs.schedule import forces as reader
from xlcfs.schedule.building import Building, Progress, check_building
from xlcfs.schedule.elements import element_key
from xlcfs.schedule.forces.table import ForceTable
from xlcfs.schedule.groups import MemberGroup
from xlcfs.sheet.cells import Cell, CellError, freeze, is_blank
from xlcfs.sheet.declare import COMMON_OPTIONS
from xlcfs.sheet.fields import Bundle, read_bundle
from xlcfs.sheet.schedule.members import header_row, read_members
from xlcfs.sheet.schedule.options import TABLE_OPTIONS, force_settings

Source = StrPath | Sequence[Sequence[Cell]]
"""A file's path, or the rows of a range."""


def check_workbook(
    forces: Source, members: Source, combinations: Source | None = None, options: object = None, lang: Lang = "en"
) -> bytes:
    """Run the check and return the result as an .xlsx file. `options` is CFS_TABLE's. Raises XlcfsError."""
    from xlcfs.sheet.schedule.output import result_workbook

    settings = read_options(options)
    return result_workbook(run_check(forces, members, combinations, settings), settings.get("lang", lang))


def read_options(options: object) -> Bundle:
    return read_bundle(freeze(options), (*TABLE_OPTIONS, *COMMON_OPTIONS))


def run_check(
    forces: Source,
    members: Source | MemberGroup,
    combinations: Source | None,
    options: Bundle,
    progress: Progress | None = None,
) -> Building:
    # A missing members file is reported before a long table of forces is read.
    listed = members if isinstance(members, MemberGroup) else _member_rows(members, options)
    table = _force_table(forces, combinations, options)
    if isinstance(listed, MemberGroup):
        return check_building(table, [listed], progress)
    return check_building(table, read_members(listed, options, set(map(element_key, table.element.names))), progress)


def _force_table(forces: Source, combinations: Source | None, options: Bundle) -> ForceTable:
    settings = force_settings(options)
    matrix: reader.FactorMatrix | None
    if isinstance(combinations, (str, os.PathLike)):
        matrix = reader.read_matrix_file(combinations, options.get("combinations_sheet"), settings.encoding)
    else:  # a template's range stays blank, or keeps its header, where the forces are already combined
        filled = sum(not all(map(is_blank, row)) for row in combinations or ())
        matrix = reader.read_matrix_rows(combinations) if combinations and filled > 1 else None
    if isinstance(forces, (str, os.PathLike)):
        table = reader.read_force_file(forces, settings)
    else:
        table = reader.read_force_rows(forces, settings)
    return table if matrix is None else reader.combine(table, matrix)


def _member_rows(members: Source, options: Bundle) -> Sequence[Sequence[Cell]]:
    if not isinstance(members, (str, os.PathLike)):
        return [[_cell(cell) for cell in row] for row in members]
    sheets = reader.read_grid(members, options.get("members_sheet"), options.get("encoding"))
    tables = [sheet for sheet in sheets if _is_members_table([list(map(_cell, row)) for row in sheet.rows[:50]])]
    if len(tables) > 1:
        raise InputError("schedule.several_sheets", sheets=tuple(sheet.name for sheet in tables))
    return [list(map(_cell, row)) for sheet in tables or sheets[:1] for row in sheet.rows]


def _is_members_table(rows: Sequence[Sequence[Cell]]) -> bool:
    """A sheet of forces has columns for elements and sections too, but none for steel."""
    return header_row(rows, needed=3) is not None


def _cell(cell: object) -> Cell:
    if isinstance(cell, reader.BadCell):
        return CellError("#VALUE!", cell.reason)
    frozen = freeze(cell)
    assert not isinstance(frozen, tuple)
    return frozen
