"""A scene as the live page, inside a notebook."""
import html
import json
import os
from pathlib import Path


def page(toml: str) -> str:
    """A frame with the page and the scene in it, or else the scene's text."""
    path = Path(os.environ.get("SHEETWAVE_PAGE") or Path(__file__).with_name("sheetwave.html"))
    if not path.is_file():
        return (f"<pre>{html.escape(toml)}</pre><p>To see it live, set SHEETWAVE_PAGE to the path "
                "of sheetwave.html, or install Sheetwave with its page.</p>")
    # No title can end the script once it holds no "<".
    scene = json.dumps(toml).replace("<", r"\u003c")
    script = f"<script>addEventListener('load', () => sheetwave.load({scene}));</script>"
    document = html.escape(path.read_text(encoding="utf-8") + script)
    return (f'<iframe srcdoc="{document}" title="Sheetwave" allow="fullscreen" '
            'style="width: 100%; height: 620px; border: 0"></iframe>')
