"""Round trips, and the lower bound on them."""
