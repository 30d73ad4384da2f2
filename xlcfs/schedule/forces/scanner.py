"""Walks down a sheet and sorts its rows into headers, lines of text and forces."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from xlcfs.core.errors import InputError
from xlcfs.core.notes import Note, remark, warning
from xlcfs.core.text import excerpt, fold, read_number
from xlcfs.messages import message
from xlcfs.schedule.forces.cells import BadCell, Cell, Row, Source, as_cell, cell_number, why_no_number
from xlcfs.schedule.forces.collector import BLANK, Collector, is_error_text
from xlcfs.schedule.forces.header import Header, find_header
from xlcfs.schedule.forces.names import read_name
from xlcfs.schedule.forces.table import Codes, Values
from xlcfs.schedule.forces.units import Units, learn_units, readings

MAX_COLUMNS = 1000
MAX_PREAMBLE = 5000

_TOTALS = re.compile(fold("(итого|всего|сумма|максимум|минимум|total|totals|sum|max|min|maximum|minimum)") + r"\b\D*")
_CASE_TITLE = re.compile(fold("(загружение|load case)") + r"[ №:#-]*[0-9]")
_ELEMENT_TITLE = re.compile(fold("(элемент|стержень|кэ|element|member|bar)") + r"[ №:#-]*\S*[0-9]")
_CAPTION = re.compile(r"[^\W\d]+ [^\d;,|]+:")
_LABEL = re.compile(r"[^\W\d]\S*\d\S*")
_PROGRAMS = {"lira": re.compile(rf"\b(lira|{fold('лира')})\b"), "scad": re.compile(rf"\bscad|{fold('силовых фак')}")}


class Scanner:
    """One sheet. `previous` read the last sheet with forces, which this one may continue."""

    def __init__(self, source: Source, collector: Collector, previous: Scanner | None) -> None:
        self.source, self.collector, self.previous = source, collector, previous
        self.header: Header | None = None
        self.units = Units()
        self.program = ""
        self.blank = True
        self._above: Sequence[Cell] = ()
        self._under_header = False
        self._own_table = False
        self._strange_header: int | None = None
        self._skipped: dict[int, tuple[str, bool]] = {}
        self._warned: set[int] = set()

    def read(self) -> None:
        number = self.source.first_row
        for block in self.source.blocks:
            if max(map(len, block)) > MAX_COLUMNS:
                block = [self._narrow(row, number + offset) for offset, row in enumerate(block)]
            done = 0
            while done < len(block):
                if self.header:
                    done += self._body(self.header, block[done:], number + done)
                elif number + done - self.source.first_row > MAX_PREAMBLE:
                    return
                else:
                    done += self._preamble(list(map(as_cell, block[done])), number + done)
            number += len(block)
        if self.header:
            self._report()

    def _narrow(self, row: Row, number: int) -> Row:
        if any(cell not in ("", None) for cell in row[MAX_COLUMNS:]):
            raise InputError("forces.too_wide", place=self.source.place(number), limit=MAX_COLUMNS)
        return row[:MAX_COLUMNS]

    def _preamble(self, cells: list[Cell], number: int) -> int:
        """Take a row above the header. Returns 0 if it turns out to be the first row of forces."""
        filled = [cell for cell in cells if cell != ""]
        if not filled:
            return 1
        self.blank = False
        numbers = sum(cell_number(cell) is not None for cell in filled)
        if numbers and not self._own_table and self._continues(cells, number):
            return 0
        if numbers < len(filled) and self._take_header(cells, number):
            return 1
        if not self._take_line(cells, number) and numbers > 1:
            self._skipped[number] = _line(cells), True
        self._own_table |= len(filled) - numbers > 2
        return 1

    def _continues(self, cells: list[Cell], number: int) -> bool:
        """A long table runs on to the next sheet, with no header there."""
        if not self.previous or not (last := self.previous.header) or any(cell != "" for cell in cells[last.width :]):
            return False
        if any(c.index >= len(cells) or cell_number(cells[c.index]) is None for c in last.forces.values()):
            return False
        self.header = replace(last, source=self.source, row=number)
        self.units = self.units if self.units != Units() else self.previous.units
        self.collector.notes.append(warning("forces.continued", sheet=self.source.name, first=last.source.name))
        return True

    def _take_header(self, cells: list[Cell], number: int) -> bool:
        header = find_header(self.source, number, cells, self._above, self.collector.options, self.program)
        if header is None:
            return False
        if self._is_upper_header(self._above):
            self._skipped.pop(number - 1, None)
        last = self.previous
        if not self.header and last and last.header and last.header.cells == cells and self.units == Units():
            self.units = Units(dict(last.units.by_power), last.units.length)
            if self.units != Units():
                note = remark("forces.units_carried", sheet=self.source.name, first=last.source.name)
                self.collector.notes.append(note)
        if self.header and self.header.cells == cells and self.header.labels == header.labels:
            header = self.header  # keeps the units of a row under its first copy
        self.header, self._above, self._under_header, self._strange_header = header, (), True, None
        for column in header.unread:
            if not column.name.role:
                note = warning("forces.unknown_column", header=excerpt(column.text))
                self.collector.notes.append(note)
        return True

    @staticmethod
    def _is_upper_header(cells: Sequence[Cell]) -> bool:
        return any(isinstance(cell, str) and read_name(cell).role == "element" for cell in cells)

    def _take_line(self, cells: list[Cell], number: int) -> bool:
        """Learn what a title says. Returns whether it stated units."""
        line, place = _line(cells), self.source.place(number)
        self._above = cells
        folded = fold(line)
        self.program = next((name for name, mark in _PROGRAMS.items() if mark.search(folded)), self.program)
        if _CASE_TITLE.search(folded):
            self.collector.case_title = place
        return learn_units(line[:300], self.units, place)

    def _body(self, header: Header, block: Sequence[Row], first: int) -> int:
        """Take rows until the header changes. Returns how many were taken."""
        columns: list[Sequence[object]] = list(zip_longest(*block, fillvalue=""))
        columns += [("",) * len(block)] * (header.width - len(columns))
        values = {name: self.collector.numbers.column(columns[c.index]) for name, c in header.forces.items()}
        odd = np.isnan(sum(values.values(), np.zeros(len(block))))
        if self.source.separator:
            odd |= np.fromiter(map(len, block), np.intp, len(block)) < header.width
        elements = columns[header.labels["element"].index]
        if totals := {c for c in set(elements) if isinstance(c, str) and not c.isdigit() and _is_total(c)}:
            odd |= np.array([cell in totals for cell in elements])
        start = 0

        def flush(end: int) -> None:
            nonlocal start
            if (taken := start + np.flatnonzero(~odd[start:end])).size:
                self._add(header, taken, first, columns, values)
            start = end

        for index in np.flatnonzero(odd).tolist():
            if index and not odd[index - 1]:
                self._above, self._under_header = (), False
            cells = list(map(as_cell, block[index]))
            if any(cell != "" for cell in cells):
                flush(index)
                self._other_row(header, cells, first + index)
                if self.header is not header:
                    return int(index) + 1
        flush(len(block))
        if not odd[-1]:
            self._above, self._under_header = (), False
        return len(block)

    def _add(
        self, header: Header, taken: Codes, first: int, columns: list[Sequence[object]], values: dict[str, Values]
    ) -> None:
        if self._strange_header is not None:
            raise InputError("forces.strange_header", place=self.source.place(self._strange_header))
        rows, picked = taken + first, taken.tolist()
        if len(taken) < len(columns[0]):
            columns = [[column[index] for index in picked] for column in columns]
        for index in (*header.unnamed, *range(header.width, len(columns))):
            if not set(columns[index]) <= {"", None}:
                self._unnamed_column(header, index, rows, columns[index])
        for column in header.forces.values():
            self.collector.numbers.watch(columns[column.index], self.source, rows, column.index)
        self.collector.add(header, self.units, rows, columns, {name: column[taken] for name, column in values.items()})

    def _unnamed_column(self, header: Header, index: int, rows: Codes, cells: Sequence[object]) -> None:
        """Numbers under no header may be a force, or show that a row has slipped sideways."""
        given = self.collector.options.meaning("", self.source.letter(index), by_letter=True)
        if given and given.role == "ignore":
            return
        for row, cell in zip(rows.tolist(), map(as_cell, cells)):
            if cell == "":
                continue
            slipped = index >= header.width and self.source.separator == ","
            if slipped or (cell_number(cell) is not None and index > header.labels["element"].index):
                raise InputError(
                    "forces.unnamed", place=self.source.place(row, index), column=self.source.letter(index)
                )
            if index not in self._warned:
                self._warned.add(index)
                self.collector.notes.append(warning("forces.unnamed_text", place=self.source.place(row, index)))

    def _other_row(self, header: Header, cells: list[Cell], number: int) -> None:
        """A row that is not a full row of forces must be a header or a line of text."""
        ruled = all(isinstance(cell, str) and cell and not cell.strip("-=_") for cell in cells[: header.width])
        if ruled or (self._under_header and header.take_units(cells)):
            return
        self._under_header = False
        padded = [*cells, *[""] * (header.width - len(cells))]
        element = padded[header.labels["element"].index]
        if isinstance(element, str) and _is_total(element):
            self._skipped[number] = _line(cells), True
            return
        if cell_number(element) is None and self._take_header(cells, number):
            return
        if not self._is_text(header, padded):
            self._refuse(header, cells, number)
        if sum(cell != "" for cell in cells) > 1 and any(padded[c.index] != "" for c in header.forces.values()):
            self._strange_header = number  # harmless as a footer, but numbers below it belong to another table
        if _ELEMENT_TITLE.match(fold(_line(cells))):
            self.collector.labels["element"].last = BLANK  # the rows below are not those of the element above
        if not self._take_line(cells, number):
            self._skipped[number] = _line(cells), element != "" and not self._numbered()

    def _numbered(self) -> bool:
        names = self.collector.labels["element"].names
        return bool(names) and next(iter(names)).isdigit() and next(reversed(names)).isdigit()

    def _is_text(self, header: Header, cells: list[Cell]) -> bool:
        """Whether a row is a title or a footer rather than a damaged row of forces."""
        if any(isinstance(cell, BadCell) or is_error_text(cell) for cell in cells):
            return False
        element = cells[header.labels["element"].index]
        if any(cell_number(cell) is not None for cell in (element, *(cells[c.index] for c in header.forces.values()))):
            return False
        if self._is_damaged(header, cells):
            return False
        alone = sum(cell != "" for cell in cells) == 1
        if alone and _CAPTION.match(_line(cells)):
            return True  # SCAD lists its elements and load cases above each table
        words = re.split(r"[;,|\s]+", _line(cells))
        if 2 * sum(read_number(word) is not None for word in words) > len(words):
            return False  # a row that another separator left in one cell, or one with labels only
        if self._is_upper_header(cells):
            return True
        if element == "":
            return alone or all(cells[c.index] == "" for c in header.labels.values())
        if self._numbered():
            return True
        return (
            alone and element not in self.collector.labels["element"].names and not re.fullmatch(r"\S*\d\S*", words[0])
        )

    @staticmethod
    def _is_damaged(header: Header, cells: list[Cell]) -> bool:
        """A row with no number may still be one of forces: its labels alone, overflowed fields, or a change of unit."""
        forces = [str(cells[column.index]) for column in header.forces.values()]
        if any(re.fullmatch(r"[*#]{3,}", text) for text in forces) and len(set(cells)) > 1:
            return True
        element = cells[header.labels["element"].index]
        others = [str(cells[c.index]) for role, c in header.labels.items() if role != "element"]
        if element == "":
            return any(map(readings, forces)) or any(map(_LABEL.fullmatch, others))
        return bool(_LABEL.fullmatch(str(element))) and any(others)

    def _refuse(self, header: Header, cells: list[Cell], number: int) -> None:
        for column in sorted(header.forces.values(), key=lambda column: column.index):
            cell = cells[column.index] if column.index < len(cells) else ""
            if column.index >= len(cells) and self.source.separator:
                break
            if np.isnan(self.collector.numbers.number(cell)):
                place, text = self.source.place(number, column.index), excerpt(column.text)
                raise InputError("forces.bad_cell", place=place, header=text, reason=why_no_number(cell))
        place = self.source.place(number, len(cells))
        raise InputError("forces.short_row", place=place, count=len(cells), width=header.width)

    def _report(self) -> None:
        for serious in (True, False):
            lines = [(row, text) for row, (text, doubt) in self._skipped.items() if doubt == serious]
            if lines:
                shown = tuple(
                    message("forces.line", place=self.source.place(row), text=excerpt(text)) for row, text in lines[:5]
                )
                self.collector.notes.append(Note(message("forces.skipped", count=len(lines), lines=shown), serious))


def _line(cells: Sequence[Cell]) -> str:
    return " ".join(str(cell) for cell in cells if cell != "" and not isinstance(cell, BadCell))


def _is_total(text: str) -> bool:
    return _TOTALS.fullmatch(fold(text)) is not None
