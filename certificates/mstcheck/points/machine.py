"""What a caller may lend the checks: threads, a compiler and advice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeVar

from mstcheck.points.coordinates import Points
from mstcheck.wrappers.runner import INTERPRETED, Runner

_F = TypeVar("_F", bound=Callable[..., object])


class Compiler(Protocol):
    def __call__(self, loop: _F, /) -> _F:
        """Return a faster form of one of the checker's functions. It must not reorder sums."""


@dataclass(frozen=True)
class Machine:
    """Both parts are trusted. Without a compiler, NumPy does the loops' work."""

    runner: Runner = INTERPRETED
    compiler: Compiler | None = None


class Advice(Protocol):
    """Not trusted: bad advice costs only time."""

    @property
    def leaf(self) -> int:
        """How many points the smallest boxes hold."""

    def arranged(self, points: Points) -> Points:
        """Return these points so that each aligned run of leaf × 2**k of them lies close."""

    def core_neighbours(self) -> Points:
        """Return for each point the one at its core distance."""
