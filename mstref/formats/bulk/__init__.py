"""Large text files, read in batches by compiled code."""
