"""``python -m ritz`` is the ``ritz`` command."""

import sys

from ritz.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
