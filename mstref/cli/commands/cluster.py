"""mstref cluster"""

import io
from collections import Counter
from typing import Annotated

import numpy as np
import typer

from mstref.applications import Clusters, draw, draw_dendrogram
from mstref.applications.clustering.clusters import merges_of, require_one_of
from mstref.cli.applications import check_files, clusters_of
from mstref.cli.inputs import Given, check_table_path
from mstref.cli.options import (
    AllPairs,
    AsJson,
    CertificateOutput,
    Count,
    GraphPath,
    Metric,
    Picture,
    TableOutput,
    Threshold,
)
from mstref.cli.output.answers import EdgeTable, graph_facts, graph_row
from mstref.cli.output.printing import edge_json, name_json, report, table, weight_json
from mstref.cli.output.solutions import length_text, points_summary, save_certificate
from mstref.formats.files.source import ending
from mstref.formats.options import ReadOptions
from mstref.model.edges import edge_text
from mstref.points.problem import PointProblem
from mstref.support.output import output_file, write_lines

_SIZES = 10


def command(
    path: GraphPath,
    reading: ReadOptions,
    k: Count = None,
    threshold: Threshold = None,
    output: TableOutput = None,
    linkage: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="Write SciPy's linkage matrix: .npy, .csv or plain text."
        ),
    ] = None,
    certificate: CertificateOutput = None,
    picture: Picture = None,
    dendrogram: Annotated[
        str | None, typer.Option(metavar="FILE", help="Draw the hierarchy: .svg or .png.")
    ] = None,
    metric: Metric = None,
    all_pairs: AllPairs = False,
    as_json: AsJson = False,
) -> None:
    """Cluster the vertices or points by single linkage, as far apart as they can be."""
    check_files(path, [output, linkage, certificate], picture, dendrogram)
    check_table_path(output)
    require_one_of(k, threshold)
    given = Given(path, reading, metric=metric, all_pairs=all_pairs).in_memory()
    clusters = clusters_of(given, k, threshold)
    if linkage:
        _write_linkage(clusters, linkage)
    if dendrogram:
        draw_dendrogram(clusters, dendrogram)
    if output:
        file = EdgeTable(merges_of(clusters), output)
        file.write(("vertex", "cluster"), zip(file.names, map(str, clusters.labels), strict=True))
    if certificate:
        save_certificate(clusters.certificate, certificate, isinstance(given, PointProblem))
    if picture:
        draw(clusters, picture)
    sizes, witness = list(Counter(clusters.labels).values()), clusters.witness
    if isinstance(given, PointProblem):
        facts, rows = points_summary(given.points)
    else:
        facts, rows = graph_facts(given.graph), [graph_row(given.graph)]
    facts |= {
        "clusters": clusters.count,
        "sizes": sizes,
        "spacing": weight_json(clusters.spacing),
        "rounded": clusters.rounded,
        "edge": witness and edge_json(witness),
        "names": list(map(name_json, merges_of(clusters).vertices)),
        "labels": clusters.labels,
    }
    listed = ", ".join(f"{size:,}" for size in sorted(sizes, reverse=True)[:_SIZES])
    listed += ", ..." * (len(sizes) > _SIZES)
    rows += [
        ("clusters", f"{clusters.count:,}, of size {listed}" if sizes else "0"),
        ("spacing", "none: no edge joins two clusters"),
    ]
    if witness:
        rows[-1] = "spacing", length_text(clusters.spacing, clusters.rounded)
        rows.append(("closest", edge_text((*witness[:2], None))))
    text = table(rows) + ("" if output else "\n\nFor the labels, use --output FILE or --json.")
    report(facts, text, as_json, [output, linkage, certificate, picture, dendrogram])


def _write_linkage(clusters: Clusters, path: str) -> None:
    matrix = clusters.linkage
    if ending(path) == ".npy":
        content = io.BytesIO()
        np.save(content, matrix)
        with output_file(path) as file:
            file.write(content.getvalue())
        return
    gap = {".csv": ",", ".tsv": "\t"}.get(ending(path), " ")
    cells = ((f"{a:.0f}", f"{b:.0f}", repr(h), f"{size:.0f}") for a, b, h, size in matrix.tolist())
    write_lines(path, (gap.join(row) + "\n" for row in cells))
