"""The process that xlwings' DLL starts for Excel: `python -m xlcfs.hosts.excel.server CLSID`."""

from __future__ import annotations

import os
import sys


def main(clsid: str) -> None:
    # Excel's current directory is often a workbook's folder, and libraries read settings from there (matplotlibrc).
    os.chdir(sys.prefix)
    import xlwings

    xlwings.serve(clsid)


if __name__ == "__main__":
    main(sys.argv[1])
