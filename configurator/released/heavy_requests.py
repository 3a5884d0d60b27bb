"""The names of the module that listed all heavy requests, before each view declared its own."""

from catalog.admin.history import ROWS_OF_A_CHANGE
from common.heavy import ROWS_TO_EXPORT, SHEET_BYTES, is_heavy
from configurator.api.heavy import JSON_BYTES
from configurator.quotes.lines.heavy import LINES_IN_A_PDF, LINES_ON_A_PAGE
from configurator.selection.heavy import AXES_TO_SELECT, AXES_TO_SHOW, TRACE_BYTES

__all__ = [
    "AXES_TO_SELECT",
    "AXES_TO_SHOW",
    "JSON_BYTES",
    "LINES_IN_A_PDF",
    "LINES_ON_A_PAGE",
    "ROWS_OF_A_CHANGE",
    "ROWS_TO_EXPORT",
    "SHEET_BYTES",
    "TRACE_BYTES",
    "is_heavy",
]
