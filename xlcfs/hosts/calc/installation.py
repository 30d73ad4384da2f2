"""Putting the extension into one user's LibreOffice profile, and taking it out."""

from __future__ import annotations

import json
import os
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from xlcfs.core.errors import FileError
from xlcfs.core.files import write_file
from xlcfs.hosts.calc.extension import EXTENSION_ID, SETTINGS_FILE, build_extension, extension_parts
from xlcfs.hosts.calc.office import Office
from xlcfs.hosts.calc.shims import MARK, MODULE
from xlcfs.messages import Lang

_FILE = "xlcfs.oxt"
_PACKAGES = "user/uno_packages/cache"


@dataclass(frozen=True)
class ExtensionState:
    """`current`: it is what this xlcfs would install now. `python`: the interpreter that it starts."""

    installed: bool
    enabled: bool = False
    current: bool = False
    version: str = ""
    python: str = ""
    lang: Lang = "en"


def extension_state(office: Office) -> ExtensionState:
    """Read from the profile's files, so LibreOffice may be open."""
    cache = office.profile / _PACKAGES
    try:
        # The index names the folder in use; those of earlier installations stay until the next start.
        index = (cache / "uno_packages.pmap").read_bytes()
        found = [path for path in cache.glob(f"uno_packages/*/*/{SETTINGS_FILE}") if _is_listed(path, index)]
        if not found:
            return ExtensionState(installed=False)
        folder, settings = found[0].parent, json.loads(found[0].read_bytes())
        lang: Lang = "ru" if settings["lang"] == "ru" else "en"
        parts = extension_parts(lang).items()
        current = all((folder / name).is_file() and (folder / name).read_bytes() == data for name, data in parts)
        return ExtensionState(
            True, _is_enabled(cache, folder), current, settings["version"], settings["command"][0], lang
        )
    except (OSError, ValueError, KeyError):
        return ExtensionState(installed=False)


def _is_listed(settings: Path, index: bytes) -> bool:
    return os.fsencode(settings.parents[1].name.removesuffix("_")) in index


def _is_enabled(cache: Path, folder: Path) -> bool:
    active = cache / "registry/com.sun.star.comp.deployment.configuration.PackageRegistryBackend/configmgr.ini"
    return active.is_file() and os.fsencode(folder.parent.name) in active.read_bytes()


def install_extension(office: Office, lang: Lang, python: str | None = None) -> None:
    """Installs or replaces the extension. Raises FileError, as when LibreOffice is open."""
    _require_access(office)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, _FILE)
        path.write_bytes(build_extension(lang, python))
        office.manage("add", "--force", str(path))


def remove_extension(office: Office) -> bool:
    """Removes the extension and its Basic module; False if there was neither. Raises FileError."""
    library = office.profile / "user/basic/Standard"
    module = library / f"{MODULE}.xba"
    try:
        installed = extension_state(office).installed
        has_shims = module.is_file() and MARK.encode() in module.read_bytes()
        if installed or has_shims:
            _require_access(office)
        if installed:
            office.manage("remove", EXTENSION_ID)
        if has_shims:
            index = library / "script.xlb"
            entry = rf'[ \t]*<library:element\s+library:name="{MODULE}"\s*/>\r?\n?'.encode()
            write_file(index, re.sub(entry, b"", index.read_bytes()))
            module.unlink()
    except OSError as error:
        raise FileError("calc.profile_unwritable", path=library, reason=error.strerror) from None
    return installed or has_shims


def _require_access(office: Office) -> None:
    if sys.platform != "win32" and os.geteuid() == 0:  # unopkg refuses this too
        raise FileError("calc.as_root")
    if office.is_open:
        raise FileError("calc.office_open")
