"""The Python that the spreadsheet programs will start, and the engine in it."""

from __future__ import annotations

import math
import platform
import re
import sys
from importlib import import_module, metadata

from xlcfs import __version__
from xlcfs.hosts.setup.findings import Finding, mend, ok
from xlcfs.sheet.cells import CellError
from xlcfs.sheet.registry import FUNCTIONS, call

_THROWAWAY = re.compile(r"/archive-v\d+/|/pipx/\.?cache/|/caches?/pipx/|/\.cache/pipx/")  # uvx and pipx run


def check_python() -> Finding:
    base, own = (path.replace("\\", "/").lower() for path in (sys.base_prefix, sys.prefix))
    # Windows shows a Store program a private copy of AppData, so Excel would never see what it wrote there.
    if "/windowsapps/pythonsoftwarefoundation." in base:
        return mend("python", "setup.store_python")
    if _THROWAWAY.search(own):
        return mend("python", "setup.throwaway_python", path=sys.prefix)
    return ok("python", "setup.version_at", version=platform.python_version(), path=sys.executable)


def check_engine() -> Finding:
    """Loads every function, and works out one area that can be had by hand: (100 + 2·50)·2."""
    try:
        count = len(list(FUNCTIONS.values()))
        area = call("CFS_GROSS", ["U 100x50x2", "A", "dims=midline; coating=0"], "en")
    except Exception as fault:  # a broken numpy raises more than ImportError
        return mend("engine", "setup.engine_broken", cause=f"{type(fault).__name__}: {fault}")
    if not (isinstance(area, float) and math.isclose(area, 400)):
        return mend("engine", "setup.engine_broken", cause=area.reason if isinstance(area, CellError) else area)
    return ok("engine", "setup.engine", version=__version__, count=count)


def check_package(name: str, *modules: str) -> Finding:
    try:
        for module in modules:
            import_module(module)
        return ok(name, "setup.version", version=metadata.version(name))
    except Exception as fault:
        return mend(name, "setup.package_broken", cause=f"{type(fault).__name__}: {fault}")
