"""Sees one request through, from its first message to its outcome."""

import time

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
    def __init__(self, request: Request, answers: Answers | None = None, progress: Progress | None = None) -> None:
        #: It is also set where `run` raises, if Node gave an answer so far.
        self.outcome: Message | None = None
        self._request = request
        self._answers = answers
        self._progress = progress or Progress(request.command, False, None)

    def run(self) -> Message:
        __tracebackhide__ = True
        while True:
            process = take_process()
            is_sent = False
            try:
                process.send(self._request.messages(self._answers.capacity if self._answers else 1))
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
        answers = self._answers
        stale_until = time.monotonic() + _STALE_SECONDS if process.calls else 0
        while True:
            message = process.receive(0 if answers and answers.has_work else _WAIT_SECONDS) or {"type": "wake"}
            if message["type"] == "done":
                self.outcome = message
                return message
            if message["type"] == "ended":
                raise _WasStale if time.monotonic() < stale_until else process.death()
            if message["type"] == "progress":
                self._progress.latest = message
            elif answers:
                if message["type"] == "ask":
                    stale_until = 0
                    answers.ask(message["keys"], lambda: process.inbox.put({"type": "wake"}))
                answers.work()
                process.send(answers.messages())
            self._progress.show(answers.count if answers else None)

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
