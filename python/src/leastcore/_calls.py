"""What the generated commands do."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ._data import Data, file_of
from ._errors import InputError, error_from, warn
from ._exchange import Exchange
from ._games import BaseGame, FileGame, Game, given
from ._names import Names
from ._parcel import Parcel
from ._process import Message
from ._progress import Progress
from ._request import Request
from ._result import Result
from ._table import table_of

Source: TypeAlias = BaseGame | Data

#: Up to this many players, a call with no other limit may compute every value.
_ALL_VALUES = 24


def _is_table(source: Any) -> bool:
    return isinstance(source, Mapping) and any(isinstance(key, tuple | frozenset) for key in source)


def _file_game(source: Any, options: Mapping[str, Any]) -> FileGame:
    if _is_table(source):
        return table_of(source, None, options)
    data = source.to_frame() if hasattr(source, "to_frame") and not hasattr(source, "columns") else source
    return FileGame(file_of(data, "DataFrame" if hasattr(data, "columns") else "game"), options)


def _as_game(source: Any) -> BaseGame:
    return source if isinstance(source, BaseGame) else _file_game(source, {})


def _options_among(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """`arguments` are the locals of a generated function."""
    return {name: value for name, value in given(arguments).items() if name not in ("source", "__tracebackhide__")}


def read_game(source: Any, arguments: Mapping[str, Any]) -> FileGame:
    __tracebackhide__ = True
    return _file_game(source, _options_among(arguments))._checked()


def _many_games(source: Any) -> dict[str, BaseGame] | None:
    """The games by name, if the source is a list or a dict of them and not one game's data."""
    if isinstance(source, Mapping):
        is_many = any(isinstance(entry, BaseGame) or hasattr(entry, "columns") for entry in source.values())
        games = {str(name): _as_game(entry) for name, entry in source.items()} if is_many else None
        if games and len(games) < len(source):
            raise InputError("each game needs a name of its own", "invalid-game")
        return games
    first = source[0] if isinstance(source, list | tuple) and source else None
    if isinstance(first, BaseGame | str | os.PathLike) or hasattr(first, "columns") or _is_table(first):
        return {str(number): _as_game(entry) for number, entry in enumerate(source, 1)}
    return None


def _names_of(games: Sequence[BaseGame]) -> Names | None:
    known = [game._names for game in games if game._names]
    if len(known) <= 1:
        return known[0] if known else None
    return Names(dict.fromkeys(player for names in known for player in names.players))


def _defaults_of(game: BaseGame, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those that this command has. Without `each`, many games would be read as one, so that is left to be refused."""
    return {name: value for name, value in game._options.items() if name in arguments or name == "each"}


def _most_values(game: BaseGame, options: Mapping[str, Any]) -> int | None:
    if not isinstance(game, Game):
        return None
    size = len(game.players)
    limits = [options.get("budget"), 2**size - len(game._function.known) if size <= _ALL_VALUES else None]
    return min((limit for limit in limits if isinstance(limit, int)), default=None)


class Command:
    """One of the command's verbs. `args` names its arguments, and `inputs` all that are files to read."""

    def __init__(self, name: str, args: Sequence[str], inputs: Sequence[str]) -> None:
        self._name = name
        self._args = args
        self._inputs = inputs

    def __call__(self, arguments: Mapping[str, Any]) -> Result:
        __tracebackhide__ = True
        options = _options_among(arguments)
        source = arguments.get("source")
        many = _many_games(source)
        games = list(many.values()) if many else [_as_game(source)] if "source" in self._args else []
        if many:
            self._check_many(arguments)
        elif games:
            options = _defaults_of(games[0], arguments) | options
        names = _names_of(games)
        parcel = Parcel(self._name, self._inputs)
        listed = None
        if many:
            listed = [
                parcel.listed(name, game, _defaults_of(game, arguments) | options, names) for name, game in many.items()
            ]
        request = self._request_for(games[0] if games and not many else None, listed, options, names, parcel)
        if "executor" in options and not parcel.functions:
            warn("executor= was not used: it is for a Game with a function")
        most = _most_values(games[0], request.options) if len(games) == 1 else None
        exchange = Exchange(request, parcel.functions, Progress(self._name, options.get("progress"), most))
        partial = None
        try:
            outcome = exchange.run()
        except BaseException:
            if exchange.outcome and "output" in exchange.outcome:
                partial = _result_of(exchange.outcome, request, names)
            raise
        finally:
            for game in games:
                game.partial = partial
        warned = {warning for game in games if isinstance(game, FileGame) for warning in game._warned}
        for warning in outcome["warnings"]:
            if warning not in warned:
                warn(warning)
        if "error" in outcome:
            raise error_from(outcome["error"])
        return _result_of(outcome, request, names)

    def _check_many(self, arguments: Mapping[str, Any]) -> None:
        if "each" not in arguments:
            raise InputError(f"{self._name} takes one game; solve, nucleolus, shapley and share take many")
        # With one cache and key, each function would be given the values of the first.
        for name in ("each", "cache", "key"):
            if arguments.get(name) is not None:
                raise InputError(f"{name}= is for one game, and cannot go with many", "invalid-option", option=name)

    def _request_for(
        self,
        game: BaseGame | None,
        listed: Sequence[Mapping[str, Any]] | None,
        options: dict[str, Any],
        names: Names | None,
        parcel: Parcel,
    ) -> Request:
        source = parcel.source_of(game, options) if game else None
        sent = parcel.options_of(options, names)
        path = source if isinstance(source, str) else None
        args = [path if name == "source" else sent.pop(name, None) for name in self._args]
        labels = {"source": "games" if listed else "game"}
        words = [
            repr(arg) if arg and not arg.startswith("<") else labels.get(name, name)
            for name, arg in zip(self._args, args, strict=True)
        ]
        words += [f"{name}={value!r}" for name, value in sent.items() if name != "out"]
        signature = f"leastcore.{self._name}({', '.join(words)})"
        return Request(self._name, signature, args, sent, parcel.files, parcel.remotes, listed)


def _result_of(outcome: Message, request: Request, names: Names | None) -> Result:
    return Result(json.loads(outcome["output"]), request, names, outcome["notes"])
