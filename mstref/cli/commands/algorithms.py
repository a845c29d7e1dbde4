"""mstref algorithms"""

from mstref.algorithms import ALGORITHMS
from mstref.cli import options
from mstref.cli.output.printing import report, table


def command(as_json: options.AsJson = False) -> None:
    """List the algorithms, with their sources and bounds."""
    entries = ALGORITHMS.values()
    facts = [
        {
            "name": a.name,
            "source": a.source,
            "bound": a.bound,
            "comparison_based": a.comparison_based,
        }
        for a in entries
    ]
    rows = [("name", "bound", "source"), *((a.name, a.bound, a.source) for a in entries)]
    report({"algorithms": facts}, table(rows), as_json)
