"""The `ritz` command."""
