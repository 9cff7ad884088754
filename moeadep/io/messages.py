"""How commands and the workflow speak: notices, and errors without a traceback."""

import logging
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from moeadep.errors import InputError, InputWarning


class _StandardError(logging.Handler):
    """If nobody reads standard error any more, the work goes on without its notices."""

    def emit(self, record: logging.LogRecord) -> None:
        try:
            print(record.getMessage(), file=sys.stderr, flush=True)
        except OSError:
            silence(sys.stderr)


# Notices reach standard error. A job of the workflow adds its log file, which gets details too.
LOG = logging.getLogger("moeadep")
LOG.setLevel(logging.INFO)
LOG.propagate = False
LOG.addHandler(_StandardError(logging.WARNING))


def silence(stream: TextIO) -> None:
    """Send the rest of a broken stream nowhere, so that Python can flush it when it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def notice(message: str) -> None:
    LOG.warning(message)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Bad input and failed writes exit with 2, and Ctrl-C with 130."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: notice(f"warning: {message}")
        try:
            yield
        except BrokenPipeError:  # as under `| head`
            silence(sys.stdout)
            sys.exit(141)
        except InputError as error:
            notice(f"error: {error}")
            sys.exit(2)
        except OSError as error:
            notice(
                f"error: {error.filename or 'output'}: {error.strerror}. Check the path, its"
                " permissions and the free space."
            )
            sys.exit(2)
        except KeyboardInterrupt:
            notice("interrupted")
            sys.exit(130)
