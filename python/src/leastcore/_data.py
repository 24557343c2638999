"""Python's data as the options and files that the command reads."""

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NamedTuple, Protocol, TypeAlias

from ._errors import InputError
from ._find_node import manifest
from ._names import Names

Path: TypeAlias = str | os.PathLike[str]
Text: TypeAlias = str | float | datetime.date


class Frame(Protocol):
    """A DataFrame or a Series, or a result."""

    @property
    def to_dict(self) -> Any: ...


Data: TypeAlias = Path | bytes | Mapping[Any, Any] | Iterable[Any] | Frame


class File(NamedTuple):
    """Contents are taken once, so that a game or a result stays what it was when the file or the data changes."""

    name: str
    contents: bytes


def plain(value: Any, names: Names | None = None) -> Any:
    """A value as JSON can hold it. What is not finite becomes text, which the command refuses by its place."""
    if value is None or isinstance(value, str | bool | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else json.dumps(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping) or (hasattr(value, "index") and hasattr(value, "items")):
        return {names.text_of(key) if names else str(key): plain(entry, names) for key, entry in value.items()}
    if hasattr(value, "tolist"):
        return plain(value.tolist(), names)
    if isinstance(value, numbers.Real | Decimal):
        return plain(float(value))
    if isinstance(value, Iterable):
        return [_part(part, names) for part in value]
    return str(value)


def _part(part: Any, names: Names | None) -> Any:
    # A number stays one: it may be a share, and the command takes it for its text where it expects a player.
    is_player = names is not None and not isinstance(part, numbers.Number) and names.knows(part)
    return names.text_of(part) if names and is_player else plain(part, names)


def _read(path: str) -> File:
    limit: int = manifest()["fileLimit"]
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            contents = b"" if size > limit else file.read(size + 1 if size else limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        shown = path if len(path) < 300 and "\n" not in path else f"{path[:40]!r}…"
        hint = "" if shown is path else ". Text is taken for a path; give a file's contents as bytes"
        raise InputError(f"cannot read {shown}: {cause.lower()}{hint}", "unreadable-file") from None
    if max(size, len(contents)) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // 2**20} MB", "limit-exceeded")
    # To the command, a dash is standard input.
    return File("./-" if path == "-" else path, contents)


def _csv_of(frame: Any) -> str:
    """An index is a column if it has a name or labels, and not if it only counts the rows."""
    index = frame.index
    counts_rows = index.dtype.kind in "iu" and index.name is None and not index.equals(frame.columns)
    return str(frame.to_csv(index=not counts_rows))


def file_of(data: Any, label: str, names: Names | None = None) -> File:
    """`label` names data in messages."""
    if isinstance(data, str | os.PathLike):
        return _read(os.fsdecode(data))
    if isinstance(data, bytes | bytearray):
        return File(f"<{label}>", bytes(data))
    if hasattr(data, "columns") and hasattr(data, "to_csv"):
        return File(f"<{label}>.csv", _csv_of(data).encode())
    if hasattr(data, "read"):
        contents = data.read()
        return File(f"<{label}>", contents.encode() if isinstance(contents, str) else contents)
    if hasattr(data, "to_json") and not hasattr(data, "index"):
        return File(f"<{label}>", data.to_json().encode())
    if isinstance(data, Iterable):
        return File(f"<{label}>", json.dumps(plain(data, names)).encode())
    expected = "a path, a DataFrame, a dict or a list"
    remedy = "; make a game of a function with leastcore.Game(players, function, sense=...)" if callable(data) else ""
    raise InputError(f"the {label} is of the type {type(data).__name__}, but must be {expected}{remedy}")
