"""The exit code of `compare` and `trace`."""

from collections.abc import Iterable

from mstcheck.cli import EXIT_CODES, INTERNAL_FAULT
from mstcheck.model import Outcome


def exit_code(outcomes: Iterable[str]) -> int:
    """Return 1 if an answer was refuted, or else 3 if an algorithm crashed. A skip is no error."""
    seen = set(outcomes)
    return (
        EXIT_CODES[Outcome.REFUTED]
        if Outcome.REFUTED in seen
        else INTERNAL_FAULT
        if "failed" in seen
        else 0
    )
