"""Excel on Windows: the add-in, workbooks that carry their own functions, and the Python end of both."""

from __future__ import annotations

from xlcfs.messages import Lang

__all__ = ["build_addin", "self_contained"]

# The builder is imported on use: the server that Excel waits for lives in this package too.


def build_addin(lang: Lang) -> bytes:
    """The content of xlcfs.xlam."""
    from xlcfs.hosts.excel import build

    return build.build_addin(lang)


def self_contained(xlsx: bytes, lang: Lang) -> bytes:
    """A workbook as an .xlsm that holds its own functions and ribbon."""
    from xlcfs.hosts.excel import build

    return build.self_contained(xlsx, lang)
