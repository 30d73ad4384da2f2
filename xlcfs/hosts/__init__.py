"""The programs that calculate workbooks."""
