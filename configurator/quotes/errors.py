class QuoteError(Exception):
    """The action cannot be done. The message says why, and nothing has been changed."""

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field
