"""The memory budget and the scratch folder."""
