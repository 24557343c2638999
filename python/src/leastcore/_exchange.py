"""Sees one request through, from its first message to its outcome."""

import time
from collections.abc import Sequence

from ._process import Message, NodeProcess, keep_process, take_process
from ._progress import Progress
from ._request import Request
from ._values import Answers

_WAIT_SECONDS = 0.2
#: After an interrupt, Node has this long for its answer so far. Then it is ended, and the next call starts another.
_PARTING_SECONDS = 0.7
#: A kept process that ends this soon, without a word, was already on its way out.
_STALE_SECONDS = 0.5


class _WasStale(Exception):
    pass


class Exchange:
    def __init__(self, request: Request, functions: Sequence[Answers] = (), progress: Progress | None = None) -> None:
        #: It is also set where `run` raises, if Node gave an answer so far.
        self.outcome: Message | None = None
        self._request = request
        self._functions = functions
        #: Of the function that was last asked. Node has one open at a time.
        self._answers: Answers | None = None
        self._earlier_count = 0
        self._progress = progress or Progress(request.command, False, None)

    def run(self) -> Message:
        __tracebackhide__ = True
        while True:
            process = take_process()
            is_sent = False
            try:
                process.send(self._request.messages())
                is_sent = True
                return self._converse(process)
            except _WasStale:
                continue
            except BaseException:
                if is_sent and self.outcome is None and process.is_alive:
                    self._stop(process)
                raise
            finally:
                if self.outcome is None or self.outcome["isSpent"]:
                    process.end()
                else:
                    keep_process(process)
                if self._answers:
                    self._answers.close()
                self._progress.close()

    def _converse(self, process: NodeProcess) -> Message:
        __tracebackhide__ = True
        stale_until = time.monotonic() + _STALE_SECONDS if process.calls else 0
        while True:
            is_busy = self._answers is not None and self._answers.has_work
            message = process.receive(0 if is_busy else _WAIT_SECONDS) or {"type": "wake"}
            if message["type"] == "done":
                self.outcome = message
                return message
            if message["type"] == "ended":
                raise _WasStale if time.monotonic() < stale_until else process.death()
            if message["type"] == "progress":
                self._progress.state = message["state"]
            if message["type"] == "ask":
                stale_until = 0
                self._turn_to(message["remote"]).ask(message["keys"], lambda: process.inbox.put({"type": "wake"}))
            if self._answers:
                self._answers.work()
                process.send(self._answers.messages())
            self._progress.show(self._earlier_count + self._answers.count if self._answers else None)

    def _turn_to(self, remote: int) -> Answers:
        answers = self._functions[remote]
        if self._answers and self._answers is not answers:
            self._answers.close()
            self._earlier_count += self._answers.count - answers.count
        self._answers = answers
        return answers

    def _stop(self, process: NodeProcess) -> None:
        deadline = time.monotonic() + _PARTING_SECONDS
        if self._answers:
            self._answers.close()
            process.send(self._answers.messages())
        process.send([{"type": "stop"}])
        while (message := process.receive(deadline - time.monotonic())) and message["type"] != "ended":
            if message["type"] == "done":
                self.outcome = message
                return
