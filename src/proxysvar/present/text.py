"""Text for a person to read."""


class Text(str):
    """A string that a notebook or console shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)
