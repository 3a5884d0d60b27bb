"""HTML to PDF, with a Japanese font that is always there and nothing fetched from outside."""

import atexit
import gc
import logging
import re
import threading
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from common import progress
from configurator.documents.fonts import FONTS as FONTS
from configurator.documents.fonts import font_rules
from configurator.documents.pieces import in_pieces
from configurator.selection.resolving.recordings import drop_long_traces

# Two threads that share one FontConfiguration corrupt memory.
_lock = threading.Lock()
LONG_CHARACTERS = 50_000


class RenderError(Exception):
    """No PDF could be made."""


class _Steps(logging.Handler):
    """WeasyPrint tells of its progress only in its log."""

    def emit(self, record: logging.LogRecord) -> None:
        if page := re.search(r"Creating layout - Page (\d+)", record.getMessage()):
            progress.detail(_("page %s") % page[1])


_steps = logging.getLogger("weasyprint.progress")
_steps.addHandler(_Steps())
_steps.setLevel(logging.INFO)


def render_pdf(html: str) -> bytes:
    progress.report(_("Making the PDF"))
    drop_long_traces()  # with WeasyPrint beside it, a worker would pass 300 MB
    return in_pieces(html, _rendered)


def _rendered(html: str) -> bytes:
    try:
        # Imported late: it is slow to load, and pages must work where its libraries are missing.
        from weasyprint import HTML
        from weasyprint.urls import FatalURLFetchingError, URLFetcher
    except OSError as error:
        raise RenderError("WeasyPrint's system libraries are missing.") from error

    with _lock:
        try:
            fonts, stylesheet = fonts_and_stylesheet()
            fetcher = URLFetcher(allowed_protocols=["data"], fail_on_errors=True)
            pdf: bytes = HTML(string=html, url_fetcher=fetcher).write_pdf(
                stylesheets=[stylesheet], font_config=fonts
            )
        except (Exception, FatalURLFetchingError) as error:  # the second is no Exception
            raise RenderError(str(error)) from error
    if len(html) > LONG_CHARACTERS:
        gc.collect()  # its boxes refer to each other, and the next piece needs their room
    return pdf


@cache
def fonts_and_stylesheet() -> tuple[Any, Any]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher

    rules = (settings.ASSET_DIR / "static/css/document.css").read_text(encoding="utf-8")
    fonts = FontConfiguration()
    # Its temporary folder can only be removed while the interpreter is still whole.
    atexit.register(fonts_and_stylesheet.cache_clear)
    # A font that fails to load must stop us: the fallback would be boxes, with no error.
    fetcher = URLFetcher(allowed_protocols=["file"], fail_on_errors=True)
    return fonts, CSS(string=rules + font_rules(), font_config=fonts, url_fetcher=fetcher)
