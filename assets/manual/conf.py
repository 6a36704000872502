"""Sphinx's settings for the manual, which scripts/render-manual builds."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "cordic35"
extensions = ["myst_parser", "live_examples"]
myst_enable_extensions = ["html_image"]
myst_heading_anchors = 4
# Quotes and dashes in key scripts and flags must stay as they are typed.
smartquotes = False
highlight_language = "none"

html_theme = "furo"
html_favicon = "../icons/icon-32.png"
html_static_path = ["manual.css"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False
html_use_index = False
