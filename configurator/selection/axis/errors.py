class InputError(ValueError):
    """Inputs that are each valid, but not together or not for this catalog.

    `field` is a link parameter, which each entrance turns into its own name for it.
    """

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field
