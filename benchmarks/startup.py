"""`xlcfs eval` of one effective section, against importing numpy."""

import sys

from timing import report, side_by_side

FORMULA = '=CFS_EFF("C 200x95x20x2.5", 350, "N")'


def main() -> bool:
    numpy, ours = side_by_side(["-c", "import numpy"], ["-m", "xlcfs", "eval", FORMULA], repeats=10)
    print(f"import numpy {numpy.seconds:.3f} s; xlcfs eval {ours.seconds:.3f} s")
    return report("xlcfs eval / import numpy", ours.seconds / numpy.seconds, at_most=3)


if __name__ == "__main__":
    sys.exit(not main())
