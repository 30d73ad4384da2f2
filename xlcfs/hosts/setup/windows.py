"""What Windows knows of Excel. The registry is only ever read."""

from __future__ import annotations

import os
import struct
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

USER, MACHINE = "HKEY_CURRENT_USER", "HKEY_LOCAL_MACHINE"
_EXCEL_PATH = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_BITS = {0x014C: 32, 0x8664: 64, 0xAA64: 64}  # the PE machine types x86, x64 and ARM64


@dataclass(frozen=True)
class Excel:
    path: Path
    bits: int | None


def registry_values(hive: str, key: str) -> dict[str, object]:
    """A key's values by lower-case name, the default one under "". A missing or forbidden key has none.

    Both views are read, since Python and Office need not be of the same bitness.
    """
    winreg = import_module("winreg")
    values: dict[str, object] = {}
    for view in (winreg.KEY_WOW64_32KEY, winreg.KEY_WOW64_64KEY):
        try:
            with winreg.OpenKey(getattr(winreg, hive), key, 0, winreg.KEY_READ | view) as opened:
                for index in range(winreg.QueryInfoKey(opened)[1]):
                    name, value, _ = winreg.EnumValue(opened, index)
                    values[name.lower()] = value
        except OSError:
            continue
    return values


def find_excel() -> Excel | None:
    for hive in (USER, MACHINE):
        value = registry_values(hive, _EXCEL_PATH).get("")
        if isinstance(value, str) and os.path.isfile(path := os.path.expandvars(value.strip('"'))):
            return Excel(Path(path), program_bits(Path(path)))
    return None


def program_bits(path: Path) -> int | None:
    """32 or 64, from the header of an .exe or .dll."""
    try:
        with open(path, "rb") as file:
            file.seek(0x3C)
            file.seek(struct.unpack("<I", file.read(4))[0])
            signature, machine = struct.unpack("<4sH", file.read(6))
    except (OSError, struct.error):
        return None
    return _BITS.get(machine) if signature == b"PE\0\0" else None


def startup_folder() -> Path:
    """Excel opens whatever is here when it starts, and trusts it by default."""
    return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming", "Microsoft", "Excel", "XLSTART")


def is_held(path: Path) -> bool:
    """Whether another program keeps a file from being written, as Excel does with an open add-in."""
    try:
        with open(path, "r+b"):
            return False
    except PermissionError:
        return os.access(path, os.W_OK)  # else it is merely read-only
    except OSError:
        return False
