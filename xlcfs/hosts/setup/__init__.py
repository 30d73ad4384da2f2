"""Installing xlcfs into the user's spreadsheet programs, removing it, and checking each link of the chain."""

from xlcfs.hosts.setup.findings import Finding, report_text
from xlcfs.hosts.setup.steps import build_addins, diagnose, install, uninstall

__all__ = ["Finding", "build_addins", "diagnose", "install", "report_text", "uninstall"]
