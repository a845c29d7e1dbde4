"""Steps and structures that several papers' algorithms share."""
