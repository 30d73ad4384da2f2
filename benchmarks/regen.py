"""`xlcfs regen` of CFS_EFF cells over 100 sections, against openpyxl loading and saving the file. Whole processes."""

import sys
import tempfile
from pathlib import Path

import openpyxl
from timing import report, side_by_side

SECTIONS = [f"C {150 + 5 * step}x{60 + 2 * width}x20x2" for step in range(20) for width in range(5)]
LOADS = ("N", "Mx")
RESULTS = ("A", "Ix", "Iy", "Wx", "Wy")
LOAD_AND_SAVE = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"


def write_book(path: Path, cells: int) -> str:
    """A row a cell: the section, and a formula that reads it."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for index in range(cells):
        turn, section = divmod(index, len(SECTIONS))
        load, result = LOADS[turn % len(LOADS)], RESULTS[turn % len(RESULTS)]
        sheet.append([SECTIONS[section], f'=CFS_EFF(A{index + 1},350,"{load}","{result}")'])
    book.save(path)
    return str(path)


def main() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        small, large = (write_book(Path(folder, f"{cells}.xlsx"), cells) for cells in (10_000, 100_000))
        out = str(Path(folder, "out.xlsx"))
        regen = ["-m", "xlcfs", "regen", "-o", out]
        peer, ours, tenfold = side_by_side(
            ["-c", LOAD_AND_SAVE, small, out], [*regen, small], [*regen, large], repeats=3
        )
    print(f"openpyxl {peer.seconds:.2f} s; 10,000 cells {ours.seconds:.2f} s; 100,000 cells {tenfold.seconds:.2f} s")
    return all(
        [
            report("regen / openpyxl", ours.seconds / peer.seconds, at_most=2),
            report("100,000 cells / 10,000 cells", tenfold.seconds / ours.seconds, at_most=12),
            report("peak memory of 100,000 cells, MB", tenfold.megabytes, at_most=1000),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
