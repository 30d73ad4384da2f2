"""What the VBA calls through xlwings' CallUDF.

Workbooks in circulation name this module and these functions. Never change one: add a `_v2` beside it.
CallUDF unwraps a one-by-one table, so `[[answer]]` delivers any answer in its own shape.
"""

from __future__ import annotations

from pathlib import Path

import xlwings as xw

from xlcfs.hosts.excel.values import from_com, to_com
from xlcfs.messages import Lang
from xlcfs.sheet.registry import call


@xw.func
@xw.arg("*args", "raw")
@xw.ret("raw")
def call_v1(*args: object) -> list[list[object]]:
    """Language, function name, arguments. In the answer a number is a Double and a Long is an error's number."""
    lang, name, *arguments = args
    value = call(str(name), [from_com(argument) for argument in arguments], _language(lang))
    all_text = isinstance(value, list) and all(isinstance(cell, str) for row in value for cell in row)
    return [[to_com(value, cut_text=not all_text)]]


@xw.func
@xw.arg("*args", "raw")
@xw.ret("raw")
def press_v1(*args: object) -> list[list[object]]:
    """Language, button, copy, book name, sheet, cell, source, target. Answers rows of verb and argument, or ""."""
    from xlcfs.hosts.ribbon import Click, press

    lang, button, copy, name, sheet, cell, source, target = (str(text or "") for text in args)
    click = Click(_language(lang), _path(copy), name, sheet, cell, _path(source), _path(target))
    return [[[list(command) for command in press(button, click)] or ""]]


def _language(lang: object) -> Lang:
    return "ru" if lang == "ru" else "en"


def _path(text: str) -> Path | None:
    return Path(text) if text else None
