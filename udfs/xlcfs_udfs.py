"""The CFS_ functions as an ordinary xlwings module, for "Import Functions" in the standard xlwings add-in.

The functions come from the installed xlcfs, so a copy of this file stays current.
"""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, Signature

import xlwings as xw

from xlcfs.hosts.excel.syntax import parameters
from xlcfs.hosts.excel.values import ERROR_BASE, from_com, shortened, to_com
from xlcfs.messages import say, system_language
from xlcfs.sheet.declare import Function
from xlcfs.sheet.registry import FUNCTIONS, call


def _cell_error(number: int) -> object:
    import pythoncom
    from win32com.client import VARIANT

    return VARIANT(pythoncom.VT_ERROR, ERROR_BASE + number)


def _decorated(function: Function) -> Callable[..., object]:
    def udf(*args):
        value = call(function.name, [from_com(argument) for argument in args])
        return [[to_com(value, _cell_error, cut_text=True)]]  # xlwings unwraps a one-by-one table

    lang = system_language()
    names = dict(parameters(function))
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = shortened(say(function.help, lang))
    udf.__signature__ = Signature(
        [
            Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=None if optional else Parameter.empty)
            for name, optional in names.items()
        ]
    )
    # "raw", because xlwings' usual conversion reads an error cell as an empty one, and a column as a row.
    for name, arg in zip(names, function.args):
        udf = xw.arg(name, "raw", doc=shortened(say(arg.help, lang)))(udf)
    return xw.func(category="xlcfs")(xw.ret("raw")(udf))


globals().update({name: _decorated(function) for name, function in FUNCTIONS.items()})
