"""The source of a value that the user may give or leave out."""

from xlcfs.core.sources import GIVEN, Source

DEFAULT = Source("default", trust="user")


def origin(value: float, default: float) -> Source:
    return DEFAULT if value == default else GIVEN
