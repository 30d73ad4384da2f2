"""Units of force, moment and bimoment as headers, preambles and users write them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from xlcfs.core.errors import InputError
from xlcfs.core.text import excerpt, fold
from xlcfs.core.units import KGF
from xlcfs.messages import Message, message

_NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": KGF, "tf": 1e3 * KGF}
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1e3}
_FORCES = {
    fold(spelling): name
    for name, spellings in {"N": "N Н", "kN": "kN кН", "MN": "MN МН", "kgf": "kgf kg кгс кг", "tf": "tf t тс т"}.items()
    for spelling in spellings.split()
}
_TIMES = r"[ *·∙⋅•×x.-]*"
_LENGTH = re.compile(rf"{_TIMES}(mm|cm|m)(?:(²|(?:\^|\*\*)?2)|{_TIMES}(\1))?\.?")


@dataclass(frozen=True)
class Unit:
    """A force times a length to the power 0, 1 or 2."""

    force: str
    length: str = ""
    power: int = 0

    @property
    def size(self) -> float:
        return _NEWTONS[self.force] * _MILLIMETRES.get(self.length, 1.0) ** self.power

    @property
    def name(self) -> Message:
        force = message(f"forces.unit_{self.force}")
        if not self.power:
            return force
        length = message(f"forces.unit_{self.length}")
        return message("forces.unit_product", force=force, length=length, power="²" * (self.power - 1))


def readings(text: str) -> list[Unit]:
    """Every unit the text could be: "тсм" is both тс·м and т·см."""
    text = fold(text).strip(" ,;:_/()[]").replace("k n", "kn")
    found = []
    for spelling, force in _FORCES.items():
        if text.rstrip(".") == spelling:
            found.append(Unit(force))
        elif text.startswith(spelling) and (length := _LENGTH.fullmatch(text, len(spelling))):
            found.append(Unit(force, length[1], 2 if length[2] or length[3] else 1))
    return found


def read_unit(text: str, power: int) -> Unit | None:
    found = {unit for unit in readings(text) if unit.power == power}
    return found.pop() if len(found) == 1 else None


@dataclass
class Units:
    """Units stated for a whole table."""

    by_power: dict[int, Unit] = field(default_factory=dict)
    length: str = ""

    def unit(self, power: int) -> Unit | None:
        if power in self.by_power:
            return self.by_power[power]
        if power and self.length and 0 in self.by_power:
            return Unit(self.by_power[0].force, self.length, power)
        return None


def read_units(text: str) -> Units | None:
    """A list such as "kN, m", "т м", "kN*m" or "кН, кН·см"."""
    units = Units()
    for part in re.split(rf"[,;]| (?:and|{fold('и')}) ", fold(text).strip(" .")):
        part = part.strip()
        if part in _MILLIMETRES and units.length in ("", part):
            units.length = part
            continue
        unit = read_unit(part, 0) or read_unit(part, 1) or read_unit(part, 2)
        if not unit or units.by_power.setdefault(unit.power, unit) != unit:
            return None
    moment = units.by_power.get(1)
    if moment and units.by_power.setdefault(0, Unit(moment.force)).force == moment.force:
        units.length = units.length or moment.length
    return units if 0 in units.by_power else None


def stated_units(text: str | None) -> Units:
    units = read_units(text) if text else Units()
    if units is None:
        raise InputError("forces.bad_units", text=excerpt(text or ""))
    return units


def _words(*phrases: str) -> str:
    return "(?:" + "|".join(map(fold, phrases)) + ")"


_OF = _words("единицы измерения", "единицы", "ед. изм.", "ед.изм.", "units of", "units")
_LINE = r"[-#* ]*{}(?: ?[:=-] ?| ){}"
_SUBJECTS = (
    (0, _words("усилий", "усилия", "силы", "сил", "сила", "forces", "force")),
    (1, _words("моментов", "моменты", "moments", "moment")),
    (2, _words("бимоментов", "бимоменты", "bimoments", "bimoment")),
)
_LENGTH_LINE = _words("единицы длины для силовых факторов", "length units for force factors")


def learn_units(line: str, units: Units, place: Message) -> bool:
    """Take from a line of a preamble the units that it states, if it does."""
    line = fold(line).strip(" .;,")
    if found := re.fullmatch(_LINE.format(_LENGTH_LINE, "(.+)"), line):
        if found[1] not in _MILLIMETRES:
            raise InputError("forces.bad_preamble", place=place)
        units.length = found[1]
        return True
    for power, subject in _SUBJECTS:
        if found := re.fullmatch(_LINE.format(f"({_OF} )?{subject}", "(.+)"), line):
            if unit := read_unit(found[2], power):
                units.by_power[power] = unit
                return True
            # "Усилия: стержни" is a title, but "Силы: kip" must not leave an earlier unit in force.
            if not read_units(found[2]) and (found[1] or re.search(r": ?\S{1,4}$", line)):
                raise InputError("forces.bad_preamble", place=place)
    listed = re.search(rf"(?:{_OF}|{_SUBJECTS[0][1]})(?: ?[:=,-] ?| ?\(| {_words('в', 'in')} | )([^:()]+)\)?$", line)
    if listed and (stated := read_units(listed[1])):
        units.by_power, units.length = stated.by_power, stated.length
        return True
    return False
