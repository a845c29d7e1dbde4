"""Build evidence about a claim on the compiled route. None of it is trusted.

A claim that is a forest of the graph gets a cut certificate. Where the checker rejects that, the
edge that fails gives a refutation. Any other claim, and a small one, is left to King's check.
"""

from functools import partial
from typing import cast

import numpy as np

from mstcheck.advice.inquiry import inquire
from mstcheck.model import REASONS, ROOT, CutCertificate, Invalid, Reason, Refutation, pair
from mstcheck.weights import Edge, equal, order
from mstref.fast import policy
from mstref.model.claim import Claim
from mstref.model.graph import Graph, edges_of, ends_of, weights_of
from mstref.model.vertices import Indices
from mstref.model.weights.columns import PackedColumn, keys_like
from mstref.oracle.certify import certify_on_arrays


def propose(graph: Graph, claim: Claim, maximum: bool) -> CutCertificate | Refutation | None:
    """Return evidence about the claim, or None to have it judged as a bare forest."""
    if not policy.compiled(graph.edge_count) or (own := weights_of(graph).packed) is None:
        return None
    ids = _matched(graph, own, claim, maximum)
    if ids is not None and (certificate := certify_on_arrays(graph, own, ids, maximum)):
        return certificate
    # An unknown edge, a wrong weight or a cycle shows among the claimed pairs alone.
    edges = edges_of(graph).take(_on_pairs(graph, claim))
    found = inquire(graph.vertex_count, list(edges), claim.entries(), maximum)
    return found if isinstance(found, Refutation) and found.reason in REASONS[:3] else None


def claimed_ids(graph: Graph, claim: Claim) -> Indices:
    """Return the ids of the edges that the entries of a claimed forest can stand for."""
    ids = _on_pairs(graph, claim)
    if claim.weights is None:
        return ids
    pairs = map(pair, claim.tails.tolist(), claim.heads.tolist())
    stated, edges = dict(zip(pairs, claim.weights, strict=True)), edges_of(graph).take(ids)
    return ids.take(np.flatnonzero([equal(w, stated[pair(u, v)]) for u, v, w in edges]))


def refute(
    graph: Graph, claim: Claim, certificate: CutCertificate, rejection: Invalid
) -> Refutation | None:
    """Return what is wrong with a claim whose certificate was rejected, if that shows it."""
    from mstref.fast.claims import first_unspanned

    n, edges = graph.vertex_count, edges_of(graph)
    refutation = partial(Refutation, n, certificate.maximum, claim.entries())
    if (edge := first_unspanned(n, ends_of(graph), (claim.tails, claim.heads))) >= 0:
        return refutation(Reason.NOT_SPANNING, graph_edges=list(edges.take(np.array([edge]))))
    if rejection.reason != Reason.LIGHTER_EDGE or not rejection.edge or rejection.edge[2] is None:
        return None
    add = cast(Edge, rejection.edge)
    cycle, drop = _cycle_through(certificate, add)
    return refutation(Reason.LIGHTER_EDGE, drop, [add], cycle)


def _on_pairs(graph: Graph, claim: Claim) -> Indices:
    """Return the ids of the edges whose ends some entry joins."""
    n, edges = graph.vertex_count, edges_of(graph)

    def codes(tails: Indices, heads: Indices) -> Indices:
        return np.minimum(tails, heads).astype(np.int64) * n + np.maximum(tails, heads)

    known = np.maximum(claim.tails, claim.heads) < n
    wanted = codes(claim.tails[known], claim.heads[known])
    return np.flatnonzero(np.isin(codes(edges.tails, edges.heads), wanted))


def _matched(graph: Graph, own: PackedColumn, claim: Claim, maximum: bool) -> Indices | None:
    from mstref.fast.claims import match_arrays

    if claim.positions is not None:
        return claim.positions
    keys = None if claim.weights is None else keys_like(own, claim.weights)
    if max(claim.tails.max(initial=0), claim.heads.max(initial=0)) >= graph.vertex_count:
        return None
    if claim.weights is not None and keys is None:
        return None
    edges = (*ends_of(graph), own.keys)
    return match_arrays(graph.vertex_count, edges, (claim.tails, claim.heads, keys), maximum)


def _cycle_through(certificate: CutCertificate, edge: Edge) -> tuple[list[int], Edge]:
    """Return the tree path between an edge's ends, and a heaviest edge on it."""
    vertices, parents = np.asarray(certificate.vertices), np.asarray(certificate.parents)
    position, line = np.argsort(vertices), np.cumsum(parents != ROOT) - 1
    from_u, from_v = [edge[0]], [edge[1]]
    steps: list[Edge] = []
    while from_u[-1] != from_v[-1]:
        # A parent is listed earlier, so the later of two vertices is not their common ancestor.
        side = from_u if position[from_u[-1]] > position[from_v[-1]] else from_v
        at = position[side[-1]]
        side.append(int(parents[at]))
        steps.append((side[-2], side[-1], certificate.weights[line[at]]))
    lighter, heaviest = order(certificate.maximum), steps[0]
    for step in steps:
        heaviest = step if lighter(heaviest[2], step[2]) else heaviest
    return from_u + from_v[-2::-1], heaviest
