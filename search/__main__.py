"""``python -m search`` is the ``cpkernel`` command."""

import sys

from search.cli import main

if __name__ == "__main__":
    sys.exit(main())
