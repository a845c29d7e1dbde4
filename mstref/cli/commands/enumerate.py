"""mstref enumerate"""

from collections.abc import Iterable, Iterator
from typing import Annotated

from mstref.analysis import SpanningForest, forests_by_weight, minimum_forests
from mstref.cli import options
from mstref.cli.inputs import GraphFile
from mstref.cli.options import flag
from mstref.cli.output.answers import EdgeTable, ends_text, graph_facts
from mstref.cli.output.printing import report, say, total_text, weight_json
from mstref.forest import Forest
from mstref.model.graph import Graph
from mstref.support.errors import InputError
from mstref.support.wording import counted

_USUAL = 10
_LISTED = 12


def command(
    given: GraphFile,
    k: Annotated[
        int | None, flag("K", f"How many. By default {_USUAL}, or all the optimal.", "-k")
    ] = None,
    minimum: Annotated[
        bool, flag(None, "All the minimum forests, or the first K.", "--minimum")
    ] = False,
    maximum: Annotated[
        bool, flag(None, "All the maximum forests, or with -k the K heaviest.", "--maximum")
    ] = False,
    output: options.TableOutput = None,
    as_json: options.AsJson = False,
) -> None:
    """List the K lightest spanning forests in order, or all the minimum ones."""
    if k is not None and k < 1:
        raise InputError(f"-k must be at least 1, not {k}.")
    if minimum and maximum:
        raise InputError("give --minimum or --maximum, not both.")
    graph = given.read()
    optimal = minimum or (maximum and k is None)
    source: Iterator[Forest | SpanningForest] = (
        minimum_forests(graph, maximum) if optimal else forests_by_weight(graph, maximum)
    )
    weights: list[str | None] = []
    edge_ids: list[tuple[int, ...]] = []
    listed, limit = 0, k or (None if optimal else _USUAL)

    def numbered() -> Iterator[tuple[int, Forest | SpanningForest]]:
        nonlocal listed
        while listed != limit and (forest := next(source, None)) is not None:
            if as_json:
                weights.append(weight_json(forest.weight))
                edge_ids.append(forest.edge_ids)
            yield (listed := listed + 1), forest

    if output:
        file = EdgeTable(graph, output)
        rows = ((str(at), *file.cells(edge)) for at, it in numbered() for edge in it.edge_ids)
        file.write(("forest", *file.COLUMNS), rows)
    else:
        for line in _lines(graph, numbered()):
            if not as_json:
                say(line)
    more = next(source, None) is not None
    kind = ("maximum" if maximum else "minimum") if optimal else "spanning"
    text = f"{counted(listed, f'{kind} forest')}; there are {'more' if more else 'no more'}"
    facts = graph_facts(graph) | {"weights": weights, "forests": edge_ids, "more": more}
    report(facts, text, as_json, [output])


def _lines(graph: Graph, forests: Iterable[tuple[int, Forest | SpanningForest]]) -> Iterator[str]:
    """Yield the first forest's edges, and then how each other one differs from it."""

    def edges(ids: Iterable[int]) -> str:
        ordered = sorted(ids)
        shown = ", ".join(f"{ends_text(graph, edge)} [{edge}]" for edge in ordered[:_LISTED])
        return f"{shown}, ... ({len(ordered):,} edges)" if ordered[_LISTED:] else shown

    first: set[int] = set()
    for rank, forest in forests:
        if rank == 1:
            first = set(forest.edge_ids)
            told = edges(first) or "no edges"
        else:
            own = set(forest.edge_ids)
            told = f"from 1, drop {edges(first - own)}; add {edges(own - first)}"
        yield f"{rank}. weight {total_text(forest.weight)}: {told}"
