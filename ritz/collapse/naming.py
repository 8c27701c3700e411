"""What the names of the modes mean, in ``hinge-line`` and in ``elastoplastic``. See docs/methods.md."""

EFFECTIVE = 0.9  # plating has buckled or yielded once its mean stress is under this share of E x its strain
CLOSE = 1.02  # a mode within this factor of the lowest might as well govern
