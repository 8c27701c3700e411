"""Sphinx's settings. The source folder is the whole checkout, so that a link works in the site as in the repository."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "ritz"
root_doc = "README"
include_patterns = ["README.md", "docs/**.md", "docs/site/reference/*.rst", "derivations/*", "examples/**.md"]
include_patterns += ["ritz/data/README.md"]
exclude_patterns = ["derivations/blackboard.py", "derivations/render.py", "derivations/html"]
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "adapting"]

myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 4
highlight_language = "text"
smartquotes = False  # it would turn the -- of a flag into a dash

nb_custom_formats = {".py": ["nbformat.reads", {"as_version": 4}]}
nb_execution_mode = "off"  # adapting.py runs them, without the open TCP port that MyST-NB would use
nb_render_markdown_format = "myst"
nb_output_stderr = "remove"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"

autodoc_typehints = "description"
autodoc_typehints_description_target = "documented"
autodoc_inherit_docstrings = False
# The solver calls these on a mode or its condition. They are no part of the public API.
autodoc_default_options = {
    "exclude-members": "member, margin, system_of, steps_for, panel_sides, system_for, cases, bows, imperfections, "
    "counts_half_waves, buckling_load, buckling_stress, load_ratio, surface"
}
autodoc_member_order = "bysource"
napoleon_use_ivar = True

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_show_copyright = html_show_sphinx = html_copy_source = False
