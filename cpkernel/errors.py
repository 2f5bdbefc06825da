"""The kernel's exceptions and warnings."""


class ModelError(ValueError):
    """A call that would make the model wrong. The model is left as it was."""


class Failure(Exception):
    """Propagation has shown that there is no solution within the current bounds."""

    def __str__(self) -> str:
        return super().__str__() or "there is no solution within the current bounds"


class SlowWarning(RuntimeWarning):
    """The package was installed without its compiled modules."""
