"""Games whose values are listed."""

import json
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._data import File, plain
from ._errors import InputError
from ._games import FileGame, Sense
from ._names import Names, describe_coalition
from ._values import as_value, shown


def _members_of(key: Any) -> tuple[Any, ...]:
    if isinstance(key, frozenset):
        return tuple(sorted(key, key=str))
    return key if isinstance(key, tuple) else (key,)


def _value_of(members: tuple[Any, ...], entry: Any) -> float:
    value = as_value(entry)
    if isinstance(value, float):
        return value
    raise InputError(f"{describe_coalition(members)} has the value {shown(entry)}, not a finite number", "invalid-game")


def table_of(values: Any, players: Iterable[Hashable] | None, options: Mapping[str, Any]) -> FileGame:
    contents: dict[str, Any] = {"game": "table"}
    if hasattr(values, "items"):
        rows = [(_members_of(key), entry) for key, entry in values.items()]
        alone_first = sorted((members for members, _ in rows), key=lambda members: len(members) > 1)
        found = dict.fromkeys(player for members in alone_first for player in members)
        names: Names | None = Names(found if players is None else players)
        assert names
        contents["coalitions"] = [
            {"members": [names.text_of(player) for player in members], "value": _value_of(members, entry)}
            for members, entry in rows
        ]
    else:
        names = None if players is None else Names(players)
        contents["values"] = plain(values)
    if names:
        contents["players"] = names.texts
    return FileGame(File("<table>", json.dumps(contents).encode()), options, names)


def table(
    values: Mapping[Any, Any] | Iterable[Any],
    *,
    sense: Sense,
    players: Iterable[Hashable] | None = None,
    **options: Any,
) -> FileGame:
    """A game from the value of every coalition.

    Args:
        values: a dict or Series by coalition, which is a tuple, a frozenset or one player. Or a list, with
            `order="lex"` (1, 2, 3, 12, 13, 23, 123) or `order="binary"` (1, 2, 12, 3, 13, 23, 123).
        sense: whether the values are costs or profits.
        players: any hashables. Default: those of the coalitions, in the order in which they stand alone.
        **options: as for `read`, such as `order`, `baseline` or `groups`.
    """
    return table_of(values, players, {**options, "sense": sense})._checked()
