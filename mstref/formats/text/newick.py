"""Newick, in which every vertex is named, the inner ones too. A forest is one tree a line.

Some programs, such as GrapeTree, leave an inner vertex unnamed and hang its name on a leaf at
distance 0. That is read as the same tree.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.parsed import Parsed
from mstref.formats.registry import FORMATS
from mstref.formats.text.collector import Collector
from mstref.formats.written import Written
from mstref.model.graph import number_of_vertex
from mstref.model.vertices import number_vertices
from mstref.support.output import FilePath, write_lines

_TOKEN = re.compile(r"\[[^\]]*+\]|([(),:;])|'((?>[^']|'')*+)'|([^\s(),:;\[\]']+)|(\S)")
# A first tree of one vertex may come before it, and a first bracket closes on a name or a length.
_START = re.compile(r"(\[&[RU]\]\s*)?(?>[^\s(),:;]+;\s*)*+\([^)]*+\)\s*[^\s(),;]")
_BARE = re.compile(r"[A-Za-z0-9.+-]+")
_ZERO = re.compile(r"[+-]?(0+\.?0*|\.0+)([eE][+-]?[0-9]+)?")
_UNSPELLABLE = re.compile(r"[\x00-\x1f\ud800-\udfff\ufeff]|^$")


@dataclass(eq=False)
class _Node:
    line: int
    name: str | None = None
    length: str | None = None
    children: list["_Node"] = field(default_factory=list)


def is_newick(source: Source) -> bool:
    """Say whether the file is trees, rather than printed tuples, which also open with a bracket."""
    text = source.sample.strip()
    if source.ending in FORMATS["newick"].endings:
        return ";" in text or text.startswith("(")
    return bool(_START.match(text)) and text.endswith(";")


def read(source: Source) -> Parsed:
    edges, names = Collector(source), dict[str, None]()
    for node in _nodes(source):
        if node.name is None:
            _take_name_of_leaf(source, node)
        elif node.name in names:
            raise source.error(f"two vertices are named {quote(node.name)}", node.line)
        names[str(node.name)] = None
        for child in node.children:
            edges.add(child.line, str(node.name), str(child.name), child.length)
    parsed = replace(edges.finish(), directions="undirected")
    if len(parsed.names) == len(names):
        return parsed
    # A tree of one vertex has no edge to name it.
    every, numbers = number_vertices([*parsed.names, *map(name_of, names)])
    return replace(parsed, names=every, tails=numbers[parsed.tails], heads=numbers[parsed.heads])


def _take_name_of_leaf(source: Source, node: _Node) -> None:
    twins = (it for it in node.children if _ZERO.fullmatch(it.length or ""))
    if (twin := next(twins, None)) is None:
        raise source.error(
            "a vertex has no name. A spanning tree in Newick names every vertex, the inner ones "
            "too. A dendrogram or a phylogeny is not one",
            node.line,
        )
    node.name = twin.name
    node.children.remove(twin)


def _nodes(source: Source) -> Iterator[_Node]:
    """Yield every vertex, after its children."""
    above: list[_Node] = []
    node, last, line = _Node(1), ";", 1
    for line, mark, word in _tokens(source):
        if mark == "(" and last in "(,;":
            above.append(node)
            node = _Node(line)
        elif not mark and last in "(,;)":
            node.name, node.line = word, line
        elif not mark and last == ":":
            node.length = word
        elif mark == ":" and last != ":" and node.length is None:
            pass
        elif last != ":" and mark in ((",", ")") if above else (";",)):
            yield node
            if above:
                above[-1].children.append(node)
            node = above.pop() if mark == ")" else _Node(line)
        else:
            raise source.error(f"{quote(mark or word)} has no place here in Newick", line)
        last = mark or "word"
    if last != ";":
        raise source.error('the last tree does not end with ";". Is the file cut off?', line)


def _tokens(source: Source) -> Iterator[tuple[int, str, str]]:
    """Yield each mark or word with its line. Comments are passed over."""
    text, line, done, graph = "".join(source.pieces()), 1, 0, source.claim_of
    for match in _TOKEN.finditer(text):
        line, done = line + text.count("\n", done, match.start()), match.start()
        mark, quoted, bare, stray = match.groups()
        if stray:
            raise source.error(f"the mark {stray} is not one of a pair", line)
        if mark:
            yield line, mark, ""
        elif quoted is not None:
            yield line, "", quoted.replace("''", "'")
        elif bare:
            # By the standard an underscore is a space, but most programs mean an underscore.
            spaced = bare.replace("_", " ")
            if graph and spaced != bare and number_of_vertex(graph, bare) is None:
                bare = bare if number_of_vertex(graph, spaced) is None else spaced
            yield line, "", bare


def write(graph: Written, path: FilePath) -> None:
    names = graph.spelt(partial(_label, graph))
    around: list[list[tuple[int, str]]] = [[] for _ in range(len(names))]
    for u, v, weight in graph.edges():
        around[u].append((v, weight))
        around[v].append((u, weight))
    seen = bytearray(len(names))
    trees = [_tree(root, names, around, seen) for root in range(len(names)) if not seen[root]]
    if graph.edge_count != len(names) - len(trees):
        raise graph.refusal("Newick holds only trees, and this graph has a cycle")
    write_lines(path, trees)


def _tree(
    root: int, names: Sequence[int | str], around: list[list[tuple[int, str]]], seen: bytearray
) -> str:
    """Return the line for the root's tree, and mark its vertices as seen."""
    parts: list[str] = []
    seen[root] = True
    waiting = [("", root, ";\n")]  # The text before a subtree, its root or -1, and the text after.
    while waiting:
        before, vertex, after = waiting.pop()
        parts.append(before)
        if vertex < 0:
            continue
        children = [(other, weight) for other, weight in around[vertex] if not seen[other]]
        waiting.append((f"{')' * bool(children)}{names[vertex]}{after}", -1, ""))
        for k, (child, weight) in reversed(list(enumerate(children))):
            seen[child] = True
            waiting.append(("," if k else "(", child, f":{weight}"))
    return "".join(parts)


def _label(graph: Written, name: int | str) -> str:
    if _UNSPELLABLE.search(text := str(name)):
        raise graph.refusal(f"Newick cannot keep the name {quote(text)}. JSON can")
    return text if _BARE.fullmatch(text) else "'" + text.replace("'", "''") + "'"
