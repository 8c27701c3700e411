"""Builds the site into derivations/html, with the notebooks as its first page. It takes docs/site/build.py's flags."""

import runpy
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent

if __name__ == "__main__":
    build = runpy.run_path(str(FOLDER.parent / "docs" / "site" / "build.py"))
    sys.exit(build["main"](FOLDER / "html", "derivations/README.html"))
