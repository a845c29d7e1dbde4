"""What people compute a minimum spanning tree for. Every answer has passed a checker."""

from mstref.applications.arborescence import Arborescence, minimum_arborescence
from mstref.applications.clustering.clusters import Clusters, single_linkage
from mstref.applications.clustering.dendrogram import draw_dendrogram
from mstref.applications.evidence import check_evidence
from mstref.applications.pictures import draw
from mstref.applications.steiner import SteinerTree, steiner_tree
from mstref.applications.tour.doubled_tree import Tour, doubled_tree_tour
from mstref.formats.files.evidence import write_evidence
from mstref.points.api import check_points, point_tree, verify_points
from mstref.points.export import point_graph, write_tree
from mstref.points.files import read_points
from mstref.points.point_set import PointSet
from mstref.points.tree import PointTree

__all__ = [
    "Arborescence",
    "Clusters",
    "PointSet",
    "PointTree",
    "SteinerTree",
    "Tour",
    "check_evidence",
    "check_points",
    "doubled_tree_tour",
    "draw",
    "draw_dendrogram",
    "minimum_arborescence",
    "point_graph",
    "point_tree",
    "read_points",
    "single_linkage",
    "steiner_tree",
    "verify_points",
    "write_evidence",
    "write_tree",
]
