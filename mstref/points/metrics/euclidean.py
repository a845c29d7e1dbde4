"""The Euclidean metric. A distance is seldom rational, so a pair's weight is its square."""

from fractions import Fraction

from mstcheck.points.coordinates import Coordinates
from mstref.points.metrics import Metric, root
from mstref.points.search.layout import Layout, in_range


class Euclidean(Metric):
    name = "euclidean"
    weight_name = "squared distance"
    remark = "These weights are squared distances, which are exact."

    def layout(self, points: Coordinates) -> Layout:
        return Layout(in_range(points.values), 2)

    def weight(self, distance: Fraction) -> Fraction:
        return distance * abs(distance)

    def distance(self, weight: Fraction, bits: int) -> tuple[Fraction, Fraction]:
        return root(weight, bits)


METRIC = Euclidean()
