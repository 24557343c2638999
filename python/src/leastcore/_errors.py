"""What the client raises and warns of."""

import sys
import warnings
from collections.abc import Mapping, Sequence
from types import FrameType
from typing import Any


class LeastCoreError(Exception):
    """The base of our errors. The `code` is stable; the message may be reworded."""

    def __init__(self, message: str, code: str = "unexpected") -> None:
        super().__init__(message)
        self.code = code


class InputError(LeastCoreError, ValueError):
    """The input or an option is at fault.

    Where they apply, `place` has its `line`, `column` or `field`, `option` names the keyword that would settle it, and
    `choices` are the values that would do.
    """

    def __init__(
        self,
        message: str,
        code: str = "invalid-argument",
        *,
        place: Mapping[str, Any] | None = None,
        option: str | None = None,
        choices: Sequence[str] | None = None,
    ) -> None:
        super().__init__(message, code)
        self.place = place
        self.option = option
        self.choices = choices


class SolverError(LeastCoreError, RuntimeError):
    """The input was fine, but a solver failed, or was stopped before it had an answer."""


class NodeError(LeastCoreError, RuntimeError):
    """Node is missing or too old (`no-node`), or ended during a call (`node-ended`)."""


class LeastCoreWarning(UserWarning):
    """Something was left out or changed, or an option had no effect."""


def error_from(described: Mapping[str, Any]) -> LeastCoreError:
    if not described["isInput"]:
        return SolverError(described["message"], described["code"])
    details = {name: described.get(name) for name in ("place", "option", "choices")}
    return InputError(described["message"], described["code"], **details)


def warn(message: str) -> None:
    """Warns at the user's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(message, LeastCoreWarning, stacklevel=level)
