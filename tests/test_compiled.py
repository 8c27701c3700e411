"""The cache of machine code never gives a stale answer or stops a run, and Ctrl-C never crashes a kernel."""

import os
import subprocess
import sys

import pytest

from ritz.compiled import compiled

KERNEL = """
import logging
from constants import SIZE
from ritz.compiled import compiled

logging.basicConfig(level=logging.INFO)

@compiled
def size():
    return SIZE

print(size())
"""

# The kernel presses Ctrl-C itself, so that the signal is always waiting when Numba hands the arrays back.
INTERRUPTED_KERNEL = """
import collections, ctypes, signal
import numpy as np
from ritz.compiled import compiled

Pair = collections.namedtuple("Pair", "first second")
send = ctypes.CDLL(None)["raise"]
send.argtypes, send.restype = [ctypes.c_int], ctypes.c_int
signal.signal(signal.SIGINT, signal.default_int_handler)

@compiled
def kernel(number):
    send(number)
    return RESULT

kernel(0)
try:
    first, second = kernel(int(signal.SIGINT))
    print(first + second)
except KeyboardInterrupt:
    print("interrupted")
"""


def test_the_cache_is_reused_until_it_is_damaged_or_a_file_beside_the_function_changes(tmp_path):
    def run():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run([sys.executable, tmp_path / "kernel.py"], env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return int(done.stdout), "compiling" in done.stderr

    (tmp_path / "kernel.py").write_text(KERNEL)
    (tmp_path / "constants.py").write_text("SIZE = 16")
    assert run() == (16, True)
    for ending in ("nbi", "nbc"):
        next(tmp_path.rglob(f"*.{ending}")).write_bytes(b"")
        assert run() == (16, True)
    assert run() == (16, False)
    (tmp_path / "constants.py").write_text("SIZE = 32")
    assert run() == (32, True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs the C library by its POSIX name")
@pytest.mark.parametrize("result", ["np.ones(2), np.ones(3)", "Pair(np.ones(2), np.ones(3))"])
def test_ctrl_c_inside_a_kernel_is_an_interrupt_and_no_crash(result):
    script = INTERRUPTED_KERNEL.replace("RESULT", result)
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stdout.split()[-1:]) == (0, ["interrupted"]), run.stderr


def test_a_kernel_runs_where_nothing_can_be_cached():
    namespace = {}
    exec("def double(x): return 2 * x", namespace)  # it has no file, so Numba has nowhere to cache it
    assert compiled(namespace["double"])(2) == 4
