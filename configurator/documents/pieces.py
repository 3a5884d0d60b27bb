"""A long quote is laid out in pieces: WeasyPrint holds some 3 MB for each page until the last."""

import gc
import io
import re
from collections.abc import Callable

from django.utils.translation import gettext as _

from common import progress

# Of HTML: some 12 pages of calculation sheets, or 20 of proofs.
MOST_CHARACTERS = 105_000
# Users' text is escaped, and cannot look like these. All but a single proof start a page anyway.
_PROOFS, _ONE_PROOF, _SHEET = (
    '<section class="proof">',
    '<div class="brief">',
    '<div class="annex">',
)
# Not at the first proof, which would leave the heading behind.
_CUTS = re.compile(rf"(?={_PROOFS}|{_SHEET})|(?<=</div>)(?=\s*{_ONE_PROOF})")
_NO_FOOTER = "<style>@page { @bottom-left { content: none !important } \
@bottom-right { content: none !important } }</style>"


def in_pieces(html: str, render: Callable[[str], bytes]) -> bytes:
    head, _tag, body = html.partition("<body>")
    pieces = _pieces(body)
    if len(pieces) < 2:
        return render(html)
    from pypdf import PdfReader, PdfWriter

    gc.collect()  # what the HTML was made from

    def pdf_of(content: str) -> PdfReader:
        return PdfReader(io.BytesIO(render(f"{head}<body>{content}")))

    whole = PdfWriter()
    for piece in progress.counted(pieces, _("Making the PDF")):
        made = pdf_of(_NO_FOOTER + piece)
        whole.append(made)
    footers = pdf_of(_empty_pages(body, len(whole.pages)))
    for page, footer in zip(whole.pages, footers.pages, strict=True):
        page.merge_page(footer)
        page.compress_content_streams()
    whole.add_metadata(footers.metadata or {})
    whole.compress_identical_objects()
    whole.write(file := io.BytesIO())
    return file.getvalue()


def _pieces(body: str) -> list[str]:
    if len(body) <= MOST_CHARACTERS:
        return [body]
    lines, *rest = _CUTS.split(body)  # their table is a piece of its own, as it cannot be cut
    pieces: list[str] = []
    for part in rest:
        if pieces and len(pieces[-1]) + len(part) <= MOST_CHARACTERS:
            pieces[-1] += part
        else:
            pieces.append(_PROOFS * part.lstrip().startswith(_ONE_PROOF) + part)
    return [lines, *pieces]


def _empty_pages(body: str, count: int) -> str:
    """With the footers, whose page count is known only now. The stylesheet words them."""
    number = re.search(r'class="number">(.*?)</', body, re.DOTALL)
    setters = f'<h1></h1><p class="number">{number[1] if number else ""}</p>'
    return f'<div style="visibility: hidden">{setters}</div>' + '<p class="annex"></p>' * (
        count - 1
    )
