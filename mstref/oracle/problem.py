"""What the oracle asks of a problem: a graph in memory, a stream of edges, or a set of points."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Generic, Protocol, TypeAlias, TypeVar

from mstcheck.model import Certificate, CutCertificate, Links
from mstcheck.weights import Number
from mstcheck.wrappers.between import Between
from mstref.formats.certificates import as_certificate
from mstref.model.claim import Claim
from mstref.model.finding import given
from mstref.model.graph import Graph
from mstref.model.weights.values import Weight, total

Pairs: TypeAlias = Sequence[tuple[int, int]]  # Of vertices, which need not exist.


class Certified(Protocol):
    @property
    def certificate(self) -> CutCertificate: ...


Answer = TypeVar("Answer", bound=Certified, covariant=True)


@dataclass(frozen=True, eq=False)
class Proposal(Generic[Answer]):
    """A solver's answer, with what the checker is to see of it."""

    answer: Answer
    certificate: CutCertificate
    forest: Claim | None  # The answer's edges, unless it is read off the certificate itself.


@dataclass(frozen=True)
class Terms:
    """How verdicts speak of a problem. A remark is a line of its own, and may be empty."""

    answer: str = "forest"
    subject: str = "the graph"
    heavier: str = "heavier"
    pairs: str = ""  # How many pairs were covered, where edges are not counted.
    on_weights: str = ""  # A remark under a message that shows weights,
    on_claimed_weights: str = ""  # one on a claim that has weights,
    on_reading: str = ""  # and one on how much was read.
    drawable: bool = True
    length: Callable[[Weight], Weight] = given  # What a picture shows for a weight.


@dataclass(frozen=True)
class Excess:
    """How much worse a forest is than the optimum. If `amount` is rounded, `bound` is above it."""

    amount: Weight | None
    bound: Fraction | None = None


@dataclass(frozen=True)
class Gap:
    """How far a spanning forest is from a minimum one, as far as that can be said."""

    excess: Excess = Excess(None)
    weight: Excess = Excess(None)  # Its total,
    optimum: Excess = Excess(None)  # a minimum forest's,
    gain: Excess = Excess(None)  # and what the best swap gains.
    swaps: int | None = None


class Problem(Protocol[Answer]):
    """A graph and a direction. `between` and `check_cut` are trusted, and the rest proposes.

    Two more things are taken on trust: that a proposal's `forest` is its answer's edges, and, under
    a tolerance, that `around` returns only edges of the graph and `excess` adds rightly.
    """

    maximum: bool

    @property
    def graph(self) -> Graph:
        """The vertices, and the edges too if they are in memory."""

    @property
    def vertex_count(self) -> int:
        return self.graph.vertex_count

    @property
    def terms(self) -> Terms:
        return Terms()

    @property
    def links(self) -> Links | None:
        """The required and forbidden edges, if there are such."""
        return None

    def claim(self, read: Callable[[Graph], Claim]) -> Claim:
        """Return the claim that `read` makes of its input, given the graph."""
        return read(self.graph)

    def certificate(self, given: object) -> Certificate:
        """Return the certificate in a file or an object, or raise Invalid."""
        return as_certificate(given)

    def proposals(self) -> Iterator[Proposal[Answer]]:
        """Yield a minimum forest and, each time that the checker rejects it, any better try."""

    def around(self, claim: Claim) -> Graph:
        """Return a graph in memory in which the claim is minimum exactly if it is in the whole."""

    def between(self, pairs: Pairs) -> Between:
        """Have the checker, by way of `confirm`, gather the weights between a few pairs."""

    def check_cut(self, certificate: CutCertificate, forest: Claim | None) -> None:
        """Put every edge before the checker, by way of `confirm`. Raise Invalid if it objects."""

    def excess(self, more: list[Number], less: list[Number]) -> Excess:
        """Return by how much edges of the first weights exceed edges of the second."""
        negated = [w.copy_negate() if isinstance(w, Decimal) else -w for w in less]
        return Excess(total([*more, *negated]))


AnyProblem: TypeAlias = Problem[Certified]
