"""What a report says, in order and in one language, before it is laid out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from xlcfs.core.trace import Step


@dataclass(frozen=True)
class Title:
    """Level 0 is the document's own."""

    text: str
    level: int


@dataclass(frozen=True)
class Text:
    text: str
    look: Literal["plain", "small", "alert"] = "plain"
    lead: str = ""
    """Bold words before the text."""
    keep: bool = False
    """It stays on one page with what follows."""


@dataclass(frozen=True)
class Alert:
    """A table's cell that must catch the eye."""

    text: str


Entry = str | float | Alert


@dataclass(frozen=True)
class Grid:
    """The first row is the header."""

    caption: str
    rows: Sequence[Sequence[Entry]]


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes


@dataclass(frozen=True)
class Steps:
    steps: Sequence[Step]


Block = Title | Text | Grid | Picture | Steps
