"""The `leastcore` command."""

import os
import signal
import subprocess
import sys

from ._errors import NodeError
from ._find_node import COMMAND, find_node

NO_ANSWER = 3


def main() -> int:
    try:
        command = [find_node(), str(COMMAND / "bin" / "leastcore.js"), *sys.argv[1:]]
    except NodeError as error:
        print(f"error: {error}", file=sys.stderr)
        return NO_ANSWER
    if sys.platform != "win32":
        os.execv(command[0], command)
    # Windows cannot replace a process. Ctrl-C reaches Node too, which then gives its answer so far.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
