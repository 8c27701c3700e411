"""Runs a method on one panel or a table of them."""
