import os

# Two workers that each start a thread per core run slower than one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")

import sys

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from ritz import compiled
from ritz.symbolic import cache

settings.register_profile("ritz", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("ritz")

# Hypothesis mixes in numbers from whichever modules are loaded, which differs from worker to worker and unseeds it.
if hasattr(providers, "_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(autouse=True, scope="session")
def _first_run_notices_said():
    """Each is said once in a process. With a cold cache it would land in whichever test came first."""
    compiled._say_compiling()
    cache._say_deriving()


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
