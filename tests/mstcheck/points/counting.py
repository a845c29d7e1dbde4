"""A metric that notes how much it is asked."""

from mstcheck.points.metrics import metric_named


class Counting:
    """`measured` and `weighed` hold the number of vectors in each call."""

    def __init__(self, name):
        self.metric, self.measured, self.weighed = metric_named(name), [], []

    def lengths(self, gaps):
        self.measured.append(gaps[0].size)
        return self.metric.lengths(gaps)

    def weights(self, gaps):
        self.weighed.append(len(gaps))
        return self.metric.weights(gaps)
