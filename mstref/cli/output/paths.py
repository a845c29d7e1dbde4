"""Shortest paths, and verdicts on them, as text and as JSON."""

from collections.abc import Hashable, Iterable

from mstcheck.cli import EXIT_CODES
from mstref.cli.output.printing import name_json, report, total_text, weight_json
from mstref.paths import AllPairs, NegativeCycle, PathVerdict, PathWitness, ShortestPaths
from mstref.paths.verifying import route_text
from mstref.support.wording import counted, name_text

Summary = tuple[dict[str, object], list[tuple[str, str]]]  # The same, for JSON and for a person.


def summary(found: ShortestPaths | AllPairs | NegativeCycle, to: Hashable | None) -> Summary:
    """Return what a command says of an answer. `to` is a vertex whose path was asked for."""
    facts: dict[str, object] = {
        "directed": found.directed,
        "algorithm": found.algorithm,
        "verdict": found.verdict,
    }
    ways = "only from its first end to its second" if found.directed else "both ways"
    rows = [("arcs", f"each edge leads {ways}")]
    if not isinstance(found, AllPairs):
        facts["root"] = name_json(found.root)
        rows.append(("root", name_text(found.root)))
    if isinstance(found, NegativeCycle):
        facts |= {"cycle": _names(found.cycle), "length": weight_json(found.length)}
        rows.append(("cycle", route_text((*found.cycle, found.cycle[0]))))
        rows.append(("length", total_text(found.length)))
    else:
        total, farthest = found.total, found.farthest
        facts["reached"] = found.reached
        facts |= {"total": weight_json(total), "farthest": weight_json(farthest)}
        what = ("pair", "pairs") if isinstance(found, AllPairs) else ("vertex", "vertices")
        rows.append(("reached", counted(found.reached, *what)))
        rows += [("total", total_text(total)), ("farthest", total_text(farthest))]
    if isinstance(found, ShortestPaths) and to is not None:
        path, distance = found.path(to), found.distances.get(to)
        facts |= {"to": name_json(to), "distance": weight_json(distance), "path": _names(path)}
        rows.append(("path", " -> ".join(map(name_text, path)) if path else "there is none"))
        rows += [("distance", total_text(distance))] if path else []
    rows.append(
        ("verdict", f"{found.verdict}: found by {found.algorithm}, confirmed by the checker")
    )
    return facts, rows


def report_path_verdict(
    verdict: PathVerdict, as_json: bool, outputs: Iterable[str | None] = ()
) -> int:
    """Print a verdict, and return its exit code."""
    facts = {
        "verdict": verdict.verdict,
        "reason": verdict.reason,
        "witness": verdict.witness and _witness_json(verdict.witness),
        "error": weight_json(verdict.error),
        "message": verdict.message,
    }
    report(facts, str(verdict), as_json, outputs)
    return 0 if verdict else EXIT_CODES[verdict.verdict]


def _witness_json(witness: PathWitness) -> dict[str, object]:
    parts = {
        "vertex": None if witness.vertex is None else name_json(witness.vertex),
        "claimed": weight_json(witness.claimed),
        "distance": weight_json(witness.distance),
        "path": _names(witness.path),
        "arc": _names(witness.arc),
        "cycle": _names(witness.cycle),
    }
    return {name: part for name, part in parts.items() if part is not None}


def _names(vertices: Iterable[Hashable] | None) -> list[object] | None:
    return None if vertices is None else list(map(name_json, vertices))
