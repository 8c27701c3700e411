"""Closed forms and design checks from the literature, one module or package for each source."""
