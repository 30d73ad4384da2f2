"""The factors by which load cases enter combinations, laid out as in Table P.4.2 of the code's manual."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlcfs.core.errors import InputError
from xlcfs.core.files import StrPath
from xlcfs.core.text import excerpt, fold
from xlcfs.schedule.forces.cells import BadCell, Cell, Row, Source, as_cell, cell_number, label_text, why_no_number
from xlcfs.schedule.forces.grid import read_grid
from xlcfs.schedule.forces.names import read_name
from xlcfs.schedule.forces.table import Values

LARGEST_FACTOR = 100.0
_NAME_HEADERS = {
    fold(name) for name in ("№", "#", "no", "no.", "n", "№ п/п", "name", "имя", "наименование", "название")
}
_LOAD_FACTOR = re.compile(fold("^(γ|gamma)[ _]?f|надежн|длительн|load factor"))


@dataclass(frozen=True, eq=False)
class FactorMatrix:
    """`factors[i, j]` multiplies case i in combination j. A case goes by any of its labels: its number or name."""

    cases: tuple[tuple[str, ...], ...]
    combinations: tuple[str, ...]
    factors: Values

    @property
    def used(self) -> NDArray[np.bool_]:
        """For each case, whether any combination has it."""
        return np.asarray(self.factors.any(axis=1))


def read_matrix_file(path: StrPath, sheet: str | None = None, encoding: str | None = None) -> FactorMatrix:
    sheets = [found for found in read_grid(path, sheet, encoding) if any(map(any, found.rows))]
    if len(sheets) > 1:
        raise InputError("forces.matrix_sheet", sheets=tuple(found.name for found in sheets))
    if not sheets:
        raise InputError("forces.no_matrix")
    return _read(sheets[0].rows, Source(sheets[0].name, iter(())))


def read_matrix_rows(rows: Sequence[Row], first_row: int = 1, first_column: int = 1) -> FactorMatrix:
    """A row for each case and a column for each combination; the other way round if the corner says "combination"."""
    width = max(map(len, rows), default=0)
    cells = [[*map(as_cell, row), *[""] * (width - len(row))] for row in rows]
    return _read(cells, Source("", iter(()), first_row=first_row, first_column=first_column))


def _role(cell: Cell) -> str:
    if not isinstance(cell, str):
        return ""
    role = read_name(cell).role
    return role if role in ("case", "combination") else "name" if fold(cell) in _NAME_HEADERS else ""


def _read(rows: list[list[Cell]], source: Source) -> FactorMatrix:
    filled = [(number, row) for number, row in enumerate(rows, source.first_row) if any(cell != "" for cell in row)]
    top = next((index for index, (_, row) in enumerate(filled) if {"case", "combination"} & {*map(_role, row)}), None)
    if top is None:
        raise InputError("forces.no_matrix")
    number, header = filled[top]
    body = filled[top + 1 :]
    left = next(index for index, cell in enumerate(header) if _role(cell))
    split = next((index for index in range(left, len(header)) if not _role(header[index])), len(header))
    # N numbers the rows only in the first column. Further right it is a combination, which must not be lost.
    split = next((index for index in range(left + 1, split) if fold(str(header[index])) == "n"), split)
    roles = [role for role in map(_role, header[left:split]) if role != "name"]
    if len(set(roles)) > 1:  # "Case | Combination" with the latter spanning the factors
        split = left + [_role(cell) for cell in header[left:]].index(roles[-1])
    if body and all(cell == "" for cell in body[0][1][left:split]):
        (number, header), *body = body
    elif top and all(cell == "" for cell in header[split:]):
        number, header = filled[top - 1]
    body = [(n, row) for n, row in body if row != header]
    while body and all(cell == "" for cell in body[-1][1][left + 1 :]) and " " in str(body[-1][1][left]):
        body.pop()  # a footer; were it a case, `combine` would miss it and say so
    used = [i for i in range(split, len(header)) if header[i] != "" or any(row[i] != "" for _, row in body)]
    if not roles or not used or not body:
        raise InputError("forces.no_matrix")
    across = [_labels(header, [index], number, source) for index in used]
    down = [_labels(row, range(left, split), n, source) for n, row in body]
    factors = np.array([[_factor(row, index, n, header, source) for index in used] for n, row in body])
    if roles[0] == "combination":
        across, down, factors = down, across, factors.T
    combinations = tuple(labels[-1] for labels in across)
    for name in combinations:
        if _LOAD_FACTOR.search(fold(name)):
            raise InputError("forces.matrix_load_factor", name=excerpt(name))
    for names in (combinations, [labels[0] for labels in down]):
        seen: set[str] = set()
        for name in names:
            if fold(name) in seen:
                raise InputError("forces.matrix_twice", name=excerpt(name))
            seen.add(fold(name))
    if (idle := np.flatnonzero(~factors.any(axis=0))).size:
        raise InputError("forces.empty_combination", name=excerpt(combinations[idle[0]]))
    return FactorMatrix(tuple(down), combinations, factors)


def _labels(row: list[Cell], columns: Sequence[int], number: int, source: Source) -> tuple[str, ...]:
    labels = tuple(label_text(row[index]) for index in columns if row[index] != "")
    if not labels or any(isinstance(row[index], BadCell) for index in columns):
        raise InputError("forces.matrix_label", place=source.place(number, columns[0]))
    return labels


def _factor(row: list[Cell], index: int, number: int, header: list[Cell], source: Source) -> float:
    value = 0.0 if row[index] == "-" else cell_number(row[index])
    place = source.place(number, index)
    if value is None:
        name = excerpt(label_text(header[index]))
        raise InputError("forces.bad_cell", place=place, header=name, reason=why_no_number(row[index]))
    if abs(value) > LARGEST_FACTOR:
        raise InputError("forces.large_factor", place=place, value=value, limit=LARGEST_FACTOR)
    return value
