"""The start of the ``cpkernel`` command, outside the packages that a user's file may hide."""

import sys
import warnings


def main() -> int:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        from cpkernel.hiding import hidden
    if message := hidden():
        print(f"cpkernel: {message}", file=sys.stderr)
        return 2
    from search import cli

    return cli.main()
