"""Players may be any hashables, and the command knows them by text."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ._errors import InputError

_SHOWN = 12


def _plain(player: Any) -> Any:
    """A NumPy scalar as Python's own."""
    return player.item() if type(player).__module__ == "numpy" and player.dtype.kind in "biufU" else player


def _text_of(player: Hashable) -> str:
    # The order of a set's members differs from one process to the next, and a cache must know its players again.
    if isinstance(player, frozenset):
        return f"{{{', '.join(sorted(map(_text_of, player)))}}}"
    return str(player)


class Names:
    def __init__(self, players: Iterable[Any]) -> None:
        self.players: tuple[Any, ...] = tuple(map(_plain, players))
        try:
            counts = Counter(self.players)
        except TypeError as error:
            raise InputError(f"each player must be hashable, but one is an {error}", "invalid-game") from None
        if len(counts) < len(self.players):
            raise InputError(f"the players list {counts.most_common(1)[0][0]!r} twice", "invalid-game")
        texts = [_text_of(player) for player in self.players]
        if len(set(texts)) < len(texts):
            uses = Counter(texts)
            texts = [text if uses[text] == 1 else f"{text} (player {k})" for k, text in enumerate(texts, 1)]
        self.texts = texts
        self._text_by_player = dict(zip(self.players, texts, strict=True))
        self._player_by_text = dict(zip(texts, self.players, strict=True))

    def text_of(self, player: Hashable) -> str:
        """Whoever is no player keeps its own text, for the command to refuse."""
        return self._text_by_player.get(player) or _text_of(player)

    def knows(self, player: object) -> bool:
        try:
            return player in self._text_by_player
        except TypeError:
            return False

    def players_of(self, texts: Sequence[str]) -> list[Any]:
        """Groups keep their own names."""
        if all(text in self._player_by_text for text in texts):
            return [self._player_by_text[text] for text in texts]
        return list(texts)


def describe_coalition(members: Sequence[Hashable]) -> str:
    if not members:
        return "the empty coalition"
    more = f", and {len(members) - _SHOWN:,} more" if len(members) > _SHOWN else ""
    return f"coalition {{{', '.join(map(_text_of, members[:_SHOWN]))}{more}}}"
