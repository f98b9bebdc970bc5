"""What the template formatter cannot know."""

import re
from pathlib import Path

TEMPLATES = sorted((Path(__file__).parents[1] / "templates").rglob("*.html"))
TYPED = re.compile(r'(?s)<(\w+)\s[^>]*?class="(?:[^"]* )?typed[ "](?:\{%.*?%\}|[^>])*>(.*?)</\1>')
UNSEEN = re.compile(r"(?s)\{% blocktranslate trimmed.*?endblocktranslate %\}|<(?:\{%.*?%\}|[^>])*>")


def test_no_template_breaks_a_line_where_typed_line_breaks_are_shown():
    """The class `typed` keeps a user's line breaks, so it would show the template's own too.

    A text of one line takes the class `wraps` instead.
    """
    elements = [
        (path, found[2]) for path in TEMPLATES for found in TYPED.finditer(path.read_text())
    ]
    assert elements
    assert [(path.name, text) for path, text in elements if "\n" in UNSEEN.sub("", text)] == []
