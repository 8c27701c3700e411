"""Chooses a method, and runs it on one panel or a batch."""
