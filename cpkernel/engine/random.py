"""A seeded random generator that is the same compiled and uncompiled."""


class Random:
    """The Lehmer generator with modulus 2^31 - 1, whose products fit in 64 bits."""

    def __init__(self, seed: int) -> None:
        self.state = 1 + (seed * 2654435761 + 12345) % 2147483646

    def below(self, limit: int) -> int:
        """A number from 0 to ``limit - 1``, for a limit from 1 to 2^31."""
        self.state = self.state * 48271 % 2147483647
        return self.state * limit >> 31
