"""A call, as plain data."""

import base64
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._data import File
from ._process import Message

_BYTES_A_PIECE = 3 * 2**20
_VALUES_A_PIECE = 2**14

Value = float | list[float]


@dataclass(frozen=True)
class Request:
    command: str
    #: As a report repeats it.
    signature: str
    args: tuple[str | None, ...]
    options: Mapping[str, Any]
    files: tuple[File, ...] = ()
    #: For a function: its players and sense, and its values by their coalitions' keys.
    remote: Mapping[str, Any] | None = None
    known: dict[str, Value] = field(default_factory=dict)
    folder: str = field(default_factory=os.getcwd)
    saved: Mapping[str, Any] | None = None
    as_text: bool = False

    def messages(self, capacity: int) -> Iterator[Message]:
        for name, contents in dict(self.files).items():
            for start in range(0, len(contents) or 1, _BYTES_A_PIECE):
                piece = base64.b64encode(contents[start : start + _BYTES_A_PIECE]).decode()
                yield {"type": "file", "name": name, "piece": piece}
        # Another thread may be adding to them.
        known = self.known.copy()
        keys = list(known)
        values = list(known.values())
        for start in range(0, len(keys), _VALUES_A_PIECE):
            part = slice(start, start + _VALUES_A_PIECE)
            yield {"type": "known", "keys": keys[part], "values": values[part]}
        yield {
            "type": "call",
            "command": self.command,
            "signature": self.signature,
            "folder": self.folder,
            "args": self.args,
            "options": self.options,
            "remote": self.remote and {**self.remote, "capacity": capacity},
            "saved": self.saved,
            "asText": self.as_text,
        }
