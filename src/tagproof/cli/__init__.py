"""The `tagproof` command. Its modules import heavy packages inside commands, so that `--help` is instant."""

import sys
from typing import NoReturn


def main() -> NoReturn:
    try:
        from tagproof.cli.app import run
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(run(sys.argv[1:]))
