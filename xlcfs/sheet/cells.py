"""The values that cross between a host and the registry."""

from __future__ import annotations

from dataclasses import dataclass

from xlcfs.messages import Message


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error such as `#VALUE!`, with the reason where it is ours."""

    code: str
    reason: Message | None = None


Cell = float | str | bool | CellError | None
"""One cell; None is an empty cell or a skipped argument."""

Table = list[list[Cell]]
"""A range, row by row; always rectangular."""

Value = Cell | Table
