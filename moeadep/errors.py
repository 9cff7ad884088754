"""The errors that are the user's to fix. Commands print them without a traceback."""

import warnings


class InputError(ValueError):
    """A file, option or function is wrong. The message says where, and what to do."""


class InputWarning(UserWarning):
    """The input was used, but perhaps not as its author meant."""


class TooLargeError(InputError):
    """An exact front cannot be proved within the memory budget."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
