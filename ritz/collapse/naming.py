"""What the names of the modes mean, in ``hinge-line`` and in ``elastoplastic``. See docs/methods.md."""

EFFECTIVE = 0.9  # plating has given way once its mean stress is under this share of E x the strain at the stiffeners
YIELDED = 0.95  # stiffeners whose mean stress reaches this share of yield have stayed straight until they yielded
UPRIGHT = 0.95  # stiffeners have tripped if their twist leaves the panel less than this share of its strength
CLOSE = 1.02  # a mode within this factor of the lowest might as well govern
