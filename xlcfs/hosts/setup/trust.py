"""Excel's Trust Center: the settings that would keep the add-in from running. They are reported, never changed."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from xlcfs.hosts.setup.findings import Finding, mend, note, ok
from xlcfs.hosts.setup.windows import MACHINE, USER, registry_values
from xlcfs.messages import Message, message

# 16.0 is every Excel from 2016 on.
_OWN = r"Software\Microsoft\Office\16.0"
_POLICY = r"Software\Policies\Microsoft\Office\16.0"
_CLOUD_POLICY = r"Software\Policies\Microsoft\Cloud\Office\16.0"
_BY_PRECEDENCE = ((USER, _CLOUD_POLICY), (MACHINE, _POLICY), (USER, _POLICY), (USER, _OWN))
_BLOCKING = (
    ("Common", "vbaoff"),
    (r"Common\Security", "requirealwaysonmacrosig"),
    (r"Excel\Security", "disablealladdins"),
    (r"Excel\Security", "requireaddinsig"),
)
_SIGNED_MACROS_ONLY, _NO_MACROS = 3, 4  # values of VBAWarnings


def check_trust(addin: Path) -> list[Finding]:
    return [*(list(_macro_policy()) or [ok("macros", "setup.macros_allowed")]), _disabled_items(addin)]


def _setting(key: str, name: str) -> tuple[object, Message]:
    """The value in force, and who can change it."""
    for hive, root in _BY_PRECEDENCE:
        value = registry_values(hive, rf"{root}\{key}").get(name)
        if value is not None and root != _OWN:
            return value, message("setup.by_policy", value=rf"{hive}\{root}\{key}\{name}")
        if value is not None:
            return value, message("setup.by_user")
    return None, message("setup.by_user")


def _macro_policy() -> Iterator[Finding]:
    for key, name in _BLOCKING:
        value, who = _setting(key, name)
        if value == 1:
            yield mend("macros", f"setup.{name}", who=who)
    macros, macros_by = _setting(r"Excel\Security", "vbawarnings")
    untrusted, untrusted_by = _setting(r"Excel\Security\Trusted Locations", "alllocationsdisabled")
    if macros in (_SIGNED_MACROS_ONLY, _NO_MACROS):
        if untrusted == 1:
            yield mend("macros", "setup.no_trusted_locations", who=untrusted_by)
        else:
            yield note("macros", "setup.workbook_macros_off", who=macros_by)
    elif untrusted == 1:
        yield note("macros", "setup.asks_each_time", who=untrusted_by)


def _disabled_items(addin: Path) -> Finding:
    """Excel lists what it blames for a crash as binary values, each with a path in UTF-16."""
    name = f"\\{addin.name}".lower().encode("utf-16-le")
    items = registry_values(USER, rf"{_OWN}\Excel\Resiliency\DisabledItems").values()
    if any(isinstance(item, bytes) and name in item.lower() for item in items):
        return mend("disabled", "setup.disabled")
    return ok("disabled", "setup.not_disabled")
