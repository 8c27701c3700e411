"""Parametric studies, reliability, sizing and validation: many solves for one question."""
