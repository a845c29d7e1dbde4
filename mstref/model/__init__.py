"""The types that the layers pass to each other: graphs, sets of edges, claims and findings."""
