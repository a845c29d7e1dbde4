"""Single-linkage clusters, and their dendrogram."""
