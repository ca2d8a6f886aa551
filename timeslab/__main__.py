"""``python -m timeslab``."""

from ._commands.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
