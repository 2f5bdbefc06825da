"""A user's own ``search.py`` or ``scheduling.py`` hides the package of that name."""

import importlib.util
import os
import sys
import warnings


def hidden() -> str | None:
    """What hides one of the two packages, as a sentence; None if nothing does."""
    root = os.path.dirname(os.path.dirname(__file__))
    for name in ("scheduling", "search"):
        place = _place(name)
        if place and os.path.realpath(place) != os.path.realpath(os.path.join(root, name)):
            return f"{place} hides the package {name!r} of cpkernel; rename it to use that package"
    return None


def warn() -> None:
    """It is no error, since the kernel works alone."""
    if message := hidden():
        warnings.warn(message, RuntimeWarning, stacklevel=3)


def _place(name: str) -> str | None:
    """The file or the folder that an import of this name gives."""
    module = sys.modules.get(name)
    spec = getattr(module, "__spec__", None) if module else importlib.util.find_spec(name)
    if spec is None:
        return None
    return next(iter(spec.submodule_search_locations or ()), spec.origin)
