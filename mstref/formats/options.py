"""What a user can say about how a graph is to be read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadOptions:
    """Each field is a command's flag and a keyword of `read`. None leaves it to the reader."""

    format: str | None = None
    source: str | None = None
    target: str | None = None
    weight: str | None = None
    zero: str | None = None  # "edge" or "absent"
    absent: str | None = None  # The value that means no edge, as it is written.
    strict: bool = False  # Whether a warning is an error.
    sheet: str | None = None  # Of a workbook.


def as_written(value: object) -> str | None:
    """Return a keyword's value as it would be typed after a flag."""
    return None if value is None else str(value)
