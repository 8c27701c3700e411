"""Runs a table of panels through CalculiX, to make reference cases or to check the shipped ones.

    python benchmarks/calculix_cases.py ritz/data/calculix-combined.csv again.csv --only K01 K07

Each result is appended as it finishes, and names already in the results are skipped. A row with an fe_mesh
is run on that mesh. A case takes from seconds to a quarter of an hour.
"""

import argparse
import csv
import re
import signal
import sys
from pathlib import Path

import ritz
from ritz.io.calculix import Mesh, run_calculix
from ritz.model.fields import FIELDS

RESULTS = ["fe_strength_ratio", "fe_load_factor", "fe_strain_ratio", "fe_seconds", "fe_mesh", "fe_note"]


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def parse_mesh(text: str) -> Mesh | None:
    found = re.search(r"\S*x\S*", text)
    return Mesh.parse(found.group()) if found else None


def analyse(inputs: dict[str, str], mesh: Mesh | None, time_limit: float) -> list[str]:
    run = run_calculix(ritz.Panel(**{name: value for name, value in inputs.items() if value}), mesh, time_limit)
    factor = "" if run.load_factor is None else f"{run.load_factor:.5g}"
    return [f"{run.strength_ratio:.4f}", factor, f"{run.strain_ratio:.3f}", f"{run.seconds:.0f}", run.mesh, run.note]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("panels", type=Path)
    parser.add_argument("results", type=Path)
    parser.add_argument("--mesh", default="", help="ALONGxACROSSxWEBxLAYERS, such as 6x4x4x2, for every row")
    parser.add_argument("--only", nargs="+", help="the names to run")
    parser.add_argument("--time-limit", type=float, default=1800, help="seconds allowed for one solve")
    arguments = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that CalculiX is stopped too

    rows = read_rows(arguments.panels)
    columns = [name for name in rows[0] if name in FIELDS]
    if not arguments.results.exists():
        arguments.results.write_text(",".join(columns + RESULTS) + "\n", encoding="utf-8")
    done, failures = {row["name"] for row in read_rows(arguments.results)}, 0
    for row in rows:
        if row["name"] in done or (arguments.only and row["name"] not in arguments.only):
            continue
        inputs = {name: row[name] for name in columns}
        try:
            results = analyse(inputs, parse_mesh(arguments.mesh or row.get("fe_mesh", "")), arguments.time_limit)
        except ritz.RitzError as error:
            print(row["name"], error, file=sys.stderr)
            failures += 1
            continue
        with arguments.results.open("a", newline="", encoding="utf-8") as file:
            csv.writer(file, lineterminator="\n").writerow([*inputs.values(), *results])
        print(row["name"], *results, flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
