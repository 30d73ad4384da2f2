"""The user's settings, checked and read."""

from __future__ import annotations

import re
from collections.abc import Mapping

from xlcfs.core.errors import InputError
from xlcfs.core.text import excerpt, fold
from xlcfs.schedule.forces.names import Name, read_name
from xlcfs.schedule.forces.table import ForceSettings
from xlcfs.schedule.forces.units import stated_units

MEANINGS = ("element", "section", "combination", "case", "N", "Nc", "Mx", "My", "Qx", "Qy", "B", "T", "ignore")


class Options:
    def __init__(self, settings: ForceSettings) -> None:
        self.units = stated_units(settings.units)
        self.layout = _choice("layout", settings.layout, {"lira": "лира", "scad": "скад", "plain": "простая"})
        self.rows = _choice("rows", settings.rows, {"cases": "загружения", "combinations": "сочетания"})
        self.decimal = _choice("decimal", settings.decimal, {"point": "точка", "comma": "запятая"})
        self.signs = _signs(settings.signs or "")
        self.columns = {fold(column): _meaning(meaning) for column, meaning in settings.columns}
        self.unmatched = {fold(column): column for column, _ in settings.columns}

    def meaning(self, header: str, letter: str, *, by_letter: bool) -> Name | None:
        """What the user says a column is: by its whole header, its header without the unit, or its letter."""
        bare = re.split(r" ?[,(\[]", header)[0]
        for key in map(fold, (header, bare, letter) if by_letter else (header, bare)):
            if key in self.columns:
                self.unmatched.pop(key, None)
                given = self.columns[key]
                own = read_name(header).unit or header[len(bare) :].strip(" ,()[]")
                return given._replace(unit=given.unit or own) if given.role == "force" else given
        return None


def _choice(name: str, text: str | None, choices: Mapping[str, str]) -> str:
    if not text:
        return ""
    for choice, russian in choices.items():
        if fold(text) in (choice, fold(russian)):
            return choice
    raise InputError("forces.bad_setting", name=name, text=excerpt(text), choices=tuple(choices))


def _meaning(text: str) -> Name:
    if fold(text) in ("ignore", "-", fold("пропустить")):
        return Name("ignore")
    name = read_name(text)
    if (name.symbol or name.role) not in MEANINGS:
        raise InputError("forces.bad_setting", name="columns", text=excerpt(text), choices=MEANINGS)
    return name


def _signs(text: str) -> dict[str, float]:
    signs = {}
    for part in re.sub(r"([+-]) ", r"\1", fold(text)).replace(",", " ").replace(";", " ").split():
        found = re.fullmatch(r"([+-]?)(mx|my|b)", part)
        if not found or found[2].capitalize() in signs:
            choices = ("+Mx", "-Mx", "+My", "-My", "+B", "-B")
            raise InputError("forces.bad_setting", name="signs", text=excerpt(text), choices=choices)
        signs[found[2].capitalize()] = -1.0 if found[1] == "-" else 1.0
    return signs
