"""Split a shared cost or gain so that no group would rather leave.

Make a game with `Game`, `table`, `read` or `model`, and give it to `nucleolus`, `shapley`, `solve` or another command:

>>> game = table({("a",): 1, ("b",): 2, ("a", "b"): 4}, sense="profit")
>>> nucleolus(game).shares
{'a': 1.5, 'b': 2.5}
"""

from . import _commands
from ._commands import *  # noqa: F403
from ._errors import InputError, LeastCoreError, LeastCoreWarning, NodeError, SolverError
from ._games import BaseGame, FileGame, Game
from ._model import model
from ._result import Result
from ._table import table

__version__ = _commands.VERSION
__all__ = [
    "BaseGame",
    "FileGame",
    "Game",
    "InputError",
    "LeastCoreError",
    "LeastCoreWarning",
    "NodeError",
    "Result",
    "SolverError",
    "model",
    "table",
]
__all__ += _commands.__all__

# Tracebacks then show the names that users write.
for _error in (InputError, LeastCoreError, LeastCoreWarning, NodeError, SolverError):
    _error.__module__ = __name__
