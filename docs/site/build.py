"""Builds the manual, the notebooks and the API reference as one site, which needs no network.

python docs/site/build.py                  into build/site
python docs/site/build.py plate column     runs only these notebooks, and shows the others without their results

A broken link, an equation that cannot be drawn or a notebook that fails is an error. The last site then stays.
"""

import argparse
import importlib.util
import shutil
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NEEDED = ("sphinx", "myst_nb", "furo", "jupytext", "math_core", "ipykernel", "ritz")
NOT_NOTEBOOKS = ("blackboard", "render")
FORWARD = '<!DOCTYPE html>\n<meta http-equiv="refresh" content="0; url={page}">\n<a href="{page}">{page}</a>\n'


def notebook_names():
    return sorted(path.stem for path in (ROOT / "derivations").glob("*.py") if path.stem not in NOT_NOTEBOOKS)


def build(output, notebooks, first_page):
    """Whether the site was built. Each notebook is also found as NAME.html in the top folder."""
    from sphinx.cmd.build import build_main

    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, "site")
        flags = ["--quiet", "--fail-on-warning", "--conf-dir", HERE, "--doctree-dir", Path(scratch, "trees")]
        flags += ["--define", f"notebooks_to_run={','.join(notebooks)}"]
        if build_main([*map(str, flags), str(ROOT), str(draft)]):
            return False
        for name, page in {"index": first_page, **{name: f"derivations/{name}.html" for name in notebooks}}.items():
            (draft / f"{name}.html").write_text(FORWARD.format(page=page), encoding="utf-8")
        shutil.copytree(draft, output, dirs_exist_ok=True)
    return True


def main(output=ROOT / "build" / "site", first_page="README.html"):
    known = notebook_names()
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NOTEBOOK", help=f"any of {', '.join(known)}")
    parser.add_argument("-o", "--output", type=Path, default=output, metavar="FOLDER", help="where to write")
    arguments = parser.parse_args()
    if missing := [name for name in NEEDED if not importlib.util.find_spec(name)]:
        return f'the site needs {", ".join(missing)}: run pip install ".[notebooks]" in the checkout'
    names = [Path(name).stem for name in arguments.names] or known
    if unknown := set(names) - set(known):
        parser.error(f"no notebook is named {', '.join(sorted(unknown))}: use any of {', '.join(known)}")
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot make the folder {arguments.output}: {error.strerror}")
    if not build(arguments.output, names, first_page):
        return "the site was not written: mend the faults above"
    print(arguments.output / "index.html")
    return 0


if __name__ == "__main__":
    sys.exit(main())
