"""The Problem Based Benchmark Suite's edge arrays and adjacency graphs. Vertices count from 0."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from mstref.formats.files.source import Source
from mstref.formats.numbers import BadWord
from mstref.formats.parsed import Parsed
from mstref.formats.text.collector import (
    BATCH,
    Collector,
    Weights,
    check_count,
    count_of,
    vertex_numbers,
)

_Words = Iterator[tuple[int, str]]


def read(source: Source) -> Parsed:
    lines = ((number, line) for number, line in source.lines() if not line.lstrip().startswith("#"))
    words = ((number, word) for number, line in lines for word in line.split())
    line, kind = next(words, (1, ""))
    weighted = kind.lower().startswith("weighted")
    match kind.lower().removeprefix("weighted"):
        case "edgearray":
            return _edge_array(source, words, weighted)
        case "adjacencygraph":
            return _adjacency(source, words, weighted)
    raise source.error("expected EdgeArray or AdjacencyGraph, with or without Weighted", line)


def _edge_array(source: Source, words: _Words, weighted: bool) -> Parsed:
    edges, width = Collector(source, range(10**18)), 2 + weighted
    while edge := list(islice(words, width)):
        if len(edge) < width or edge[0][0] != edge[-1][0]:
            raise source.error(f"expected {width} numbers for an edge", edge[0][0])
        edges.add(*edge[0], edge[1][1], edge[2][1] if weighted else None)
    parsed = edges.finish()
    n = int(max(parsed.tails.max(initial=-1), parsed.heads.max(initial=-1))) + 1
    source.require_room(n)
    return replace(parsed, names=range(n))


def _adjacency(source: Source, words: _Words, weighted: bool) -> Parsed:
    """Read n, m, where each vertex's arcs begin, the arcs' heads, and then their weights."""
    sizes = [next(words, (None, "")) for _ in range(2)]
    n, m = (count_of(source, word, "a size", line) for line, word in sizes)
    line = sizes[1][0]
    source.require_room(n, m, line)
    offsets = _integers(source, words, n, m + 1, "offset")
    heads = _integers(source, words, m, n, "vertex")
    weights = Weights(source)
    for number, word in words:
        weights.extend(number, [word])
    found = len(offsets) + len(heads) + weights.count
    check_count(source, n + m + m * weighted, found, "numbers after its sizes", line)
    degrees = np.diff(offsets, append=m)
    if (degrees < 0).any() or degrees.sum() != m:
        raise source.error("the offsets must start at 0, and never fall")
    tails = np.repeat(np.arange(n), degrees)
    return Parsed(range(n), tails, heads, weights.finish() if weighted else None, mirrored=True)


def _integers(
    source: Source, words: _Words, count: int, bound: int, what: str
) -> NDArray[np.int64]:
    parts, wanted = [np.zeros(0, np.int64)], islice(words, count)
    while batch := list(islice(wanted, BATCH)):
        try:
            parts.append(vertex_numbers([word for _, word in batch], range(bound)).astype(np.int64))
        except BadWord as error:
            cause = str(error).replace("vertex", what, 1)
            raise source.error(cause, batch[error.position][0]) from None
    return np.concatenate(parts)
