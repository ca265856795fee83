"""A recording as a notebook shows it."""

from __future__ import annotations

import base64
from html import escape
from typing import TYPE_CHECKING

from ._program import InputError, RunError, call

if TYPE_CHECKING:
    from ._recording import Recording


def as_html(recording: Recording) -> str:
    """hrnet's own summary, above its default figure."""
    try:
        figure = recording.plot(size="1400x800")
        summary = call(["info", str(recording.path)])
    except (InputError, RunError) as problem:
        return f"<pre>{escape(repr(recording))}\n{escape(str(problem))}</pre>"

    picture = base64.b64encode(figure.data).decode()
    return f'<pre>{escape(summary)}</pre><img src="data:image/png;base64,{picture}" width="700" alt="The raster">'
