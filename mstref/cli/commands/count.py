"""mstref count"""

from fractions import Fraction
from typing import Annotated

from mstref.analysis import count_forests, edge_shares
from mstref.cli import options
from mstref.cli.inputs import GraphFile
from mstref.cli.options import flag
from mstref.cli.output.answers import EdgeTable, edge_cells, graph_facts, graph_row
from mstref.cli.output.printing import edge_json, report, table
from mstref.model.weights.values import exact_text


def command(
    given: GraphFile,
    minimum: options.OnlyMinimum = False,
    maximum: options.OnlyMaximum = False,
    shares: Annotated[
        bool, flag(None, "Also print the share of them that holds each edge.", "--shares")
    ] = False,
    output: options.TableOutput = None,
    as_json: options.AsJson = False,
) -> None:
    """Count the spanning forests exactly, or the minimum ones.

    With --output, write a table of the share of them that holds each edge.
    """
    graph = given.read()
    # The shares have the lower limit, so they come first.
    share = edge_shares(graph, minimum=minimum, maximum=maximum) if shares or output else {}
    count = exact_text(count_forests(graph, minimum=minimum, maximum=maximum))
    kind = "minimum" if minimum else "maximum" if maximum else "spanning"
    length = f" ({len(count):,} digits)" if len(count) > 20 else ""
    facts = graph_facts(graph) | {"count": count}
    text = table([graph_row(graph), (f"{kind} forests", count + length)])
    if output:
        file = EdgeTable(graph, output)
        rows = ((*file.cells(e), repr(float(it)), *_parts(it)) for e, it in share.items())
        file.write((*file.COLUMNS, "share", "numerator", "denominator"), rows)
    if shares and as_json:
        facts["shares"] = [
            {"edge_id": edge, "edge": edge_json(graph.edges[edge]), "share": _fraction(it)}
            for edge, it in share.items()
        ]
    elif shares:
        cells = [(*edge_cells(graph, edge), _short(it)) for edge, it in share.items()]
        text += "\n\n" + table([("edge", "ends", "weight", "share"), *cells], right=(0, 2))
    report(facts, text, as_json, [output])


def _parts(share: Fraction) -> list[str]:
    return list(map(exact_text, share.as_integer_ratio()))


def _fraction(share: Fraction) -> str:
    return "/".join(_parts(share)).removesuffix("/1")


def _short(share: Fraction) -> str:
    return _fraction(share) if share.denominator < 10**9 else f"about {float(share):.9g}"
