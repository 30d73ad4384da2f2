"""Gathers the rows of every sheet into one table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from xlcfs.core.errors import InputError
from xlcfs.core.notes import Note, remark, unique, warning
from xlcfs.members.member import Forces
from xlcfs.messages import Message, message
from xlcfs.schedule.forces.cells import BadCell, as_cell, label_text, why_no_number
from xlcfs.schedule.forces.header import Header
from xlcfs.schedule.forces.numbers import NumberReader
from xlcfs.schedule.forces.options import Options
from xlcfs.schedule.forces.table import MAX_ROWS, Codes, ForceTable, Labels, Values
from xlcfs.schedule.forces.units import Units

BLANK, BAD = -1, -2
_FORCES = (*Forces._fields, "T")


class LabelColumn:
    """Gives each label a code; a blank cell repeats the one above."""

    def __init__(self) -> None:
        self.names: dict[str, int] = {}
        self.blocks: list[Codes] = []
        self.last = BLANK
        self._known: dict[object, int] = {}

    def code(self, name: str) -> int:
        return self.names.setdefault(name, len(self.names))

    def encode(self, cells: Sequence[object]) -> Codes:
        if not set(map(type, cells)) <= {str, float, int}:  # True is 1 to a dictionary
            cells = [BadCell(why_no_number(c)) if isinstance(c, bool) else c for c in map(as_cell, cells)]
        for raw in dict.fromkeys(cells):
            if raw not in self._known:
                self._known[raw] = self._new(raw)
        codes = np.fromiter(map(self._known.__getitem__, cells), np.intp, len(cells))
        above = np.maximum.accumulate(np.where(codes == BLANK, 0, np.arange(1, len(codes) + 1)))
        return np.concatenate(([self.last], codes))[above]

    def _new(self, raw: object) -> int:
        if isinstance(raw, str) and raw.isascii() and raw.isdigit() and raw[0] != "0":
            return self.code(raw)
        cell = as_cell(raw)
        if isinstance(cell, BadCell) or is_error_text(cell):
            return BAD
        return self.code(label_text(cell)) if cell != "" else BLANK

    def append(self, codes: Codes) -> None:
        self.last = int(codes[-1])
        self.blocks.append(np.where(codes == BLANK, self.code(""), codes) if codes[0] == BLANK else codes)

    def repeat(self, name: str, count: int) -> None:
        self.last = BLANK
        self.blocks.append(np.full(count, self.code(name), np.intp))

    def labels(self) -> Labels:
        return Labels(np.concatenate(self.blocks), tuple(self.names))


def is_error_text(cell: object) -> bool:
    """A spreadsheet error as a CSV file stores it."""
    return isinstance(cell, str) and cell[:1] == "#" and (cell[-1] in "!?" or cell in ("#N/A", "#Н/Д"))


class Collector:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.numbers = NumberReader(options.decimal)
        self.labels = {role: LabelColumn() for role in ("element", "section", "combination", "sheet")}
        self.notes: list[Note] = []
        self.count = 0
        self.case_title: Message | None = None
        self._values: dict[str, list[Values]] = defaultdict(list)
        self._rows: list[Codes] = []
        self._columns: dict[Message, None] = {}
        self._headers: list[Header] = []

    def add(
        self, header: Header, preamble: Units, rows: Codes, cells: Sequence[Sequence[object]], values: dict[str, Values]
    ) -> None:
        """Take rows whose forces are all numbers; `cells` are their columns."""
        self.count += len(rows)
        if self.count > MAX_ROWS:
            raise InputError("forces.too_many_rows", limit=MAX_ROWS)
        notes: list[Note] = []
        units = header.units(preamble, self.options.units, notes)
        self.notes += [note for note in notes if note not in self.notes]
        self._columns.update(dict.fromkeys(header.describe(units)))
        if not self._headers or self._headers[-1] is not header:
            self._headers.append(header)
        self._add_labels(header, rows, cells)
        scaled = {name: values[name] * (units[name].size * self.options.signs.get(name, 1.0)) for name in values}
        if "Nc" in scaled:
            if (negative := np.flatnonzero(scaled["Nc"] < 0)).size:
                place = header.source.place(int(rows[negative[0]]), header.forces["Nc"].index)
                raise InputError("forces.negative_Nc", place=place)
            scaled["N"] = 0.0 - scaled["Nc"]
        for name in _FORCES:
            self._values[name].append(scaled[name] if name in scaled else np.zeros(len(rows)))
        self._rows.append(rows)

    def _add_labels(self, header: Header, rows: Codes, cells: Sequence[Sequence[object]]) -> None:
        self.labels["sheet"].repeat(header.source.name, len(rows))
        for role in ("element", "section", "combination"):
            labels = self.labels[role]
            column = header.labels.get("case" if role == "combination" and header.rows == "cases" else role)
            if column is None:
                labels.repeat("", len(rows))
                continue
            codes = labels.encode(cells[column.index])
            if (wrong := np.flatnonzero(codes < 0 if role == "element" else codes == BAD)).size:
                place = header.source.place(int(rows[wrong[0]]), column.index)
                cell = as_cell(cells[column.index][wrong[0]])
                if cell == "":
                    raise InputError("forces.no_first_element", place=place)
                raise InputError("forces.bad_cell", place=place, header=column.text, reason=why_no_number(cell))
            labels.append(codes)

    def table(self) -> ForceTable:
        headers = self._headers
        if self.options.unmatched:
            raise InputError("forces.no_column", names=tuple(self.options.unmatched.values()))
        separate = self._separate_cases()
        self.notes += self.numbers.conclude(headers[0].source.separator)
        present = [{"N" if name == "Nc" else name for name in header.forces} for header in headers]
        anywhere = set().union(*present)
        for header, names in zip(headers, present):
            if lacking := tuple(name for name in _FORCES if name in anywhere - names):
                self.notes.append(warning("forces.lacking", place=header.source.place(header.row), names=lacking))
        if absent := tuple(name for name in Forces._fields if name not in anywhere):
            self.notes.append(remark("forces.absent", names=absent))
        foreign = {name for header in headers if header.layout != "plain" for name in header.forces}
        unsigned = tuple(name for name in ("Mx", "My") if name in foreign and name not in self.options.signs)
        if unsigned:
            self.notes.append(remark("forces.signs_unknown", names=unsigned))
        if self.options.signs:
            signs = tuple(("+" if sign > 0 else "-") + name for name, sign in self.options.signs.items())
            self.notes.append(remark("forces.signs_given", signs=signs))
        *forces, torque = (np.concatenate(self._values.pop(name)) for name in _FORCES)
        element, section, combination, sheet = (column.labels() for column in self.labels.values())
        if len(sheet.names) > 1:
            self.notes.append(remark("forces.sheets_read", sheets=sheet.names))
        layouts = dict.fromkeys(message(f"forces.layout_{header.layout}") for header in headers)
        return ForceTable(
            element=element,
            section=section,
            combination=combination,
            sheet=sheet,
            row=np.concatenate(self._rows),
            forces=Forces(*forces),
            torque=torque,
            unsigned=unsigned,
            separate_cases=separate,
            layout=headers[0].layout,
            columns=(*layouts, *self._columns),
            notes=unique(self.notes),
        )

    def _separate_cases(self) -> bool:
        kinds = {header.rows: header.source.place(header.row) for header in self._headers}
        if "" in kinds and self.case_title:
            kinds["cases"] = self.case_title
            del kinds[""]
        if self.options.rows:
            if self.options.rows == "combinations" and "cases" in kinds:
                self.notes.append(remark("forces.taken_as_combinations"))
            return self.options.rows == "cases"
        if "cases" in kinds and len(kinds) > 1:
            other = kinds.get("combinations") or kinds[""]
            raise InputError("forces.mixed_rows", cases=kinds["cases"], combinations=other)
        return "cases" in kinds
