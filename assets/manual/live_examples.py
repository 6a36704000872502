"""A Sphinx extension that links the manual's examples to the calculator.

The examples are links written as code, such as `#keys=30+tan`, and the `cordic35 run` commands that
need no file. A package has no site beside it, so there a command gets a link to paste into the window.
"""

import re
import shlex
from urllib.parse import quote_plus

from docutils import nodes
from pygments.lexers.special import TextLexer

WRITTEN_LINK = re.compile(r"#(keys=|chips\b|tour\b|model=)[^\s…]*")
# A command with no pipe, redirection or substitution, whose output is not a complaint.
PLAIN_RUN = re.compile(r"^\$ cordic35 run ([^\n|<>$;]+)\n(?!cordic35:)", re.MULTILINE)
MODELS_WITH_FIRMWARE = {"hp35", "hp35-early", "hp45", "plus"}


def calculation(arguments):
    """The keys and the link for these arguments of `run`, or None if a link cannot do the same."""
    words, keys, model = iter(shlex.split(arguments, comments=True)), [], "hp35"
    for word in words:
        if word == "--model":
            model = next(words)
        elif word == "--format":
            next(words)
        elif word.startswith("--"):
            return None
        else:
            keys.append(word)
    if model not in MODELS_WITH_FIRMWARE:
        return None
    script = " ".join(keys)
    link = f"#keys={quote_plus(script)}"
    return (script, link) if model == "hp35" else (f"{script} ({model})", f"{link}&model={model}")


def link_examples(app, page, name):
    calculator = "../" * (name.count("/") + 1)

    def live(link, text):
        return nodes.reference("", "", nodes.literal(text=text), refuri=calculator + link)

    for code in list(page.findall(nodes.literal)):
        text = code.astext()
        if app.config.in_site and WRITTEN_LINK.fullmatch(text) and not isinstance(code.parent, nodes.reference):
            code.replace_self(live(text, text))

    for block in list(page.findall(nodes.literal_block)):
        examples = list(filter(None, map(calculation, PLAIN_RUN.findall(block.astext()))))
        if block.get("language") != "console" or not examples:
            continue
        lead = "Try it on the calculator: " if app.config.in_site else "To try it, paste into the window: "
        line = nodes.paragraph(text=lead, classes=["try-it"])
        for index, (keys, link) in enumerate(examples):
            if index:
                line += nodes.Text(" or ")
            line += live(link, keys) if app.config.in_site else nodes.literal(text=link)
        block.parent.insert(block.parent.index(block) + 1, line)


def setup(app):
    app.add_config_value("in_site", False, "html")
    # Pygments knows neither RON nor this microcode.
    for language in ("ron", "asm"):
        app.add_lexer(language, TextLexer)
    app.connect("doctree-resolved", link_examples)
