"""Each command, across the programs. `only` keeps to one of them: "excel" or "calc"."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Protocol

from xlcfs.core.errors import FileError, XlcfsError
from xlcfs.core.files import StrPath, check_writable, write_file
from xlcfs.hosts.calc import build_extension
from xlcfs.hosts.excel import build_addin
from xlcfs.hosts.excel.launch import ADDIN_NAME
from xlcfs.hosts.setup.calc import CalcSetup
from xlcfs.hosts.setup.excel import ExcelSetup
from xlcfs.hosts.setup.findings import Finding, mend, note
from xlcfs.hosts.setup.folders import make_folder
from xlcfs.hosts.setup.python import check_engine, check_python
from xlcfs.messages import Lang, Message, message


class Program(Protocol):
    """A spreadsheet program. `install` and `uninstall` raise XlcfsError when they refuse."""

    def absence(self) -> Finding | None:
        """Why xlcfs cannot be installed into it on this computer, if so."""

    def is_installed(self) -> bool: ...

    def install(self, lang: Lang) -> None: ...

    def uninstall(self) -> list[Finding]: ...

    def check(self, lang: Lang) -> list[Finding]: ...


def diagnose(lang: Lang, only: str | None = None) -> list[Finding]:
    """A finding for each link. It changes nothing, and a broken link does not stop it."""
    programs, absent = _present(only)
    findings = [check_python(), check_engine(), *absent]
    if not programs:
        return [*findings, mend("programs", "setup.no_program")]
    in_use = [name for name, program in programs.items() if program.is_installed()]
    for name, program in programs.items():
        # Someone who has both programs may want xlcfs in only one.
        findings += program.check(lang) if name in in_use or not in_use else [note(name, "setup.not_in_use")]
    return findings


def install(lang: Lang, only: str | None = None) -> list[Finding]:
    """Installs into each program found, then checks it. Raises FileError if nothing could be installed."""
    basics = [check_python(), check_engine()]
    for finding in basics:
        if finding.needs_mending:
            raise FileError("setup.not_done", reason=finding.message)
    programs, absent = _present(only)
    if not programs:
        raise FileError("setup.not_done", reason=_joined(*(f.message for f in absent), message("setup.no_program")))

    def step(program: Program) -> list[Finding]:
        program.install(lang)
        return program.check(lang)

    return [*basics, *absent, *_in_each(programs, step)]


def uninstall(only: str | None = None) -> list[Finding]:
    """Removes what `install` wrote. Raises FileError if there is something to remove and none of it could be."""
    return _in_each(_programs(only), lambda program: program.uninstall()) or [
        note("programs", "setup.nothing_to_remove")
    ]


def build_addins(folder: StrPath, lang: Lang) -> list[Path]:
    """Writes the Excel add-in and the LibreOffice extension into a folder."""
    files = {Path(folder, ADDIN_NAME): build_addin(lang), Path(folder, "xlcfs.oxt"): build_extension(lang)}
    make_folder(Path(folder))
    for path in files:
        check_writable(path)
    for path, data in files.items():
        write_file(path, data)
    return list(files)


def _programs(only: str | None) -> dict[str, Program]:
    programs: dict[str, Program] = {"excel": ExcelSetup(asked_for=only == "excel"), "calc": CalcSetup()}
    return {only: programs[only]} if only else programs


def _present(only: str | None) -> tuple[dict[str, Program], list[Finding]]:
    programs = _programs(only)
    absent = {name: finding for name, program in programs.items() if (finding := program.absence())}
    return {name: program for name, program in programs.items() if name not in absent}, list(absent.values())


def _in_each(programs: Mapping[str, Program], step: Callable[[Program], list[Finding]]) -> list[Finding]:
    """One program's refusal does not hold up the other."""
    findings, refusals = [], []
    for name, program in programs.items():
        try:
            findings += step(program)
        except XlcfsError as refusal:
            refusals.append(Finding(name, "mend", refusal.message))
    if refusals and not findings:
        raise FileError("setup.not_done", reason=_joined(*(refusal.message for refusal in refusals)))
    return findings + refusals


def _joined(first: Message, *rest: Message) -> Message:
    return message("setup.lines", first=first, rest=_joined(*rest)) if rest else first
