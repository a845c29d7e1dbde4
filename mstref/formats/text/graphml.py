"""GraphML, streamed through expat. A document that declares entities is refused."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from xml.parsers import expat

from mstcheck.weights import quote
from mstref.formats.files.source import Source
from mstref.formats.names import name_of
from mstref.formats.parsed import Aliases, Parsed
from mstref.formats.text.attributes import (
    Attributes,
    coordinates_of,
    declared_graph,
    put,
    with_labels,
)
from mstref.formats.written import Written
from mstref.support.errors import InputError
from mstref.support.output import FilePath, write_lines

_OWN_ENCODING = re.compile(rb"<\?xml[^>]*encoding=.(?!utf|us-ascii)", re.IGNORECASE)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {ord(c): f"&#{ord(c)};" for c in '&<>"\t\n\r\ufeff'}


def read(source: Source) -> Parsed:
    document = _Document(source)
    parts: Iterable[str | bytes] = (
        source.chunks if _OWN_ENCODING.match(source.head) else source.pieces()
    )
    try:
        for index, part in enumerate(parts):
            document.parser.Parse(part if index else part.lstrip(), False)
        document.parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        raise source.error(cause, error.lineno) from None
    except InputError:
        raise
    except (LookupError, ValueError) as error:
        raise source.error(f"its declared encoding cannot be read ({error}). Use UTF-8") from None
    return document.finish()


def write(graph: Written, path: FilePath) -> None:
    for name in map(str, graph.names):
        if _NOT_XML.search(name):
            raise graph.refusal(f"XML cannot hold the name {quote(name)}. JSON can")
    names = [str(name).translate(_ESCAPES) for name in graph.names]
    kinds = {_type_of(weight) for _, _, weight in graph.edges()}
    kind = next((kind for kind in ("string", "double") if kind in kinds), "long")

    def lines() -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8"?>\n'
        yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        yield f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
        yield '  <graph edgedefault="undirected">\n'
        yield from (f'    <node id="{name}"/>\n' for name in names)
        for u, v, weight in graph.edges():
            data = f'<data key="weight">{weight.replace("inf", "Infinity")}</data>'
            yield f'    <edge source="{names[u]}" target="{names[v]}">{data}</edge>\n'
        yield "  </graph>\n</graphml>\n"

    write_lines(path, lines())
    graph.tell_of_mirrors()


def _type_of(weight: str) -> str:
    if weight.lstrip("-").isdigit():
        return "long" if abs(int(weight)) < 2**63 else "string"
    return "string" if "/" in weight else "double"


class _Document:
    """The handlers of one parse. Nested graphs are read as part of the one that holds them."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._open: list[tuple[str, dict[str, str], int, dict[str, str]]] = []
        self._foreign = 0  # The depth of elements inside a value, such as yEd's drawings.
        self._text: list[str] = []
        self._keys: dict[str, str] = {}
        self._ids: list[Hashable] = []
        self._nodes: list[dict[str, str]] = []
        self._ends: list[Hashable] = []
        self._known: dict[str, Hashable] = {}
        self._attributes = Attributes(source)
        self._graphs = 0
        self.parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.StartDoctypeDeclHandler = self._doctype

    def finish(self) -> Parsed:
        if not self._graphs:
            raise self._source.error("there is no <graph> element")
        parsed = declared_graph(self._source, self._ids, self._ends, self._attributes)
        places = [(node.get("x"), node.get("y")) for node in self._nodes]
        parsed = replace(parsed, coordinates=coordinates_of(places))
        if self._ids and all(name == f"n{k}" for k, name in enumerate(self._ids)):  # As in igraph.
            parsed = replace(parsed, aliases=Aliases(range(len(parsed.names)), are_labels=False))
            return with_labels(self._source, parsed, [node.get("name") for node in self._nodes])
        return parsed

    def _error(self, cause: str) -> InputError:
        return self._source.error(cause, self.parser.CurrentLineNumber)

    def _doctype(self, name: str, system: str | None, public: str | None, subset: bool) -> None:
        if subset:
            raise self._error(
                "its DOCTYPE may declare XML entities, which can expand without limit. "
                "GraphML needs none: remove it"
            )

    def _name(self, tag: str, given: dict[str, str], key: str) -> Hashable:
        if (word := given.get(key)) is None:
            raise self._error(f"this <{tag}> has no {key}")
        if word not in self._known:
            self._known[word] = name_of(word)
        return self._known[word]

    def _start(self, element: str, given: dict[str, str]) -> None:
        if self._foreign or (self._open and self._open[-1][0] in ("data", "default")):
            self._foreign += 1
            return
        tag, values = element.rpartition(":")[2], dict[str, str]()
        if not self._open and tag != "graphml":
            raise self._error(f"this XML is not GraphML: it starts with {quote(element)}")
        if tag == "key":
            self._keys[given.get("id", "")] = given.get("attr.name", given.get("id", ""))
        elif tag == "graph" and len(self._open) == 1:
            self._graphs += 1
            if self._graphs > 1:
                raise self._error("a second graph starts here. Save each in its own file")
        elif tag == "node":
            self._ids.append(self._name(tag, given, "id"))
            self._nodes.append(values)
        elif tag == "edge":
            values |= {k: v for k, v in given.items() if k.lower() == "weight"}
        elif tag in ("hyperedge", "locator"):
            raise self._error(f"a <{tag}> cannot be read as edges between two vertices")
        self._text.clear()
        self._open.append((tag, given, self.parser.CurrentLineNumber, values))

    def _end(self, element: str) -> None:
        if self._foreign:
            self._foreign -= 1
            self._text.clear()
            return
        tag, given, line, values = self._open.pop()
        if tag == "edge":
            self._ends += self._name(tag, given, "source"), self._name(tag, given, "target")
            self._attributes.add(line, values)
        elif tag == "data":
            key = given.get("key", "")
            put(self._open[-1][3], self._keys.get(key, key), "".join(self._text).strip())
        elif tag == "default" and (owner := self._open[-1][1]).get("for", "all") in ("edge", "all"):
            name = owner.get("attr.name", owner.get("id", ""))
            self._attributes.defaults[name] = "".join(self._text).strip()
        self._text.clear()
