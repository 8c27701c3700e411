"""The cache of machine code never gives a stale answer, and never stops a run."""

import os
import subprocess
import sys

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
