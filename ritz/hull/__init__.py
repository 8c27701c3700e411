"""A hull girder's ultimate bending moment, by Smith's method. See docs/hull-girder.md.

strakes -> bays -> elements -> curves and fibres -> smith -> result
"""
