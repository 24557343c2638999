"""Answers Node's questions for values. A key is a coalition in hexadecimal: player i is bit i % 8 of byte i // 8."""

import contextlib
import math
import os
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from itertools import compress
from typing import Any, Protocol

from ._errors import InputError
from ._names import describe_coalition
from ._process import Message
from ._request import Value

#: Values are passed on, and so reach a cache, at least this often.
_TURN_SECONDS = 0.05
#: A solver may ask ahead for values that it turns out not to need, so a question holds about this much work.
_QUESTION_SECONDS = 0.01
_MOST_AT_ONCE = 1024
_BITS = bytes.maketrans(b"01", b"\0\1")


class Executor(Protocol):
    """Any `concurrent.futures` executor, and so also Dask's or loky's."""

    @property
    def submit(self) -> Callable[..., Any]: ...


def as_value(found: Any) -> Value | None:
    """A finite number or a list of them, if that is what was found."""
    try:
        if isinstance(found, list | tuple) or getattr(found, "ndim", 0) == 1:
            parts = [as_value(part) for part in found]
            numbers = [part for part in parts if isinstance(part, float)]
            return numbers if len(numbers) == len(parts) else None
        if isinstance(found, str | bytes) or getattr(found, "ndim", 0) > 0 or getattr(found, "imag", 0) != 0:
            return None
        number = float(found)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def shown(found: Any) -> str:
    text = " ".join((repr(found) if isinstance(found, str) else str(found)).split())
    return text if len(text) <= 60 else f"{text[:60]}…"


@dataclass
class Function:
    """A user's function, and all that it has returned."""

    players: tuple[Any, ...]
    call: Callable[[Any], Any]
    is_batch: bool
    known: dict[str, Value] = field(default_factory=dict)

    def members_of(self, key: str) -> tuple[Any, ...]:
        bits = bin(int.from_bytes(bytes.fromhex(key), "little"))[:1:-1]
        return tuple(compress(self.players, bits.encode().translate(_BITS)))

    def argument_for(self, keys: Sequence[str]) -> Any:
        if not self.is_batch:
            return self.members_of(keys[0])
        import numpy

        packed = numpy.frombuffer(bytes.fromhex("".join(keys)), numpy.uint8).reshape(len(keys), -1)
        return numpy.unpackbits(packed, axis=1, count=len(self.players), bitorder="little").view(bool)

    def note(self, error: BaseException, keys: Sequence[str]) -> None:
        """Says which coalition an exception came from, as `add_note` does from Python 3.11 on."""
        if self.is_batch or not isinstance(error, Exception):
            return
        members = self.members_of(keys[0])
        hint = "" if members else ": return 0 for it, or its own value with baseline=True"
        note = f"leastcore had asked for the value of {describe_coalition(members)}{hint}"
        vars(error)["__notes__"] = [*getattr(error, "__notes__", []), note]


class Answers:
    """The values of one call, computed on the calling thread."""

    def __init__(self, function: Function, remote: int, concurrency: int | None) -> None:
        self.remote = remote
        self.capacity = concurrency or (_MOST_AT_ONCE if function.is_batch else 1)
        self.count = 0
        self._adapts = concurrency is None and not function.is_batch
        self._function = function
        self._asked: deque[str] = deque()
        self._ready: deque[str] = deque()

    @property
    def has_work(self) -> bool:
        return bool(self._asked)

    def ask(self, keys: list[str], wake: Callable[[], None]) -> None:
        self._asked.extend(self._unknown(keys))

    def _unknown(self, keys: list[str]) -> list[str]:
        """Another call on the same game may have computed some meanwhile."""
        known = self._function.known
        if known.keys().isdisjoint(keys):
            return keys
        unknown: list[str] = []
        for key in keys:
            (self._ready if key in known else unknown).append(key)
        return unknown

    def work(self) -> None:
        __tracebackhide__ = True
        function = self._function
        asked = self._asked
        start = now = time.perf_counter()
        before = self.count
        while asked and now - start < _TURN_SECONDS:
            keys = [asked.popleft() for _ in range(len(asked))] if function.is_batch else [asked.popleft()]
            argument = function.argument_for(keys)
            try:
                found = function.call(argument)
            except BaseException as error:
                function.note(error, keys)
                raise
            self._keep(keys, found)
            now = time.perf_counter()
        if self._adapts and self.count > before:
            fitting = _QUESTION_SECONDS * (self.count - before) / max(now - start, 1e-9)
            self.capacity = max(1, min(int(fitting), 4 * self.capacity, _MOST_AT_ONCE))

    def messages(self) -> list[Message]:
        keys = [self._ready.popleft() for _ in range(len(self._ready))]
        known = self._function.known
        values = [known[key] for key in keys]
        message = {"type": "values", "remote": self.remote, "keys": keys, "values": values, "capacity": self.capacity}
        return [message] if keys else []

    def close(self) -> None:
        self._asked.clear()

    def _keep(self, keys: Sequence[str], found: Any) -> None:
        function = self._function
        fault = None
        for key, entry in zip(keys, _rows_of(found, len(keys)) if function.is_batch else (found,), strict=True):
            value = entry if type(entry) is float and entry - entry == 0 else as_value(entry)
            if value is None:
                fault = (
                    fault or f"for {describe_coalition(function.members_of(key))}, the function returned {shown(entry)}"
                )
                continue
            function.known[key] = value
            self._ready.append(key)
            self.count += 1
        if fault:
            raise InputError(f"{fault}, not a finite number", "bad-value")


def _rows_of(found: Any, count: int) -> Sequence[Any]:
    shape = getattr(found, "shape", None)
    rows = found.to_numpy() if hasattr(found, "to_numpy") else found
    rows = rows.tolist() if hasattr(rows, "tolist") else rows
    if not isinstance(rows, list | tuple) or len(rows) != count:
        what = f"an array of the shape {tuple(shape)}" if shape else shown(found)
        message = f"with batch=True the function must return a value for each of its {count} rows, but returned {what}"
        raise InputError(message, "bad-value")
    # A model's predictions often come as one column.
    return [row[0] for row in rows] if shape and shape[1:] == (1,) else rows


class ExecutorAnswers(Answers):
    """The same, through an executor. Only the user's own function and its argument travel."""

    def __init__(self, function: Function, remote: int, concurrency: int | None, executor: Executor) -> None:
        self._workers: int = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
        # More are out than the workers can take, so that each finds its next one waiting.
        super().__init__(function, remote, concurrency or (None if function.is_batch else 2 * self._workers))
        self._executor = executor
        self._futures: set[Future[Any]] = set()
        self._dropped: set[Future[Any]] = set()
        self._failure: BaseException | None = None

    def ask(self, keys: list[str], wake: Callable[[], None]) -> None:
        keys = self._unknown(keys)
        step = max(1, math.ceil(len(keys) / self._workers)) if self._function.is_batch else 1
        for start in range(0, len(keys), step):
            self._submit(keys[start : start + step], wake)

    def _submit(self, keys: list[str], wake: Callable[[], None]) -> None:
        # It also runs after the call has ended, so a value that was under way at an interrupt is kept.
        def arrive(future: Future[Any]) -> None:
            self._futures.discard(future)
            if future.cancelled() and future in self._dropped:
                return
            try:
                error = future.exception()
                if error is None:
                    self._keep(keys, future.result())
                else:
                    self._function.note(error, keys)
            except BaseException as fault:
                error = fault
            if self._failure is None:
                self._failure = error
            wake()

        future = self._executor.submit(self._function.call, self._function.argument_for(keys))
        self._futures.add(future)
        future.add_done_callback(arrive)

    def work(self) -> None:
        __tracebackhide__ = True
        if self._failure is not None:
            raise self._failure

    def close(self) -> None:
        self._dropped = self._futures.copy()
        for future in self._dropped:
            with contextlib.suppress(Exception):
                future.cancel()
