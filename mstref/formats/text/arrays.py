"""A claimed forest as a list of numbers: each vertex's parent, or the ids of its edges."""

import re
from collections.abc import Hashable, Iterator

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import number_or_name
from mstref.formats.tables.rows import is_comment
from mstref.model.claim import Claim
from mstref.model.graph import Graph
from mstref.model.vertices import number_vertices

_WORD = re.compile(r'"([^"]*)"|([^\s,;\[\]]+)')
_NO_PARENT = ("-1", "-9999", "-", "none", "null", "nil", "na", "nan")


def read_edge_ids(source: Source, graph: Graph) -> Claim:
    """Read positions in the graph's edge list, counted from 0."""
    entries, count = list(_entries(source)), graph.edge_count
    ids = [entry for _, entry in entries if isinstance(entry, int)]
    for line, entry in entries:
        if not isinstance(entry, int):
            raise source.error(f"the edge id {quote(entry)} is not a whole number", line)
        if not 0 <= entry < count:
            cause = f"there is no edge {entry}: the graph has {count:,}, counted from 0."
            if min(ids) > 0 and max(ids) == count:
                cause += " The numbering looks off by one: take 1 from every id."
            raise source.error(cause, line)
    return Claim.of_positions(graph, ids)


def read_parents(source: Source, graph: Graph) -> Claim:
    """Read one parent for each vertex, in the graph's order and by the graph's names.

    A root has itself as its parent, or a word such as -1 that names no vertex.
    """
    entries, names = list(_entries(source)), graph.vertices
    if entries and len(entries) != len(names):
        cause = f"it lists {len(entries):,} parents, but the graph has {len(names):,} vertices."
        if len(entries) == len(names) + 1:
            cause += " If the numbering is off by one, drop the unused first entry."
        raise source.error(cause)
    known = set(map(str, names))
    parents = [parent for _, parent in entries]
    # Where the vertices are 1..n, a parent 0 marks a root, unless the roots are marked otherwise.
    marks = {str(p) for p in parents if str(p).lower() in _NO_PARENT} - known
    marks = marks or {"0"} - known
    if isinstance(names, range) and (shift := _shift(names, parents, marks)):
        raise source.error(
            f"the graph's vertices are {names[0]}..{names[-1]}, so the numbering looks off by one: "
            f"{'take 1 from' if shift > 0 else 'add 1 to'} every parent"
        )
    ends: list[Hashable] = []
    for name, parent in zip(names, parents, strict=False):
        if str(parent) not in marks and str(parent) != str(name):
            ends += name, parent
    used, numbers = number_vertices(ends)
    claim = Claim.of_names(graph, used, numbers[0::2], numbers[1::2], None, as_text=True)
    # Two vertices that are each other's parent make a cycle, not one edge listed both ways.
    return Claim(claim.tails, claim.heads, None, claim.unknown, may_mirror=False)


def _shift(names: range, parents: list[int | str], marks: set[str]) -> int:
    """Return 1 or -1 if the parents fall outside the vertices by just that, and otherwise 0."""
    numbers = [p for p in parents if isinstance(p, int) and str(p) not in marks]
    if not all(number in names for number in numbers):
        for shift in (1, -1):
            if all(number - shift in names for number in numbers):
                return shift
    return 0


def _entries(source: Source) -> Iterator[tuple[int | None, int | str]]:
    """Yield each entry with its line. They may be a row, a column, a JSON list or a .npy array."""
    if source.head.startswith(b"\x93NUMPY"):
        from mstref.formats.files.numpy_files import load_array

        array = load_array(source)
        if array.ndim != 1:
            raise source.error(f"expected a one-dimensional array, not one of shape {array.shape}")
        yield from ((None, number_or_name(str(value))) for value in array.tolist())
        return
    first = True
    for number, line in source.lines():
        if is_comment(source, line) or not line.strip():
            continue
        if first and re.fullmatch(r"\W*(parents?|pred\w*|(edge\W?_?)?ids?|edges?)\W*", line, re.I):
            first = False
            continue
        first = False
        yield from (
            (number, number_or_name(quoted or bare)) for quoted, bare in _WORD.findall(line)
        )
