"""A table's header: whose layout it is, and which column is what in our axes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from xlcfs.core.errors import InputError
from xlcfs.core.notes import Note, warning
from xlcfs.core.text import excerpt, fold
from xlcfs.messages import Message, message
from xlcfs.schedule.forces.cells import Cell, Source
from xlcfs.schedule.forces.names import Name, read_name
from xlcfs.schedule.forces.options import MEANINGS, Options
from xlcfs.schedule.forces.units import Unit, Units, read_unit, readings

POWERS = {"N": 0, "Nc": 0, "Mx": 1, "My": 1, "Qx": 0, "Qy": 0, "B": 2, "T": 1}
_PLAIN_AXES = {**{name: name for name in POWERS}, "Mk": "T"}
# LIRA and SCAD run x along the bar and z up the web.
_PROGRAM_AXES = {"N": "N", "Mx": "T", "Mk": "T", "My": "Mx", "Mz": "My", "Qz": "Qy", "Qy": "Qx", "B": "B"}
_UNSURE = ("", "doubtful", "case_like")
_LIRA_HEADER = re.compile(fold("№ ?(элем|сечен|загруж|столбца)") + r"\b")
_SCAD_HEADER = re.compile(fold("значени|унг"))


@dataclass
class Column:
    index: int
    text: str
    name: Name
    stated: bool
    """The user gave its meaning, which is then in our axes."""


@dataclass
class Header:
    source: Source
    row: int
    cells: Sequence[Cell]
    layout: str
    width: int
    labels: dict[str, Column] = field(default_factory=dict)
    forces: dict[str, Column] = field(default_factory=dict)
    unread: list[Column] = field(default_factory=list)
    unnamed: set[int] = field(default_factory=set)
    rows: str = ""
    """cases, combinations, or "" if the header does not say."""

    def place(self, column: Column) -> Message:
        return self.source.place(self.row, column.index)

    def take_units(self, cells: Sequence[Cell]) -> bool:
        """Read the row under the header as its units, if that is what it holds."""
        texts = {name: str(cells[c.index]) if c.index < len(cells) else "" for name, c in self.forces.items()}
        if not any(map(readings, texts.values())) or any(isinstance(cell, float) for cell in cells):
            return False
        if any(re.match(r"[-+]?[0-9]", text) for text in texts.values()):
            return False
        for name, text in texts.items():
            column = self.forces[name]
            if text and column.name.unit and readings(column.name.unit) != readings(text):
                raise InputError("forces.bad_unit", place=self.place(column), header=excerpt(f"{column.text} {text}"))
            column.name = column.name._replace(unit=column.name.unit or text)
        return True

    def units(self, preamble: Units, stated: Units, notes: list[Note]) -> dict[str, Unit]:
        """Each force's unit: from its header, else from the preamble, else from the user."""
        units = {}
        for name, column in self.forces.items():
            power, place, header = POWERS[name], self.place(column), excerpt(column.text)
            above, given = preamble.unit(power), stated.unit(power)
            if column.name.unit:
                if not (unit := read_unit(column.name.unit, power)):
                    raise InputError("forces.bad_unit", place=place, header=header)
                if given and given != unit:
                    notes.append(warning("forces.unit_kept", header=header, unit=unit.name, given=given.name))
            else:
                for first, second in ((above, given), (preamble.unit(0), stated.unit(0))):
                    if first and second and first != second:
                        raise InputError("forces.unit_conflict", unit=first.name, given=second.name)
                if not (unit := above or given):
                    raise InputError("forces.no_unit", place=place, header=header)
            units[name] = unit
        return units

    def describe(self, units: dict[str, Unit]) -> list[Message]:
        read = {c.index: (c, message(f"forces.as_{role}")) for role, c in self.labels.items()}
        read |= {c.index: (c, message(f"forces.as_{name}", unit=units[name].name)) for name, c in self.forces.items()}
        read |= {c.index: (c, message("forces.as_nothing")) for c in self.unread if c.text}
        return [
            message("forces.column", column=self.source.letter(index), header=excerpt(column.text), meaning=meaning)
            for index, (column, meaning) in sorted(read.items())
        ]


def find_header(
    source: Source, row: int, cells: Sequence[Cell], above: Sequence[Cell], options: Options, program: str
) -> Header | None:
    """The header whose force names are in `cells`, or None. `program` is the one the titles have named."""
    columns = _columns(source, cells, (), options)
    own = [column.name.role for column in columns if column.text]
    if "force" not in own and not ("doubtful" in own and "element" in own):
        return None
    if sum(cell != "" for cell in above) > 1 or "element" not in own:
        merged = _columns(source, cells, above, options)
        if any(isinstance(cell, str) and read_name(cell).role == "element" for cell in above) or "element" not in own:
            columns = merged
    if not any(column.name.role == "element" for column in columns):
        if own.count("force") > 1:
            raise InputError("forces.no_element", place=source.place(row))
        return None
    if any(_SCAD_HEADER.match(fold(str(cell))) for cell in (*cells, *above)):
        program = "scad"
    elif any(_LIRA_HEADER.match(fold(column.text)) for column in columns):
        program = program or "lira"
    layout = options.layout or _layout(columns, program, source.place(row))
    width = 1 + max(column.index for column in columns if column.text or column.stated)
    header = Header(source, row, cells, layout, width)
    _assign(header, columns[:width])
    return header


def _columns(source: Source, cells: Sequence[Cell], above: Sequence[Cell], options: Options) -> list[Column]:
    columns = []
    # In a plain table B and N are headers; they are letters only where no header has that text.
    headers = {fold(re.split(r"[ ,(\[]", str(cell))[0]) for cell in cells} if options.columns else set()
    for index, (lower, upper) in enumerate(zip_longest(cells, above, fillvalue="")):
        low, up = (cell if isinstance(cell, str) else str(cell) if cell else "" for cell in (lower, upper))
        text = low or up
        if low and up and read_name(low).role != "force" and read_name(f"{up} {low}").role not in _UNSURE:
            text = f"{up} {low}"
        letter = source.letter(index)
        given = options.meaning(text, letter, by_letter=fold(letter) not in headers) if options.columns else None
        columns.append(Column(index, text, given or read_name(text), given is not None))
    return columns


def _layout(columns: list[Column], program: str, place: Message) -> str:
    """Mx, My and Qy mean different things in the two families, so other columns must tell them apart."""
    found = {c.name.symbol: c.text for c in columns if c.name.role == "force" and not c.stated}
    ours = bool(found.keys() & {"Qx", "Nc", "T"}) or {"Mx", "Mk"} <= found.keys()
    theirs = "Qz" in found or ("Mz" in found and bool(program or "Mk" in found))
    if theirs and not ours:
        return program or "lira"
    if not found.keys() & {"Mx", "My", "Mz", "Qy", "Qz"}:
        return "plain" if ours else program or "plain"
    russian = any(c.name.role == "element" and not c.text.isascii() for c in columns)
    lone_my = "My" in found and "Mx" not in found
    like_theirs = (
        program or (lone_my and (russian or "Mk" in found)) or (russian and found.get("Mx", "")[1:2].isupper())
    )
    if theirs or "Mz" in found or (like_theirs and not ours):
        raise InputError("forces.which_layout", place=place, names=tuple(found))
    return "plain"


def _assign(header: Header, columns: list[Column]) -> None:
    axes = _PLAIN_AXES if header.layout == "plain" else _PROGRAM_AXES
    taken: dict[str, Column] = {}
    for column in columns:
        role, symbol, _ = column.name
        meaning = (symbol if column.stated else axes.get(symbol)) if role == "force" else role
        if meaning in (None, "doubtful"):
            place, text = header.place(column), excerpt(column.text)
            letter = header.source.letter(column.index)
            raise InputError("forces.doubtful", place=place, header=text, column=letter, choices=MEANINGS[4:])
        if not column.text and not column.stated:
            header.unnamed.add(column.index)
        elif not meaning or meaning in ("ignore", "rsu") or (meaning == "case_like" and meaning in taken):
            header.unread.append(column)
        else:
            slot = {"Nc": "N", "case": "combination"}.get(meaning, meaning)
            if (first := taken.setdefault(slot, column)) is not column:
                one, other = excerpt(first.text), excerpt(column.text)
                raise InputError("forces.twice", place=header.place(column), first=one, second=other)
            if role == "force":
                header.forces[meaning] = column
    header.labels = {role: taken[role] for role in ("element", "section") if role in taken}
    # Load cases under an unusual header must not pass for combinations, so that header comes before a mere number.
    naming = [taken[role] for role in ("combination", "formula", "criterion", "case_like", "column") if role in taken]
    header.unread += naming[1:]
    if naming:
        is_case = naming[0].name.role in ("case", "case_like")
        header.labels["case" if is_case else "combination"] = naming[0]
        if naming[0].name.role != "column":  # a column's number does not tell what the rows are
            header.rows = "cases" if is_case else "combinations"
