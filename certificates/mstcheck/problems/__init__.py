"""The checks of other problems' evidence. Each raises Invalid unless the evidence holds."""
