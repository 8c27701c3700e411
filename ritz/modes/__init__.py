"""The four collapse modes, one file each, and the methods that are made of them.

Each file states its mode twice: as Jang and Seo (1993) published it, for method ``jang-seo``, and
mended, for method ``hinge-line``. Each is a function, so that a method derives only its own.
"""
