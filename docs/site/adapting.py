"""A Sphinx extension that lets the pages stay plain Markdown and the notebooks plain scripts."""

import html
import re
import sys
import tempfile
from pathlib import Path

import jupytext
import nbclient
import nbformat
from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.util import logging
from traitlets.config import Config

CONTENTS = "docs/README"
REFERENCE = "docs/reference"
LINK = re.compile(r"\]\(([\w./-]+)\.(?:md|py)\)")


def run_notebook(app, page, source):
    """The code starts folded away, so that a derivation reads as text, equations and plots."""
    path = Path(app.env.doc2path(page))
    if path.suffix != ".py":
        return
    notebook = jupytext.reads(source[0], "py:percent")
    if path.stem in app.config.notebooks_to_run:
        try:
            _execute(notebook, path.parent)
        except nbclient.exceptions.CellExecutionError as error:
            logging.getLogger(__name__).warning(f"{path.stem} was not rendered: {error}")
        for cell in notebook.cells:
            cell.metadata["tags"] = ["hide-input"] * (cell.cell_type == "code")
    source[0] = nbformat.writes(notebook)


def _execute(notebook, folder):
    # A backend chosen for scripts would keep the figures out of the page.
    notebook.cells.insert(0, nbformat.v4.new_code_cell("%matplotlib inline"))
    with tempfile.TemporaryDirectory() as private:
        # The kernel needs no TCP port where the system has sockets that are files.
        sockets = {} if sys.platform == "win32" else {"transport": "ipc", "ip": f"{private}/kernel"}
        nbclient.execute(notebook, cwd=folder, timeout=600, config=Config({"KernelManager": sockets}))
    del notebook.cells[0]


def offer_scripts(app, page, source):
    """Only the notebooks are pages. A link to any other script downloads it."""
    if not page.startswith("derivations/"):
        source[0] = re.sub(r"\]\((?![\w./]*derivations/)([\w./-]+\.py)\)", r"](path:\1)", source[0])


def add_navigation(app, page, source):
    """The side bar is made from the tables of contents that a reader of the repository sees."""
    if page == app.config.root_doc:
        contents = (app.srcdir / f"{CONTENTS}.md").read_text("utf-8")
        source[0] += _tree([CONTENTS])
        for group in re.split(r"^## ", contents, flags=re.MULTILINE)[1:]:
            source[0] += _tree([f"docs/{link}" for link in _listed(group)], group.partition("\n")[0])
    elif page == "derivations/README":
        source[0] += _tree(_listed(source[0]))
    elif page == REFERENCE:
        source[0] += "\n```{toctree}\n:glob:\n:maxdepth: 1\n\nsite/reference/*\n```\n"


def _listed(text):
    """The first link in each row of a table."""
    return [found[1] for row in text.splitlines() if row.startswith("|") and (found := LINK.search(row))]


def _tree(pages, caption=""):
    return "\n".join(["\n```{toctree}", ":hidden:", *[f":caption: {caption}"] * bool(caption), "", *pages, "```\n"])


def mathml(latex, block, node):
    """Browsers draw MathML themselves, where LaTeX would need MathJax from the network."""
    try:
        return LatexToMathML().convert_with_local_state(latex, displaystyle=block)
    except LatexError as error:
        logging.getLogger(__name__).warning(f"cannot draw {latex!r}: {error}", location=node)
        return html.escape(latex)


def write_mathematics(writer, node):
    writer.body.append(mathml(node.astext(), isinstance(node, nodes.math_block), node))
    raise nodes.SkipNode


def convert_outputs(app, tree, page):
    """A result shows itself as HTML, with LaTeX inside."""
    for raw in list(tree.findall(nodes.raw)):
        if raw["format"] == "html":
            text = re.sub(r"\\\((.+?)\\\)", lambda found, raw=raw: mathml(found[1], False, raw), raw.astext())
            raw[:] = [nodes.Text(text)]


def setup(app):
    app.add_html_math_renderer("mathml", (write_mathematics, None), (write_mathematics, None))
    app.add_config_value("notebooks_to_run", [], "env")
    app.connect("source-read", run_notebook)
    app.connect("source-read", offer_scripts)
    app.connect("source-read", add_navigation)
    app.connect("doctree-resolved", convert_outputs)
    return {"parallel_read_safe": True}
