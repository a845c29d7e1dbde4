"""The only door to the checker. Whatever `check` lets pass, `mstcheck` has accepted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from mstcheck import check as checker
from mstcheck.check import rejection as rejection
from mstcheck.model import (
    Certificate,
    CutCertificate,
    CycleCertificate,
    Invalid,
    Reason,
    Refutation,
    need,
)
from mstcheck.points.complete import CompleteGraph
from mstcheck.points.pairs import PairCheck
from mstcheck.problems.clusters import check_clusters
from mstcheck.problems.evidence import Evidence, check_evidence
from mstcheck.problems.linkage import Merge, Mismatch, find_mismatch
from mstcheck.weights import Edge, Number
from mstcheck.wrappers.between import Between
from mstcheck.wrappers.cut import CutCheck, Decode
from mstcheck.wrappers.cut import merge_marks as merge_marks
from mstcheck.wrappers.cycle import Confirmed, judge
from mstcheck.wrappers.refutation import RefutationCheck
from mstcheck.wrappers.runner import Runner
from mstcheck.wrappers.same_edges import check_same_edges
from mstcheck.wrappers.storage import Allocate
from mstref.fast import policy
from mstref.model.claim import Claim
from mstref.model.edges import Edges
from mstref.model.graph import Graph, edges_of
from mstref.model.vertices import Indices
from mstref.model.weights.columns import Column, PackedColumn, keys_like
from mstref.model.weights.keys import faults
from mstref.model.weights.values import comparing
from mstref.oracle.problem import AnyProblem, Pairs
from mstref.support.errors import InternalError
from mstref.support.progress import stage

_GATHERED = 1 << 20  # Edges at a time.


def check(
    problem: AnyProblem,
    evidence: Certificate | Evidence,
    forest: Claim | None = None,
) -> None:
    """Raise Invalid unless the evidence holds for the whole problem.

    A cut certificate must also be about `forest`, if that is given.
    """
    n, maximum = problem.vertex_count, problem.maximum
    with stage("Checking"), comparing(), faults():
        if problem.links is not None or isinstance(evidence, CycleCertificate):
            need(isinstance(evidence, Certificate), Reason.OTHER_LINKS, "it is about no forest")
            entries, edges = None if forest is None else forest.entries(), edges_of(problem.graph)
            checker.check(n, edges, cast(Certificate, evidence), maximum, entries, problem.links)
        elif isinstance(evidence, CutCertificate):
            check_header(problem, evidence)
            problem.check_cut(evidence, forest)
        elif isinstance(evidence, Refutation):
            check_header(problem, evidence)
            refutation = RefutationCheck(evidence)
            refutation.finish(problem.between(refutation.pairs))
        else:
            check_evidence(n, edges_of(problem.graph), evidence, maximum)


def check_header(problem: AnyProblem, certificate: Certificate) -> None:
    """Raise Invalid unless the certificate is for a graph of this size, and for this direction."""
    checker.check_header(certificate, problem.vertex_count, problem.maximum, problem.links)


def confirm(
    problem: AnyProblem,
    evidence: CutCertificate | Refutation | Evidence,
    forest: Claim | None = None,
) -> None:
    """Check evidence of our own making."""
    with our_own():
        check(problem, evidence, forest)


def confirm_refuted(problem: AnyProblem, claim: Claim, witness: Refutation) -> Refutation:
    """Return a refutation of this very claim, whatever list the witness was found for."""
    refutation = replace(witness, edges=claim.entries())
    confirm(problem, refutation)
    return refutation


@contextmanager
def our_own() -> Iterator[None]:
    """Within the block the evidence is ours, so a rejection is an internal fault."""
    try:
        yield
    except Invalid as error:
        raise InternalError(f"the checker rejects the result: {error.message}.") from None


def confirm_clusters(forest: Sequence[Edge], labels: Sequence[int], witness: int | None) -> None:
    """Check our own clusters, given the edges of a forest that is confirmed as minimum."""
    with our_own():
        check_clusters(forest, labels, witness)


def linkage_mismatch(
    tree: Sequence[Edge],
    lengths: Sequence[Number],
    merges: Sequence[Merge],
    near: Callable[[Number, Number], bool],
    exact: bool,
) -> Mismatch | None:
    """Have a hierarchy compared with a tree that is confirmed as minimum."""
    with our_own():
        return find_mismatch(tree, lengths, merges, near, exact)


def judge_bare(graph: Graph, claim: Claim, maximum: bool) -> Indices | Refutation:
    """Run King's check. Return the ids of a minimum forest's edges, or a refutation."""
    with faults():
        found = judge(graph.vertex_count, list(edges_of(graph)), claim.entries(), maximum)
    return np.sort(np.array(found.forest, np.int64)) if isinstance(found, Confirmed) else found


def gather(pairs: Pairs, parts: Iterable[Edges], runner: Runner) -> Between:
    """Put these parts of a graph before the checker, which keeps the weights between the pairs."""
    between = Between(pairs)
    for edges in parts:
        for start in range(0, len(edges), _GATHERED):
            part = slice(start, start + _GATHERED)
            tails, heads = (np.ascontiguousarray(ends[part]) for ends in (edges.tails, edges.heads))
            between.feed(tails, heads, partial(_weights_at, edges.weights, start), runner)
    return between


def _weights_at(weights: Column, start: int, positions: Sequence[int]) -> Column:
    return weights.take(start + np.asarray(positions))


def cut_in_memory(graph: Graph, certificate: CutCertificate, forest: Claim | None) -> None:
    """Run the cut check on machine words, or else on the weights as Python objects."""
    n, edges = graph.vertex_count, edges_of(graph)
    in_words = isinstance(edges.weights, PackedColumn) or policy.compiled(len(edges))
    if not (in_words and _cut_on_arrays(edges, certificate, forest)):
        entries = None if forest is None else forest.entries()
        checker.check(n, edges, certificate, certificate.maximum, entries)


def cut_in_chunks(
    certificate: CutCertificate,
    weights: PackedColumn,
    runner: Runner,
    allocate: Allocate = np.zeros,
) -> CutCheck:
    """Start the cut check. `weights` are the certificate's, in the code of the edges to come."""
    lines = certificate.vertices, certificate.parents
    vertices, parents = (np.asarray(ends, None if len(ends) else np.int64) for ends in lines)
    n, maximum = certificate.vertex_count, certificate.maximum
    decode = cast(Decode, weights.code.decode)
    return CutCheck(n, vertices, parents, weights.keys, maximum, runner, allocate, decode)


def cut_on_points(
    points: CompleteGraph, certificate: CutCertificate, forest: Claim | None
) -> PairCheck:
    """Start the cut check over all pairs of points. It takes no weight from the certificate."""
    try:
        vertices = np.array(certificate.vertices, np.int64)
        parents = np.array(certificate.parents, np.int64)
    except OverflowError:
        raise Invalid(Reason.VERTEX_ORDER, f"a vertex is outside 1..{len(points)}") from None
    pairs = PairCheck(points, vertices, parents)
    if forest is not None:
        check_same_edges(list(certificate.edges), forest.entries())
    return pairs


def _cut_on_arrays(edges: Edges, certificate: CutCertificate, forest: Claim | None) -> bool:
    """Run the whole cut check on arrays. False means that they cannot hold these weights."""
    own = edges.weights.packed
    if own is None or (keys := keys_like(own, certificate.weights)) is None:
        return False
    claimed = None
    if forest is not None and forest.weights is not None:  # noqa: SIM102
        if (claimed := keys_like(own, forest.weights)) is None:
            return False
    cut = cut_in_chunks(certificate, PackedColumn(keys, own.code), policy.runner(len(edges)))
    cut.feed(edges.tails, edges.heads, own.keys)
    cut.finish()
    if forest is not None:
        cut.check_same_edges(forest.tails, forest.heads, claimed)
    return True
