"""The per-user settings through which the VBA finds Python. The installer writes `installed_files()`.

Workbooks in circulation read these, so the file's place, its keys and the names of the DLLs never change.
"""

from __future__ import annotations

import codecs
import configparser
import os
import sys
import sysconfig
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path

from xlcfs.core.errors import FileError

ADDIN_NAME = "xlcfs.xlam"
"""Links in saved workbooks are recognised by this name."""

SECTION = "excel"
BITS = (32, 64)
"""Excel's own, which need not be Python's."""

ISOLATION = ("-E", "-P")
"""No PYTHONPATH and no current directory on the import path. `-I` would also hide a `pip install --user`."""

SERVER = "xlcfs.hosts.excel.server"


@dataclass(frozen=True)
class Settings:
    """`command` starts `interpreter` as a COM server; xlwings' DLL fills in `$(CLSID)` and runs it with no shell."""

    interpreter: str
    command: str
    dll32: str
    dll64: str

    def to_bytes(self) -> bytes:
        """UTF-16 is the only Unicode that Windows' INI reader takes. It strips one pair of quotes from a value."""
        lines = [f"[{SECTION}]", *(f'{key}="{value}"' for key, value in asdict(self).items()), ""]
        return codecs.BOM_UTF16_LE + "\r\n".join(lines).encode("utf-16-le")


def settings_folder(home: Path | None = None) -> Path:
    """In %USERPROFILE%, since Python from the Microsoft Store sees a private copy of AppData."""
    return (home or Path.home()) / ".xlcfs"


def settings_path(home: Path | None = None) -> Path:
    return settings_folder(home) / "excel.ini"


def dll_path(bits: int, home: Path | None = None) -> Path:
    """Our copy of xlwings' DLL. VBA must spell out a DLL's name, and xlwings' own changes with each version."""
    return settings_folder(home) / f"xlcfs-xlwings{bits}.dll"


def xlwings_dll(bits: int) -> Path | None:
    """The DLL as pip, pipx or uv installed it. Only xlwings' Windows wheels carry one."""
    package = metadata.distribution("xlwings")
    name = f"xlwings{bits}-{package.version}.dll"
    recorded = [Path(str(package.locate_file(file))) for file in package.files or () if file.name == name]
    folders = (sysconfig.get_path("data"), sys.prefix, os.path.dirname(sys.executable))
    return next((path for path in (*recorded, *(Path(folder, name) for folder in folders)) if path.is_file()), None)


def current_settings(home: Path | None = None, interpreter: str | None = None) -> Settings:
    """For the running environment. The interpreter's path is not resolved: that would lead out of a venv."""
    interpreter = interpreter or sys.executable
    command = f'"{_launchable(interpreter)}" {" ".join(ISOLATION)} -m {SERVER} $(CLSID)'
    return Settings(interpreter, command, str(dll_path(32, home)), str(dll_path(64, home)))


def read_settings(home: Path | None = None) -> Settings | None:
    """What is installed; None if the file is missing or damaged."""
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read_string(settings_path(home).read_text("utf-16"))
        return Settings(*(parser[SECTION][key][1:-1] for key in ("interpreter", "command", "dll32", "dll64")))
    except (OSError, UnicodeError, KeyError, configparser.Error):
        return None


def installed_files(home: Path | None = None) -> dict[Path, bytes]:
    """The settings and each DLL that xlwings has here. A running Excel locks its DLL: skip a file that is the same."""
    dlls = {dll_path(bits, home): source.read_bytes() for bits in BITS if (source := xlwings_dll(bits))}
    return {**dlls, settings_path(home): current_settings(home).to_bytes()}


def _launchable(path: str) -> str:
    """The DLL takes its command in the ANSI code page and expands `$(...)` in it."""
    if sys.platform == "win32" and not _is_ansi(path):
        import ctypes

        short = ctypes.create_unicode_buffer(32768)
        if not ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short)) or not _is_ansi(short.value):
            raise FileError("excel.path_not_ansi", path=path)
        path = short.value
    if "$(" in path:
        raise FileError("excel.path_has_macro", path=path)
    return path


def _is_ansi(text: str) -> bool:
    return text.encode("mbcs", "replace").decode("mbcs") == text
