"""The type of a weight: anything that `<` orders totally."""

from mstcheck.weights import Weight

__all__ = ["Weight"]
