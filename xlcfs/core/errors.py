"""Refusals. Each carries a catalogue key, so that the caller chooses the language."""

from __future__ import annotations

from xlcfs.messages import Lang, message


class XlcfsError(Exception):
    """A refusal with a reason that a user can act on. `str()` gives it in English."""

    def __init__(self, key: str, /, **params: object) -> None:
        super().__init__(key)
        self.message = message(key, **params)

    def text(self, lang: Lang = "en") -> str:
        return self.message.text(lang)

    def __str__(self) -> str:
        return self.text()


class InputError(XlcfsError, ValueError):
    """The input is wrong or missing: #VALUE! in a cell."""


class LimitError(XlcfsError, ValueError):
    """The input is sound but outside the method's limits: #NUM! in a cell."""


class FileError(XlcfsError):
    """A file cannot be read or written."""


def require_positive(**values: float | None) -> None:
    """Refuse any given value that is not a finite number above zero."""
    for name, value in values.items():
        if value is not None and not 0 < value < float("inf"):
            raise InputError("core.not_positive", name=name, value=float(value))


def require_range(low: float, high: float, /, **values: float | None) -> None:
    """Refuse any given value outside `low` to `high`."""
    for name, value in values.items():
        if value is not None and not low <= value <= high:
            raise InputError("core.out_of_range", name=name, value=float(value), low=float(low), high=float(high))
