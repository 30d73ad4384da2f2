"""`xlcfs install`, `uninstall`, `doctor` and `addin build`."""

from typing import TYPE_CHECKING

from xlcfs.cli.commands import DONE, DONE_WITH_FINDINGS, Commands
from xlcfs.messages import Lang, say

if TYPE_CHECKING:
    from xlcfs.hosts.setup import Finding


def declare(commands: Commands) -> None:
    for name, function in (("install", _install), ("uninstall", _uninstall), ("doctor", _doctor)):
        add = commands.add(name, function)
        add("--only", choices=("excel", "calc"), type=str.lower, metavar="excel|calc", help=commands.text("help_only"))
    add = commands.group("addin").add("build", _build)
    add("folder", metavar="FOLDER", help=commands.text("help_folder"))


def _install(only: str | None, lang: Lang) -> int:
    from xlcfs.hosts.setup import install

    return _report(install(lang, only), "setup.installed", lang)


def _uninstall(only: str | None, lang: Lang) -> int:
    from xlcfs.hosts.setup import uninstall

    return _report(uninstall(only), "setup.uninstalled", lang)


def _doctor(only: str | None, lang: Lang) -> int:
    from xlcfs.hosts.setup import diagnose

    return _report(diagnose(lang, only), "setup.sound", lang)


def _report(findings: "list[Finding]", success: str, lang: Lang) -> int:
    from xlcfs.hosts.setup import report_text

    print(report_text(findings, lang, success))
    return DONE_WITH_FINDINGS if any(finding.needs_mending for finding in findings) else DONE


def _build(folder: str, lang: Lang) -> int:
    from xlcfs.hosts.setup import build_addins

    for path in build_addins(folder, lang):
        print(say("cli.written", lang, path=path))
    return DONE
