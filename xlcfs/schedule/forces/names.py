"""What the text of one header cell means."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from xlcfs.core.text import fold
from xlcfs.schedule.forces.units import readings

_ROLES = {
    "element": "element, elem, el, member, bar, элемент, элемента, элем, эл, кэ, стержень, стержня",
    "section": "section, sect, sec, station, сечение, сечения, сечен, сеч",
    "combination": "combination, comb, combo, load combination, комбинация, комбинации, комб, сочетание, сочетания, "
    "рсн, рсу, комбинация загружений, сочетание нагрузок",
    "case": "case, load case, loadcase, load, lc, загружение, загружения, загруж, загр, нагрузка, нагружение",
    "formula": "формула, состав",
    "criterion": "критерий, крит, criterion",
    "column": "столбца, столбец",
    "rsu": "группа рсу, унг, кран/сейсм, кс",
    "ignore": "тип, тип элем, тип элемента, тип кэ, вид, ст, составл, составляющая, форма, п/п, ry, rz, "
    "примечание, примечания, комментарий, note, notes, comment, comments, type",
}
_ROLE_OF = {fold(name): role for role, names in _ROLES.items() for name in names.split(", ")}
_SYMBOLS = {
    **{name.lower(): name for name in ("N", "Nc", "Mx", "My", "Mz", "Qx", "Qy", "Qz", "B", "Mk", "T")},
    **{"bw": "B", "mkp": "Mk", "mt": "T", "torque": "T"},
}
_NUMBER_SIGN = re.compile(rf"^(?:[№#]+ ?|(?:n|no|{fold('номер')}) )| (?:[№#]|no|id|number)$")
_SYMBOL = re.compile(r"([a-z]+)((?:[ ,;:(\[_/].*)?)")
_FORCE_WORDS = fold("момент|сила|усили|изгиб|кручен|moment|shear|axial|force|torsion|bending")
_SUBSCRIPTS = fold("max|min|ed|макс|мин|изг|поп|прод|расч|сж|раст")
_FORCE_LIKE = re.compile(rf"^[mqvfnp]_?(?:[xyzuvw123]{{1,2}}|{_SUBSCRIPTS})?(?:$|[ .,;(\[_+-])|{_FORCE_WORDS}")
_CASE_LIKE = re.compile(fold("загруж|нагружен|load ?case"))


class Name(NamedTuple):
    """`role` is a key of the roles above, "force", "doubtful" (perhaps a force), "case_like" or ""."""

    role: str
    symbol: str = ""
    unit: str = ""


@lru_cache(maxsize=1024)
def read_name(text: str) -> Name:
    folded = fold(text[:200])
    words = " ".join(folded.replace(".", " ").replace("_", " ").split()).rstrip(":")
    if role := _ROLE_OF.get(_NUMBER_SIGN.sub("", words)):
        # One № heads a load case, two head the list of cases in a design combination.
        return Name("formula" if role == "case" and words.replace(" ", "").startswith("№№") else role)
    if words in ("№", "#"):
        return Name("ignore")
    found = _SYMBOL.fullmatch(re.sub(r"^([mq])[_ ]([xyz])\b", r"\1\2", folded))
    if found and found[1] in _SYMBOLS:
        return Name("force", _SYMBOLS[found[1]], found[2].strip(" ,;:_/()[]"))
    parts = re.split(r"[,(\[]", folded, maxsplit=1)
    if parts[0].strip() in ("ry", "rz"):
        return Name("ignore")
    if _FORCE_LIKE.search(folded) or (parts[1:] and readings(parts[1])):
        return Name("doubtful")
    return Name("case_like" if _CASE_LIKE.search(words) else "")
