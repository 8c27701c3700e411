"""Runs the notebooks and writes them as HTML pages that need no network.

python derivations/render.py                  all of them, into derivations/html
python derivations/render.py plate column     only these
"""

import argparse
import html
import re
import sys
import tempfile
from pathlib import Path

try:
    import ipykernel  # noqa: F401 (it runs the cells)
    import jupytext
    import nbclient
    import nbformat
    from math_core import LatexError, LatexToMathML
    from nbconvert import HTMLExporter
    from pygments.formatters import HtmlFormatter
    from traitlets.config import Config

    from ritz.io.atomic import replacing
except ModuleNotFoundError as missing:
    sys.exit(f'rendering needs {missing.name}: run pip install ".[notebooks]" in the checkout')

FOLDER = Path(__file__).resolve().parent
LINK = re.compile(r"\]\((\w+)\.py\)")
# Code comes first, so that a dollar sign inside it is left alone.
CODE_OR_LATEX = re.compile(r"<(pre|code)\b.*?</\1>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$|\\\((.+?)\\\)", re.DOTALL)
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<nav><a href="index.html">All derivations</a></nav>
{body}
</body>
</html>
"""


def notebook_names():
    """In the order in which the README links to them."""
    return list(dict.fromkeys(LINK.findall((FOLDER / "README.md").read_text(encoding="utf-8"))))


def with_mathml(body):
    """Browsers draw MathML themselves, where LaTeX would need MathJax from the network."""
    converter = LatexToMathML()

    def convert(match):
        if match[1]:
            return match[0]
        return converter.convert_with_local_state(
            html.unescape(match[match.lastindex]), displaystyle=bool(match["block"])
        )

    return CODE_OR_LATEX.sub(convert, body)


def page(notebook):
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = LINK.sub(r"](\1.html)", cell.source)
    exporter = HTMLExporter(template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True)
    exporter.exclude_anchor_links = True
    exporter.log.setLevel("ERROR")
    style = HtmlFormatter().get_style_defs(".highlight") + (FOLDER / "page.css").read_text(encoding="utf-8")
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    return PAGE.format(
        title=html.escape(title), style=style, body=with_mathml(exporter.from_notebook_node(notebook)[0])
    )


def executed(name):
    notebook = jupytext.read(FOLDER / f"{name}.py")
    # A backend chosen for scripts would keep the figures out of the page.
    inline = nbformat.v4.new_code_cell("%matplotlib inline")
    notebook.cells.insert(0, inline)
    with tempfile.TemporaryDirectory() as private:
        # The kernel needs no TCP port where the system has sockets that are files.
        sockets = {} if sys.platform == "win32" else {"transport": "ipc", "ip": f"{private}/kernel"}
        nbclient.execute(notebook, cwd=FOLDER, timeout=600, config=Config({"KernelManager": sockets}))
    del notebook.cells[0]
    return notebook


def contents():
    readme = nbformat.v4.new_markdown_cell((FOLDER / "README.md").read_text(encoding="utf-8"))
    return nbformat.v4.new_notebook(cells=[readme])


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NOTEBOOK", help=f"any of {', '.join(notebook_names())}")
    parser.add_argument("-o", "--output", type=Path, default=FOLDER / "html", metavar="FOLDER", help="where to write")
    arguments = parser.parse_args()
    names = [Path(name).stem for name in arguments.names] or notebook_names()
    if unknown := set(names) - set(notebook_names()):
        parser.error(f"no notebook is named {', '.join(sorted(unknown))}: use any of {', '.join(notebook_names())}")
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot make the folder {arguments.output}: {error.strerror}")

    failed = False
    for name in [*names, "index"]:
        try:
            text = page(contents() if name == "index" else executed(name))
        except (nbclient.exceptions.CellExecutionError, LatexError) as error:
            print(f"{name} was not rendered: {error}", file=sys.stderr)
            failed = True
            continue
        with replacing(arguments.output / f"{name}.html") as draft:
            Path(draft).write_text(text, encoding="utf-8")
        print(arguments.output / f"{name}.html")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
