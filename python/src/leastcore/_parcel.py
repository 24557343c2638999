"""Gathers what a call's games and options hold: files to send, and functions to answer for."""

from collections.abc import Collection, Mapping
from typing import Any

from ._data import File, file_of, plain
from ._errors import InputError
from ._games import BaseGame, FileGame, Game, check_key, given
from ._names import Names
from ._request import Remote
from ._values import Answers, ExecutorAnswers

#: These ask for no value that they might not need, however many they ask for at once.
_NEVER_GUESSING = ("shapley", "interactions")
_PYTHONS_OWN = ("progress", "executor", "key")


class Parcel:
    """`inputs` are the arguments and options that are files to read."""

    def __init__(self, command: str, inputs: Collection[str]) -> None:
        self.files: dict[str, bytes] = {}
        self.remotes: list[Remote] = []
        self.functions: list[Answers] = []
        self._command = command
        self._inputs = inputs
        self._taken: dict[tuple[str, int], str] = {}

    def options_of(self, options: Mapping[str, Any], names: Names | None) -> dict[str, Any]:
        return {
            name: self._input_of(value, name, names) if name in self._inputs else plain(value)
            for name, value in options.items()
            if name not in _PYTHONS_OWN
        }

    def source_of(self, game: BaseGame, options: Mapping[str, Any]) -> str | int:
        """The name of its file, or the index of its function."""
        if isinstance(game, FileGame):
            return self._name_of(game._file)
        assert isinstance(game, Game)
        check_key(options)
        answers = self._answers_for(game, options)
        own = given({"key": str(options["key"]) if "key" in options else None, "capacity": answers.capacity})
        self.remotes.append(Remote(game._definition | own, game._function.known))
        self.functions.append(answers)
        return answers.remote

    def listed(self, name: str, game: BaseGame, options: Mapping[str, Any], names: Names | None) -> dict[str, Any]:
        """One of a list of games."""
        return {"name": name, "source": self.source_of(game, options), "options": self.options_of(options, names)}

    def _input_of(self, value: Any, label: str, names: Names | None) -> str:
        if isinstance(value, File):
            return self._name_of(value)
        # Many games may share one option, which is then read once.
        if (label, id(value)) not in self._taken:
            self._taken[label, id(value)] = self._name_of(file_of(value, label, names))
        return self._taken[label, id(value)]

    def _name_of(self, file: File) -> str:
        is_free = self.files.get(file.name, file.contents) == file.contents
        name = file.name if is_free else f"({len(self.files) + 1}) {file.name}"
        self.files[name] = file.contents
        return name

    def _answers_for(self, game: Game, options: Mapping[str, Any]) -> Answers:
        concurrency = plain(options.get("concurrency"))
        count = concurrency if isinstance(concurrency, int) and concurrency > 0 else None
        executor = options.get("executor")
        if executor is None:
            # Asking ahead would let the clock decide what a budget is spent on.
            is_sparing = "budget" in options and self._command not in _NEVER_GUESSING and not game._function.is_batch
            return Answers(game._function, len(self.remotes), count or (1 if is_sparing else None))
        if not hasattr(executor, "submit"):
            message = f"executor is of the type {type(executor).__name__}, but must be a concurrent.futures executor"
            raise InputError(message, "invalid-option", option="executor")
        return ExecutorAnswers(game._function, len(self.remotes), count, executor)
