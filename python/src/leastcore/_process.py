"""The Node processes. One is kept between calls; calls that overlap, from threads or from a `value`, each have one."""

import atexit
import contextlib
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable
from typing import Any

from ._errors import NodeError
from ._find_node import COMMAND, find_node

Message = dict[str, Any]

_MOST_IDLE = 4
_LAST_WORDS = 600
_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


class NodeProcess:
    def __init__(self) -> None:
        command = [find_node(), str(COMMAND / "dist" / "serve.js")]
        # Node's messages, and whatever else should wake the caller. A thread fills it, so an interrupt tears no line.
        self.inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self.calls = 0
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        # In a group of its own, Node does not get the interrupt that is meant for Python.
        self._child = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
            creationflags=flags,
        )
        assert self._child.stdin
        assert self._child.stdout
        self._to_node = self._child.stdin
        self._from_node = self._child.stdout
        _living.add(self)
        threading.Thread(target=self._listen, name="leastcore", daemon=True).start()

    def _listen(self) -> None:
        pieces: list[bytes] = []
        try:
            while chunk := self._from_node.read(2**16):
                *lines, rest = chunk.split(b"\n")
                for line in lines:
                    # A module that NODE_OPTIONS loads may print before the server starts.
                    with contextlib.suppress(ValueError):
                        message = json.loads(b"".join([*pieces, line]))
                        if isinstance(message, dict) and "type" in message:
                            self.inbox.put(message)
                    pieces.clear()
                pieces.append(rest)
        finally:
            self._from_node.close()
            self.inbox.put({"type": "ended"})

    def send(self, messages: Iterable[Message]) -> None:
        """If Node has ended, the inbox says so."""
        for message in messages:
            # It starts a line of its own, since an interrupt may have cut the last one short.
            rest = memoryview(f"\n{_encode(message)}\n".encode())
            with contextlib.suppress(OSError):
                while rest:
                    rest = rest[self._to_node.write(rest) :]

    def receive(self, seconds: float) -> Message | None:
        try:
            return self.inbox.get(timeout=max(0, seconds))
        except queue.Empty:
            return None

    def death(self) -> NodeError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(1)
        status = self._child.returncode or 0
        how = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        self._log.seek(0)
        lines = self._log.read(2**16).decode(errors="replace").splitlines()
        words = " | ".join(line.strip() for line in [line for line in lines if "error" in line.lower()] or lines)
        said = f"; it said: {words[:_LAST_WORDS]}" if words else ""
        return NodeError(f"Node {how} during the call, and the next call starts another{said}", "node-ended")

    @property
    def is_alive(self) -> bool:
        return self._child.poll() is None

    def end(self) -> None:
        _living.discard(self)
        self._to_node.close()
        self._child.kill()
        self._child.wait()
        self._log.close()

    def disown(self) -> None:
        """After a fork: the process is the parent's, and must see its pipe close when the parent ends."""
        for file in (self._to_node, self._from_node, self._log):
            file.close()
        self._child.returncode = 0


_living: set[NodeProcess] = set()
_idle: list[NodeProcess] = []


def take_process() -> NodeProcess:
    while True:
        try:
            process = _idle.pop()
        except IndexError:
            return NodeProcess()
        if process.is_alive:
            return process
        process.end()


def keep_process(process: NodeProcess) -> None:
    process.calls += 1
    if len(_idle) < _MOST_IDLE:
        _idle.append(process)
    else:
        process.end()


def _forget_all() -> None:
    for process in _living:
        process.disown()
    _living.clear()
    _idle.clear()


@atexit.register
def _end_idle() -> None:
    """One that a daemon thread still uses ends when its pipe closes."""
    while _idle:
        _idle.pop().end()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_all)
