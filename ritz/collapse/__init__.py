"""Elastic paths, plastic mechanisms and their crossings, on arrays of panels."""
