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
