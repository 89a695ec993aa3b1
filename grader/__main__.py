"""The turbograder program. `python -m grader` runs it where the command is not on the path."""

import os
import sys
from contextlib import suppress


def program() -> None:
    try:
        # Here, because each worker process imports this module too.
        from grader.cli import main

        main()
    except KeyboardInterrupt:
        # Before any command has begun; later, Typer ends with the same code.
        sys.exit(130)
    except SystemExit as stop:
        if stop.code:
            raise
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    # All is written and closed by now, and Python would spend a third of a second taking its modules apart.
    os._exit(0)


if __name__ == "__main__":
    program()
