"""A call, as plain data."""

import base64
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._process import Message

_BYTES_A_PIECE = 3 * 2**20
_VALUES_A_PIECE = 2**14

Value = float | list[float]


class Remote(NamedTuple):
    """What Node is told of a function: its players and sense, and its values by their coalitions' keys."""

    definition: Mapping[str, Any]
    known: dict[str, Value]


@dataclass(frozen=True)
class Request:
    command: str
    #: As a report repeats it.
    signature: str
    args: Sequence[str | None]
    options: Mapping[str, Any]
    files: Mapping[str, bytes]
    remotes: Sequence[Remote] = ()
    games: Sequence[Mapping[str, Any]] | None = None
    folder: str = field(default_factory=os.getcwd)
    saved: Mapping[str, Any] | None = None
    as_text: bool = False

    def messages(self) -> Iterator[Message]:
        for name, contents in self.files.items():
            for start in range(0, len(contents) or 1, _BYTES_A_PIECE):
                piece = base64.b64encode(contents[start : start + _BYTES_A_PIECE]).decode()
                yield {"type": "file", "name": name, "piece": piece}
        for index, remote in enumerate(self.remotes):
            # Another thread may be adding to them.
            known = remote.known.copy()
            keys = list(known)
            values = list(known.values())
            for start in range(0, len(keys), _VALUES_A_PIECE):
                part = slice(start, start + _VALUES_A_PIECE)
                yield {"type": "known", "remote": index, "keys": keys[part], "values": values[part]}
        yield {
            "type": "call",
            "command": self.command,
            "signature": self.signature,
            "folder": self.folder,
            "args": self.args,
            "options": self.options,
            "remotes": [remote.definition for remote in self.remotes],
            "games": self.games,
            "saved": self.saved,
            "asText": self.as_text,
        }
