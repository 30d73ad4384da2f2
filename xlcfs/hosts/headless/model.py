"""A workbook as the calculation sees it: values, formulas, names and tables."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from xlcfs.hosts.headless.addresses import Area, Place, Position, address, qualified
from xlcfs.messages import Message, message
from xlcfs.sheet.cells import Cell

FormulaKind = Literal["plain", "array", "dynamic", "data-table"]


@dataclass(slots=True, eq=False)
class Formula:
    text: str
    area: Area
    """The cells that it fills. That of a dynamic array follows its result."""
    kind: FormulaKind = "plain"
    shift: Position = (0, 0)
    """How far a shared formula lies from the cell for which `text` was written."""

    @property
    def place(self) -> Place:
        return self.area[:3]


@dataclass
class Sheet:
    name: str
    values: dict[Position, Cell] = field(default_factory=dict)
    """Constants, and the stored results of formulas."""
    formulas: dict[Position, Formula] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    has_hidden_rows: bool = False


class Name(NamedTuple):
    spelling: str
    text: str


class ListTable(NamedTuple):
    """An Excel table. `columns` are case-folded."""

    area: Area
    columns: tuple[str, ...]
    header_rows: int
    total_rows: int


@dataclass
class Book:
    sheets: list[Sheet]
    names: dict[tuple[int | None, str], Name] = field(default_factory=dict)
    """By sheet index (None for the whole workbook) and case-folded name."""
    tables: dict[str, ListTable] = field(default_factory=dict)
    date1904: bool = False

    def __post_init__(self) -> None:
        self._indices = {sheet.name.casefold(): index for index, sheet in enumerate(self.sheets)}

    def sheet_index(self, name: str) -> int | None:
        return self._indices.get(name.casefold())

    def label(self, place: Place) -> str:
        return qualified(self.sheets[place[0]].name, address(*place[1:]))


class Unsupported(Exception):
    """A formula cannot be calculated here with certainty, so its stored value must stay."""

    def __init__(self, key: str, /, **params: object) -> None:
        super().__init__(key)
        self.reason: Message = message(key, **params)
