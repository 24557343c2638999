"""The games that commands take."""

import importlib.util
import json
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal

from ._data import File, Path, file_of, plain
from ._errors import InputError, error_from, warn
from ._exchange import Exchange
from ._find_node import manifest
from ._names import Names
from ._request import Request
from ._result import Result
from ._values import Executor, Function

Sense = Literal["cost", "profit"]

#: A file that only lacks one of these is not refused yet, since a command may still give it.
_GIVEN_LATER = ("listed_only", "baseline", "each")


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


class BaseGame:
    """What `Game` and `FileGame` have in common."""

    def __init__(self, options: Mapping[str, Any], names: Names | None) -> None:
        #: After an interrupt or an exception of the function: the answer so far, if there was one.
        self.partial: Result | None = None
        if unknown := options.keys() - manifest()["options"] - {"executor", "key", "progress"}:
            raise TypeError(f"no command has the option {min(unknown)!r}")
        self._options = given(options)
        self._names = names


class Game(BaseGame):
    """A game given by a function. It remembers its values from call to call, and has no time limit unless given one.

    Args:
        players: any hashables, or how many there are: they are then 0, 1, 2 and so on.
        value: takes a tuple of players, in their order, and returns what they would pay or earn alone. The empty tuple
            is worth 0, unless you give `baseline=True`.
        sense: whether the values are costs or profits.
        shape: your word for it. Supermodular costs and submodular profits get proved bounds at any size.
        batch: `value` takes a NumPy matrix of booleans with a row for each coalition, and returns an array.
        games: where a value is a list, the names of its entries. With them or `each="value"`, each entry is a game.
        cache: a file to which each value is appended, and from which later sessions read it back.
        key: your name for this function and its data, which a cache needs. Change it whenever they change.
        executor: any `concurrent.futures` executor, which then computes the values.
        **options: defaults for every command on this game, such as `baseline`, `budget` or `concurrency`.
    """

    def __init__(
        self,
        players: Iterable[Hashable] | int,
        value: Callable[[Any], Any],
        *,
        sense: Sense,
        shape: Literal["supermodular", "submodular"] | None = None,
        batch: bool = False,
        games: Iterable[str] | None = None,
        cache: Path | None = None,
        key: str | None = None,
        executor: Executor | None = None,
        **options: Any,
    ) -> None:
        if not callable(value):
            cause = f"value is of the type {type(value).__name__}, but must be a function"
            raise InputError(f"{cause}; for values that are listed, use leastcore.table", "invalid-game")
        if sense not in ("cost", "profit"):
            message = f'sense is {sense!r}, but must be "cost" or "profit"'
            raise InputError(message, "invalid-game", option="sense", choices=["cost", "profit"])
        if batch and importlib.util.find_spec("numpy") is None:
            raise InputError("batch=True needs NumPy: run `pip install numpy`", "invalid-option", option="batch")
        names = Names(players if isinstance(players, Iterable) else range(players))
        each = None if games is None else "value"
        super().__init__({"each": each, **options, "cache": cache, "key": key, "executor": executor}, names)
        check_key(self._options)
        self.players = names.players
        self.sense = sense
        named = None if games is None else [str(name) for name in games]
        self._definition = given({"players": names.texts, "sense": sense, "shape": shape, "games": named})
        self._function = Function(names.players, value, batch)

    @property
    def values(self) -> dict[tuple[Any, ...], Any]:
        """All that the function has returned so far, by coalition."""
        return {self._function.members_of(key): value for key, value in self._function.known.copy().items()}

    def __repr__(self) -> str:
        known = len(self._function.known)
        return f"<leastcore.Game: a {self.sense} game of {len(self.players):,} players, {known:,} values known>"


def check_key(options: Mapping[str, Any]) -> None:
    if "cache" in options and "key" not in options:
        message = 'a cache needs a key, such as key="v1". Change it whenever the function or its data change'
        raise InputError(message, "invalid-option", option="key")


class FileGame(BaseGame):
    """A game that `read`, `table` or `model` has made. It holds its file's contents as they were then."""

    def __init__(self, file: File, options: Mapping[str, Any], names: Names | None = None) -> None:
        super().__init__(options, names)
        self._file = file
        self._read: dict[str, Any] = {}
        self._warned: set[str] = set()
        if "groups" in self._options:
            self._options["groups"] = file_of(self._options["groups"], "groups", names)

    @property
    def _outline(self) -> dict[str, Any]:
        self._read = self._read or self._read_outline()
        return self._read

    def _read_outline(self) -> dict[str, Any]:
        options = {
            name: value.name if isinstance(value, File) else plain(value) for name, value in self._options.items()
        }
        files = dict([self._file, *(value for value in self._options.values() if isinstance(value, File))])
        outcome = Exchange(Request("read", "", [self._file.name], options, files)).run()
        if "error" in outcome:
            raise error_from(outcome["error"])
        self._warned.update(outcome["warnings"])
        for warning in outcome["warnings"]:
            warn(warning)
        return {**json.loads(outcome["output"]), "notes": outcome["notes"]}

    def _checked(self) -> "FileGame":
        try:
            _ = self._outline
        except InputError as error:
            if error.option not in _GIVEN_LATER or error.option in self._options:
                raise error.with_traceback(None) from None
        return self

    @property
    def players(self) -> tuple[Any, ...]:
        texts = self._outline["players"]
        return tuple(self._names.players_of(texts) if self._names else texts)

    @property
    def sense(self) -> str:
        return str(self._outline.get("sense", "unknown"))

    @property
    def kind(self) -> str:
        """Its family, such as `voting`."""
        return str(self._outline.get("kind", "unknown"))

    @property
    def notes(self) -> list[str]:
        """What was inferred in reading, for you to check."""
        return list(self._outline["notes"])

    def __repr__(self) -> str:
        if not self._read:
            return f"<leastcore.FileGame: {self._file.name}>"
        told = " ".join(self.notes) or f"a {self.sense} game of {len(self.players):,} players, of the kind {self.kind}"
        return f"<leastcore.FileGame: {told}>"
