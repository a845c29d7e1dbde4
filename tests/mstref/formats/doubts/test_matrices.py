"""Matrices with entries that are no distances, and --absent."""

import io
import random

import numpy as np
import pandas as pd
import pytest

import mstref
from mstref import InputError, scale
from tests.mstref.formats.samples import claim_of, graph_of, saved


def ring(gap, weights=(3, 2, 5, 6)):
    """The ring of four edges, with `gap` for the two others."""
    a, b, c, d = weights
    return [[0, a, gap, d], [a, 0, b, gap], [gap, b, 0, c], [d, gap, c, 0]]


def labelled(matrix, names):
    return [["", *names], *([name, *row] for name, row in zip(names, matrix, strict=True))]


def as_text(matrix):
    return "".join(",".join(map(str, row)) + "\n" for row in matrix)


def as_npy(matrix):
    np.save(file := io.BytesIO(), np.array(matrix))
    return file.getvalue()


def as_pajek(matrix):
    return "*Vertices 4\n*Matrix\n" + as_text(matrix).replace(",", " ")


def as_mtx(matrix):
    entries = "".join(f"{it}\n" for row in matrix for it in row)
    return f"%%MatrixMarket matrix array real general\n4 4\n{entries}"


@pytest.mark.parametrize("gap", [-1, -999, 99, 9999, 999.9, 10**6, 2**31 - 1, 123456, 1e30])
@pytest.mark.parametrize("form", [as_text, as_npy, as_mtx, as_pajek, np.array, pd.DataFrame])
def test_a_value_for_no_edge_is_doubted_until_it_is_named(tmp_path, gap, form):
    def solved(**options):
        if form in (np.array, pd.DataFrame):
            return mstref.minimum_spanning_forest(form(ring(gap)), strict=True, **options)
        graph = graph_of(tmp_path, form(ring(gap)), strict=True, **options)
        return mstref.minimum_spanning_forest(graph)

    with pytest.raises(InputError, match="absent"):
        solved()
    forest = solved(absent=gap)
    assert (forest.weight, forest.graph.edge_count) == (10, 8)


@pytest.mark.parametrize(
    "matrix",
    [
        ring(9),
        ring(99, (40, 60, 75, 80)),
        ring(1000, (400, 600, 750, 800)),
        ring(-1, (1, 1, 1, 1)),
        ring(-1, (3, -2, 5, 6)),
        ring("inf"),
        ring(1, (1, 1, 1, 1)),
        [[0, 1, 1, 2], [1, 0, 1, 2], [1, 1, 0, 3], [2, 2, 3, 0]],
        labelled(ring(4, (9, 2, 5, 6)), ["BP", "Eni", "Shell", "Total"]),
    ],
)
def test_an_ordinary_matrix_gets_no_warning(tmp_path, matrix):
    assert graph_of(tmp_path, as_text(matrix), strict=True).edge_count == 12


def test_totals_are_found_without_their_label(tmp_path):
    matrix = [[0, 5, 7, 12], [5, 0, 2, 7], [7, 2, 0, 9], [12, 7, 9, 28]]
    assert "totals" in graph_of(tmp_path, as_text(matrix)).warnings[0]


def test_totals_may_come_first(tmp_path):
    matrix = [[28, 12, 7, 9], [12, 0, 5, 7], [7, 5, 0, 2], [9, 7, 2, 0]]
    assert "totals" in graph_of(tmp_path, as_text(labelled(matrix, ["Sum", *"abc"]))).warnings[0]


def test_absent_may_be_nan_or_a_narrow_float():
    for gap, dtype in ((float("nan"), float), (99.9, np.float32)):
        assert mstref.minimum_spanning_forest(np.array(ring(gap), dtype), absent=gap).weight == 10


def test_absent_drops_a_claimed_matrixs_entries_but_no_listed_edge(tmp_path):
    graph, tree = graph_of(tmp_path, as_text(ring(-1)), absent=-1), ring(-1, (3, 2, 5, -1))
    assert mstref.verify(graph, claim_of(tmp_path, graph, as_text(tree), absent="-1"))
    listed = claim_of(tmp_path, graph, "0 1 3\n1 2 2\n2 3 5\n0 2 -1\n", absent="-1")
    assert mstref.verify(graph, listed).reason == "unknown-edge"


@pytest.mark.parametrize("engine", ["stream", "external"])
@pytest.mark.parametrize("start", ["", "p sp 40 60\n"])
def test_an_engine_drops_absent_edges_but_no_vertex(tmp_path, monkeypatch, engine, start):
    pytest.importorskip("numba")
    monkeypatch.setattr("mstref.formats.bulk.batches.BLOCK", 20)
    rng, line = random.Random(1), "a {} {} {}\n" if start else "v{} v{} {}\n"
    edges = [(*rng.sample(range(1, 41), 2), rng.choice([-1, -1, 2, 0.5])) for _ in range(60)]
    path = saved(tmp_path, start + "".join(line.format(*edge) for edge in edges))
    graph, forest = mstref.read(path, absent=-1), scale.solve(path, engine, absent=-1)
    assert [w for _, _, w in graph.edges] == [w for _, _, w in edges if w != -1]
    assert list(forest.graph.vertices) == list(graph.vertices) == list(mstref.read(path).vertices)
    assert forest.edge_ids == mstref.minimum_spanning_forest(graph).edge_ids
    assert scale.verify(path, list(forest.edge_ids), engine, absent=-1)
