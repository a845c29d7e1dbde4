"""The reduction of required and forbidden links to a plain minimum forest."""

import itertools

import pytest

from mstcheck.check import check
from mstcheck.links import LinkSet, Reduction, changed, lowered, plain, reason_of
from mstcheck.model import (
    ROOT,
    CutCertificate,
    CycleCertificate,
    Invalid,
    Links,
    Reason,
    Refutation,
)

EDGES = [(0, 1, 1), (1, 0, 4), (1, 2, 2), (0, 2, 3)]
CHOICES = [[], [(1, 0, None)], [(0, 1, 4)], [(2, 0, 3), (0, 1, 1)]]


def named(links):
    return {e for e in EDGES for u, v, w in links if {u, v} == {*e[:2]} and w in (None, e[2])}


def test_a_link_names_the_edges_between_its_ends_that_have_its_weight():
    links = LinkSet([(1, 0, 4), (0, 1, 6), (2, 3, None)])
    assert [w for w in (None, 3, 4, 4.0, 5, 6) if (0, 1, w) in links] == [4, 4.0, 6]
    assert (3, 2, 9) in links and (3, 2, None) in links and (0, 2, 4) not in links


@pytest.mark.parametrize("maximum", [False, True])
@pytest.mark.parametrize("required", CHOICES)
def test_only_the_best_tree_that_respects_the_links_is_confirmed(required, maximum):
    for forbidden in ([], [(0, 1, 4)], [(2, 1, None)]):
        links, must = Links(required, forbidden), named(required) - named(forbidden)
        trees = [(a, b) for a, b in itertools.combinations(EDGES, 2) if {*a[:2]} != {*b[:2]}]
        best = max(
            (tree for tree in trees if not named(forbidden) & {*tree}),
            key=lambda tree: (len(must & {*tree}), sum(w if maximum else -w for *_, w in tree)),
        )
        for tree in trees:
            certificate = CycleCertificate(3, maximum, tree, links=links)
            if tree == best:
                check(3, EDGES, certificate, maximum, links=links)
            else:
                with pytest.raises(Invalid):
                    check(3, EDGES, certificate, maximum, links=links)


def test_two_lists_of_links_agree_if_they_treat_each_edge_alike():
    lists = list(itertools.product(CHOICES, repeat=2))
    for one, other in itertools.product(lists, repeat=2):
        meanings = [(named(must) - named(never), named(never)) for must, never in (one, other)]
        edges = Reduction(Links(*one), False).agreeing(Reduction(Links(*other), False), EDGES)
        if meanings[0] == meanings[1]:
            assert list(edges) == EDGES
        else:
            with pytest.raises(Invalid, match="other links"):
                list(edges)


def test_a_lifted_edge_says_if_it_is_required_and_can_be_lowered_again():
    reduction = Reduction(Links([(0, 1, None)]), False)
    edges = [(0, 1, 4), (1, 2, 2), (0, 1, None)]
    lifted = list(map(reduction.lifted, edges))
    assert [str(weight) for _, _, weight in lifted] == ["4, required", "2", "None"]
    assert list(map(lowered, lifted)) == edges and plain(7) == 7


@pytest.mark.parametrize(
    ("reason", "fault", "added", "renamed"),
    [
        ("unknown-edge", (1, 0, 9), None, "forbidden-edge"),
        ("unknown-edge", (1, 2, 5), None, None),
        ("unknown-edge", None, None, None),
        ("wrong-weight", (1, 0, 5), (0, 1, 6), "forbidden-edge"),
        ("wrong-weight", (1, 0, 9), (0, 1, 6), None),
        ("wrong-weight", None, (2, 3, 1), None),
        ("cycle", (0, 1, 5), (2, 3, 1), None),
        ("not-spanning", None, (2, 3, 1), "missing-required"),
        ("not-spanning", None, (1, 2, 1), None),
        ("lighter-edge", (0, 1, 5), (2, 3, 1), "missing-required"),
        ("lighter-edge", (2, 3, 5), (2, 3, 1), None),
        ("lighter-edge", (0, 1, 5), (1, 2, 1), None),
    ],
)
def test_a_refutation_is_renamed_if_a_link_is_its_cause(reason, fault, added, renamed):
    parts = 4, False, [], Reason(reason), fault, [added, (0, 3, 1)] if added else []
    links = Links([(3, 2, None)], [(0, 1, 5)])
    assert reason_of(Refutation(*parts, links=links)) == (renamed or reason)
    assert reason_of(Refutation(*parts)) == reason


def test_each_edge_of_each_kind_of_certificate_is_changed():
    def certificates(a, b, c, links):
        yield CutCertificate(3, False, [0, 1, 2], [ROOT, 0, 1], [a, b], links=links)
        yield CycleCertificate(4, False, [(0, 1, a)], links=links)
        for fault in (None, (1, 2, b)):
            yield Refutation(4, False, [(0, 1, a)], Reason.CYCLE, fault, [(0, 2, c)], links=links)

    for before, after in zip(
        certificates(1, 2, 3, None), certificates(-1, -2, -3, Links()), strict=True
    ):
        assert changed(before, lambda edge: (*edge[:2], -edge[2]), Links()) == after


@pytest.mark.parametrize(
    ("parents", "weights"),
    [([ROOT, 0], []), ([ROOT, 0], [1, 2]), ([ROOT], []), ([ROOT, 0, 0], [1, 2]), ([ROOT, -2], [])],
)
def test_a_cut_certificate_must_have_one_weight_for_each_edge(parents, weights):
    with pytest.raises(Invalid, match="one weight for each edge"):
        changed(CutCertificate(2, False, [0, 1], parents, weights), lowered, None)
