"""The files that macros read and leave for Excel to open."""

from __future__ import annotations

import tempfile
from pathlib import Path

from xlcfs.core.errors import InputError
from xlcfs.core.files import read_file, write_file
from xlcfs.hosts.headless import limits
from xlcfs.hosts.ribbon.protocol import Click


def snapshot(click: Click) -> bytes:
    if click.copy is None:
        raise InputError("ribbon.no_book")
    return read_file(click.copy, limits.FILE_BYTES)


def save(click: Click, data: bytes, suffix: str) -> str:
    """Write the file that the user chose. The dialog confirmed overwriting that name only, not one we complete."""
    if click.target is None:
        raise InputError("ribbon.no_target")
    as_chosen = click.target.suffix.lower() == suffix
    target = click.target if as_chosen else click.target.with_name(click.target.name + suffix)
    write_file(target, data, overwrite=as_chosen)
    return str(target)


def scratch(data: bytes, stem: str, suffix: str) -> str:
    """A temporary file under a fresh name, since Excel cannot open two workbooks of one name."""
    with tempfile.NamedTemporaryFile(prefix=f"xlcfs-{stem}-", suffix=suffix, delete=False) as file:
        file.write(data)
    return str(Path(file.name))
