"""The LibreOffice Calc extension: building it, installing it for one user, and checking it."""

from xlcfs.hosts.calc.extension import EXTENSION_ID, build_extension, check_worker
from xlcfs.hosts.calc.installation import ExtensionState, extension_state, install_extension, remove_extension
from xlcfs.hosts.calc.office import Office, find_office

__all__ = [
    "EXTENSION_ID",
    "ExtensionState",
    "Office",
    "build_extension",
    "check_worker",
    "extension_state",
    "find_office",
    "install_extension",
    "remove_extension",
]
