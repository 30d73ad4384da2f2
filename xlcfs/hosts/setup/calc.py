"""LibreOffice Calc: the extension in the user's profile."""

from __future__ import annotations

import os
import sys

from xlcfs.core.errors import XlcfsError
from xlcfs.hosts import calc
from xlcfs.hosts.setup.findings import Finding, mend, note, ok
from xlcfs.messages import Lang


class CalcSetup:
    def __init__(self) -> None:
        self._found = calc.find_office()

    def absence(self) -> Finding | None:
        return None if self._found else note("calc", "setup.no_calc")

    def is_installed(self) -> bool:
        return self._found is not None and calc.extension_state(self._found).installed

    def install(self, lang: Lang) -> None:
        state = calc.extension_state(self._office)
        if not (state.current and state.enabled and state.lang == lang):
            calc.install_extension(self._office, lang)

    def uninstall(self) -> list[Finding]:
        removed = self._found is not None and calc.remove_extension(self._found)
        return [ok("calc", "setup.extension_removed", path=self._office.profile)] if removed else []

    def check(self, lang: Lang) -> list[Finding]:
        return [ok("calc", "setup.at", path=self._office.soffice), self._check_extension(), _check_worker()]

    @property
    def _office(self) -> calc.Office:
        assert self._found is not None
        return self._found

    def _check_extension(self) -> Finding:
        state, profile = calc.extension_state(self._office), self._office.profile
        if not state.installed:
            return mend("extension", "setup.extension_missing", path=profile)
        if os.path.normcase(state.python) != os.path.normcase(sys.executable):
            return mend("extension", "setup.other_python", path=state.python)
        if not state.current:
            return mend("extension", "setup.extension_outdated", version=state.version)
        if not state.enabled:
            return mend("extension", "setup.extension_disabled")
        return ok("extension", "setup.version_at", version=state.version, path=profile)


def _check_worker() -> Finding:
    try:
        calc.check_worker()
    except XlcfsError as failure:
        return mend("worker", "setup.worker_broken", cause=failure.message)
    return ok("worker", "setup.worker_answers")
