"""The checker's answer, in the user's vertex names."""

from mstref.model.finding import Finding, Witness

__all__ = ["Verdict", "Witness"]


class Verdict(Finding):
    """True exactly when the claim is confirmed. `str` explains it.

    `verdict` is "minimum", "maximum", "refuted", "invalid-certificate" or, only when a tolerance
    was given, "within-tolerance". For a Steiner tree or a tour it may be "bounded": the answer and
    its lower bound both hold. `excess` is how much worse than the optimum a spanning forest is,
    where `verify` can say. If it is worse, `weight` is its total, `optimum` the best total, and
    `relative_excess` the excess as a share of that. `swaps` is the fewest exchanges of one edge for
    another that make it a minimum forest.
    """

    def _repr_svg_(self) -> str | None:
        from mstref.render import notebook_svg

        return notebook_svg(self)
