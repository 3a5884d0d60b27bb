class QuoteError(Exception):
    """What was asked cannot be done. The text says why; nothing has been changed."""

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field
