"""An array of floats. ``floats.pyx`` is its compiled twin."""


class Floats:
    """``data`` has a fixed size, and is all zero at first."""

    def __init__(self, size: int) -> None:
        self.data = [0.0] * size
