"""Names and texts as VBA source."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterator

from xlcfs.sheet.declare import Function

# The reserved identifiers of MS-VBAL 3.3.5.2, and the statements that the editor also treats as keywords.
_RESERVED_WORDS = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl cdec cdecl
    cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal declare defbool
    defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents
    double each else elseif empty end endif enum eqv erase error event exit false fix for friend function get global
    gosub goto if imp implements in input inputb int integer is lbound len lenb let like line lineinput load local lock
    long longlong longptr loop lset me mod name new next not nothing null on open option optional or paramarray
    preserve print private property pset public put raiseevent redim rem resume return rset scale seek select set sgn
    shared single spc static step stop string sub tab then to true type typeof ubound unload unlock until variant wend
    while width with withevents write xor
"""
# For the xlwings module: Python's keywords, and the names that an argument would hide from xlwings' wrapper.
_RESERVED = frozenset((*_RESERVED_WORDS.split(), *keyword.kwlist, "application", "caller", "err"))
_PIECE = 800  # a line of VBA holds 1023 characters


def parameters(function: Function) -> Iterator[tuple[str, bool]]:
    """Each argument's name in VBA and whether it is optional, as all after the first optional one must be."""
    optional, taken = False, set(_RESERVED)
    for arg in function.args:
        optional = optional or not arg.required
        name = arg.name
        while name.lower() in taken:  # VBA ignores case, so `d` beside `D` would not compile
            name += "_"
        taken.add(name.lower())
        yield name, optional


def literal(text: str) -> str:
    """An expression for any text. Modules are stored in code page 1252, so all but plain ASCII goes as `~XXXX`."""
    escaped = re.sub(r'[^ -}]|"', lambda found: "~" + found[0].encode("utf-16-be").hex("~", 2), text)
    pieces = " & _\n        ".join(f'"{escaped[at : at + _PIECE]}"' for at in range(0, len(escaped) or 1, _PIECE))
    return pieces if escaped == text else f"XlcfsText({pieces})"
