"""`python -m xlcfs`."""

import sys

from xlcfs.cli import main

if __name__ == "__main__":
    sys.exit(main())
