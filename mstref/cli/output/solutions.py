"""What `solve` says of a forest or a tree of points, and the certificate files of any command."""

from typing import TYPE_CHECKING, TypeAlias

from mstcheck.model import Certificate, CutCertificate, CycleCertificate, Outcome
from mstref.cli.options import Kind
from mstref.cli.output.answers import forest_facts, forest_rows
from mstref.cli.output.printing import total_text, weight_json
from mstref.forest import Forest
from mstref.formats.certificates import write_certificate
from mstref.model.edge_set import constraints_of
from mstref.model.weights.values import Weight
from mstref.support.wording import counted

if TYPE_CHECKING:
    from mstref.points.point_set import PointSet
    from mstref.points.tree import PointTree

Summary: TypeAlias = tuple[dict[str, object], list[tuple[str, str]]]


def forest_summary(forest: Forest) -> Summary:
    verdict = f"{Outcome.optimal(forest.maximum)}: found by {forest.algorithm}"
    facts, rows = forest_facts(forest), forest_rows(forest)
    if constraints_of(forest) is not None:
        facts["added_weight"] = weight_json(forest.added_weight)
        rows.append(("added", f"{total_text(forest.added_weight)}, without the required links"))
    rows.append(("verdict", f"{verdict}, confirmed by the checker"))
    return facts | {"algorithm": forest.algorithm}, rows


def tree_summary(tree: "PointTree") -> Summary:
    n, (facts, rows) = len(tree.points), points_summary(tree.points)
    facts |= {
        "components": min(n, 1),
        "forest_edges": max(n - 1, 0),
        "weight": weight_json(tree.weight),
        "algorithm": tree.algorithm,
        "rounded": tree.rounded,
        "verdict": Outcome.MINIMUM,
    }
    pairs = counted(n * (n - 1) // 2, "pair")
    rows += [
        ("forest", f"{counted(max(n - 1, 0), 'edge')} in {counted(min(n, 1), 'tree')}"),
        ("weight", length_text(tree.weight, tree.rounded)),
        ("verdict", f"minimum: found by {tree.algorithm}, checked against all {pairs}"),
    ]
    return facts, rows


def points_summary(points: "PointSet") -> Summary:
    n, dimensions = len(points), counted(points.dimension, "dimension")
    sizes = {"vertices": n, "edges": n * (n - 1) // 2, "dimension": points.dimension}
    text = f"{n:,} in {dimensions}, {points.metric}"
    if points.min_samples > 1:
        text += f", mutual reachability with {points.min_samples:,} samples"
    return {**sizes, "metric": points.metric, "min_samples": points.min_samples}, [("points", text)]


def length_text(length: Weight | None, rounded: bool) -> str:
    """Return a distance, or a total of them, for a person."""
    text = total_text(length)
    return f"about {text.removeprefix('about ')} (rounded)" if rounded else text


def save_certificate(
    certificate: Certificate, path: str, of_points: bool, kind: Kind = Kind.CUT
) -> None:
    """Write a certificate. A cut certificate is written as the kind that is asked for."""
    if kind == Kind.CYCLE and isinstance(certificate, CutCertificate):
        n, edges, links = certificate.vertex_count, list(certificate.edges), certificate.links
        certificate = CycleCertificate(n, certificate.maximum, edges, links=links)
    if of_points:
        from mstref.points.tree import require_writable

        require_writable(certificate, path)
    write_certificate(certificate, path)
