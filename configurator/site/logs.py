"""Removes tokens from log lines, because a link's token gives access as a password does."""

import logging
import re

_TOKENS = re.compile(
    r"((?:/quote|/batch|/setup|/password/[\w-]+)/|(?:duty|trace|upload)=)[\w-]{20,}"
)


class WithoutTokens(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _TOKENS.sub(r"\1…", super().format(record))
