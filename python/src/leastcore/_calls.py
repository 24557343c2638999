"""What the generated commands do."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ._data import Data, File, file_of, plain
from ._errors import InputError, error_from, warn
from ._exchange import Exchange
from ._games import BaseGame, FileGame, Game, check_key, given
from ._names import Names
from ._process import Message
from ._progress import Progress
from ._request import Request
from ._result import Result
from ._table import table_of
from ._values import Answers, ExecutorAnswers

Source: TypeAlias = BaseGame | Data

#: Up to this many players, a call with no other limit computes every value.
_ALL_VALUES = 24


def as_game(source: Any, options: Mapping[str, Any]) -> FileGame:
    if isinstance(source, Mapping) and any(isinstance(key, tuple | frozenset) for key in source):
        return table_of(source, None, options)
    return FileGame(file_of(source, "DataFrame" if hasattr(source, "columns") else "game"), options)


def read_game(source: Any, arguments: Mapping[str, Any]) -> FileGame:
    return as_game(source, {name: value for name, value in arguments.items() if name != "source"})._checked()


def _answers_for(game: Game, options: Mapping[str, Any], executor: Any) -> Answers:
    concurrency = options.get("concurrency")
    count = concurrency if isinstance(concurrency, int) and concurrency > 0 else None
    if executor is None:
        return Answers(game._function, count)
    if not hasattr(executor, "submit"):
        message = f"executor is of the type {type(executor).__name__}, but must be a concurrent.futures executor"
        raise InputError(message, "invalid-option", option="executor")
    return ExecutorAnswers(game._function, count, executor)


def _most_values(game: Game, options: Mapping[str, Any]) -> int | None:
    size = len(game.players)
    limits = [options.get("budget"), 2**size - len(game._function.known) if size <= _ALL_VALUES else None]
    return min((limit for limit in limits if isinstance(limit, int)), default=None)


class Command:
    """One of the command's verbs. `args` names its arguments, and `inputs` the options that are files to read."""

    def __init__(self, name: str, args: Sequence[str], inputs: Sequence[str]) -> None:
        self._name = name
        self._args = args
        self._inputs = inputs

    def __call__(self, arguments: Mapping[str, Any]) -> Result:
        __tracebackhide__ = True
        options = given(arguments)
        game = None
        if "source" in self._args:
            source = options.pop("source", None)
            game = source if isinstance(source, BaseGame) else as_game(source, {})
            options = {**game._options, **options}
            game.partial = None
        names = game._names if game else None
        wanted = options.pop("progress", None)
        executor = options.pop("executor", None)
        request = self._request_for(game, options, names)
        answers = _answers_for(game, request.options, executor) if isinstance(game, Game) else None
        if executor is not None and answers is None:
            warn("executor= was not used: it is for a Game with a function")
        most = _most_values(game, request.options) if isinstance(game, Game) else None
        exchange = Exchange(request, answers, Progress(self._name, wanted, most))
        try:
            outcome = exchange.run()
        except BaseException:
            if game and exchange.outcome and "output" in exchange.outcome:
                game.partial = self._result_of(exchange.outcome, request, names)
            raise
        for warning in outcome["warnings"]:
            if not (isinstance(game, FileGame) and warning in game._warned):
                warn(warning)
        if "error" in outcome:
            raise error_from(outcome["error"])
        return self._result_of(outcome, request, names)

    def _result_of(self, outcome: Message, request: Request, names: Names | None) -> Result:
        return Result(json.loads(outcome["output"]), request, names, outcome["notes"])

    def _request_for(self, game: BaseGame | None, options: dict[str, Any], names: Names | None) -> Request:
        if isinstance(game, Game):
            check_key(options)
        key = options.pop("key", None)
        files = [game._file] if isinstance(game, FileGame) else []
        sent = {}
        for name, value in options.items():
            if name in self._inputs:
                files.append(value if isinstance(value, File) else file_of(value, name, names))
            sent[name] = files[-1].name if name in self._inputs else plain(value)
        source = game._file.name if isinstance(game, FileGame) else None
        args = tuple(source if name == "source" else sent.pop(name, None) for name in self._args)
        words = [f"{name}={value!r}" for name, value in sent.items() if name != "out"]
        shown = [
            repr(arg) if arg and not arg.startswith("<") else name for name, arg in zip(self._args, args, strict=True)
        ]
        signature = (
            f"leastcore.{self._name}({', '.join(['game' if word == 'source' else word for word in shown] + words)})"
        )
        if not isinstance(game, Game):
            return Request(self._name, signature, args, sent, tuple(files))
        remote = given({**game._remote, "key": None if key is None else str(key)})
        return Request(self._name, signature, args, sent, tuple(files), remote, game._function.known)
