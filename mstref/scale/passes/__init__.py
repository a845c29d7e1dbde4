"""The work that is done in one pass over the parts."""
