"""`python -m iec216_basic_port`, the same as `iec216`."""

import sys

from .cli.main import main

if __name__ == "__main__":
    sys.exit(main())
