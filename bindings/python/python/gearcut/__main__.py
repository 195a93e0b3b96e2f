"""The gearcut command."""

import signal
import sys

from . import _engine


def main() -> int:
    # Python's own handler would wait for the command to end, and `--watch` never does.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _engine.run_command_line(["gearcut", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
