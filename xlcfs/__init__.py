"""Cold-formed steel design to SP 260.1325800.2016."""

__version__ = "0.1.0"
