"""The one road to a verdict. docs/architecture.md follows a claim along it."""
