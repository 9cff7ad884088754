"""The errors that are the user's to fix. Commands print them without a traceback."""

import warnings


class InputError(ValueError):
    """A file, option or function is wrong. The message says where, and what to do."""


class InputWarning(UserWarning):
    """The input was used, but perhaps not as its author meant."""


class TooLargeError(InputError):
    """An exact front cannot be proved within the memory budget."""


def edited_meanwhile(file: str) -> InputError:
    return InputError(
        f"{file} has changed since the study began. Give the command again, to go on with the file"
        " as it is now. Finished runs are kept."
    )


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
