"""Matrices as text."""

import pytest

from mstref.model.graph import info_of
from tests.mstref.formats.samples import graph_of


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("0,1,2\n1,0,3\n2,3,0\n", [0, 1, 2]),
        ("-,1,2\n1,-,3\n2,3,-\n", [0, 1, 2]),
        ("3\n0 1 2\n1 0 3\n2 3 0\n", [0, 1, 2]),
        ("a,b,c\n0,1,2\n1,0,3\n2,3,0\n", "abc"),
        ("a 0 1 2\nb 1 0 3\nc 2 3 0\n", "abc"),
        ("  a b c\na 0 1 2\nb 1 0 3\nc 2 3 0\n", "abc"),
        ("Distances;;;\nkm;a;b;c\nc;2;3;0\nA;0;1,0;2\nb;1;0;3\n", "abc"),
        (",a,b,c\na\nb,1\nc,2,3\n", "abc"),
        (",a,b,c\na,,1,2\nb,,,3\nc,,,\n", "abc"),
        (",0,1,2\n0,0,1,2\n1,1,0,3\n2,2,3,0\n", [0, 1, 2]),
        (",10,20,30\n10,,1,2\n20,1,,3\n30,2,3,\n", [10, 20, 30]),
    ],
)
def test_a_matrix_gives_its_entries(tmp_path, text, names):
    graph, (a, b, c) = graph_of(tmp_path, text), names
    assert list(graph.vertices) == list(names)
    assert {(*sorted(edge[:2]), edge[2]) for edge in graph.edges} == {
        (a, b, 1),
        (a, c, 2),
        (b, c, 3),
    }
    assert info_of(graph).mirrored


def test_a_blank_diagonal_does_not_make_weights_into_labels(tmp_path):
    graph = graph_of(tmp_path, ",9,2,4\n9,,3,5\n2,3,,6\n4,5,6,\n")
    assert (graph.vertices, graph.edge(0)) == (range(4), (0, 1, 9))


def test_only_an_asymmetric_matrix_gets_the_warning(tmp_path):
    assert graph_of(tmp_path, "0 1/2\n0.5 0\n", format="matrix").notes == ()
    assert "not symmetric" in graph_of(tmp_path, "0 1\n2 0\n", format="matrix").notes[0]
