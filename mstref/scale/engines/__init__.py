"""The three ways to make passes and find the forest: stream, external and dask."""
