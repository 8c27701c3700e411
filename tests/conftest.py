import os

# Two workers that each start a thread per core run slower than one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")

from hypothesis import settings

settings.register_profile("ritz", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("ritz")
