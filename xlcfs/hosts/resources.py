"""Where the code that runs inside a spreadsheet is kept."""

from __future__ import annotations

from pathlib import Path


def udfs_folder() -> Path:
    """`udfs/` at the top of a checkout; a wheel carries it inside this package."""
    here = Path(__file__).resolve().parent
    checkout = here.parents[1]
    is_checkout = (checkout / "pyproject.toml").is_file() and (checkout / "udfs").is_dir()
    return (checkout if is_checkout else here) / "udfs"
