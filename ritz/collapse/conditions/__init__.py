"""The mechanics of method ``hinge-line``, from the plating up. See docs/methods.md.

    buckled_plating, stiffener_twist  ->  shortening  ->  section  ->  column_path, side_yield

``edge_yield`` and ``stiffener_hinge`` present them as collapse conditions. Throughout, stresses and
strains are over the plating's yield values, and an array's last axis is the panel.
"""
