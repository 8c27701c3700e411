"""Wall time of ``ritz solve`` on one panel: cold, when it derives the four modes, and warm.

python benchmarks/start_up.py
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"
BASELINE = "import scipy.optimize, pandas"
REPEATS = 7
FLAT_BARS = "length = 2400\nspacing = 600\nthickness = 12\nyield_stress = 355\nweb_height = 180\nweb_thickness = 12\n"


def timed(arguments: list, cache: Path) -> float:
    start, environment = time.perf_counter(), os.environ | {"RITZ_CACHE": str(cache)}
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL, env=environment)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "flat.toml").write_text(FLAT_BARS + 'stiffeners = 3\nsides = "supported"\n')
        for method, panel in ("hinge-line", EXAMPLES / "deck.toml"), ("jang-seo", folder / "flat.toml"):
            solve, cache = ["-m", "ritz", "solve", panel, "--method", method], folder / method
            cold = timed(solve, cache)
            # In turn, so that a change in the machine's load falls on both.
            pairs = [(timed(solve, cache), timed(["-c", BASELINE], cache)) for _ in range(REPEATS)]
            warm, baseline = map(statistics.median, zip(*pairs, strict=True))
            print(f"{method}: cold {cold:.2f} s; warm {warm:.2f} s, {warm / baseline:.2f} times", end=" ")
            print(f"the {baseline:.2f} s of `{BASELINE}`")


if __name__ == "__main__":
    main()
