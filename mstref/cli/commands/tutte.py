"""mstref tutte"""

from typing import Annotated

from mstref.analysis import tutte_polynomial
from mstref.cli import options
from mstref.cli.inputs import GraphFile, number
from mstref.cli.options import flag
from mstref.cli.output.answers import graph_facts, graph_row
from mstref.cli.output.printing import report, table
from mstref.model.weights.values import exact_text, is_finite
from mstref.support.errors import InputError


def command(
    given: GraphFile,
    at: Annotated[tuple[str, str] | None, flag("X Y", "Also evaluate it here, exactly.")] = None,
    as_json: options.AsJson = False,
) -> None:
    """Find the Tutte polynomial of a graph of at most 100 edges. Weights play no part."""
    point = [number(text, "--at") for text in at or ()]
    if not all(map(is_finite, point)):
        raise InputError("--at takes two finite numbers.")
    graph = given.read()
    polynomial = tutte_polynomial(graph)
    count, mean = str(polynomial.evaluate(1, 1)), str(polynomial.expected_weight)
    value = exact_text(polynomial.evaluate(*point)) if point else None
    facts = graph_facts(graph) | {
        "polynomial": str(polynomial),
        "coefficients": [[i, j, str(c)] for (i, j), c in polynomial.coefficients.items()],
        "count": count,
        "expected_weight": mean,
        "value": value,
    }
    rows = [
        graph_row(graph),
        ("T(x, y)", str(polynomial)),
        ("spanning forests", count),
        ("expected weight", f"{mean} for the minimum forest, were weights uniform on [0, 1]"),
    ]
    if value is not None:
        rows.append((f"T({', '.join(map(exact_text, point))})", value))
    report(facts, table(rows), as_json)
