"""A command's answer."""

import copy
import json
import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ._data import Path
from ._errors import error_from
from ._exchange import Exchange
from ._frames import frame_of, frame_of_many, snake_case
from ._names import Names
from ._notebook import fragment_of
from ._request import Request

if TYPE_CHECKING:
    import pandas

#: What a call has written is not written again when its answer is shown.
_WRITTEN = ("out", "ledger", "statements")
_SHOWN_FIELDS = ("status", "lower", "upper", "holds", "inCore", "coreEmpty")
_SHOWN_SHARES = 10


class Result:
    """An answer. Every field of its JSON is an attribute, in snake case too: `upper`, `standard_error`.

    `print` shows it as the command does, and a notebook as the HTML report. Neither calls your function.
    """

    def __init__(
        self, fields: dict[str, Any], request: Request, names: Names | None, notes: Sequence[str] = ()
    ) -> None:
        self._fields = fields
        self._request = request
        self._names = names
        #: What was inferred in reading the input, for you to check.
        self.notes = list(notes)

    def __getattr__(self, name: str) -> Any:
        fields = {} if name.startswith("_") else self._fields
        field = re.sub(r"_([a-z])", lambda match: match[1].upper(), name)
        if field == "players" and field in fields and self._names:
            return self._names.players_of(fields[field])
        if field == "shares" and "allocation" in fields:
            return self._shares_in(fields)
        if field == "shares" and "summary" in fields:
            return {game["name"]: self._shares_in(game) for game in fields["games"] if "allocation" in game}
        if field in fields:
            return fields[field]
        raise AttributeError(f"this result has no {name}; it has {', '.join(map(snake_case, fields))}")

    def _shares_in(self, fields: dict[str, Any]) -> dict[Any, float]:
        players = self._names.players_of(fields["players"]) if self._names else fields["players"]
        return dict(zip(players, map(float, fields["allocation"]), strict=True))

    if TYPE_CHECKING:

        @property
        def shares(self) -> dict[Any, Any]:
            """Each player's share, under your own players. For many games: such a dict for each, by its name."""

    def __getitem__(self, field: str) -> Any:
        return self._fields[field]

    def __contains__(self, field: str) -> bool:
        return field in self._fields

    def __dir__(self) -> list[str]:
        shares = ["shares"] if "allocation" in self._fields or "summary" in self._fields else []
        return [*super().__dir__(), *map(snake_case, self._fields), *shares]

    def to_dict(self) -> dict[str, Any]:
        """The fields, exactly as in the JSON."""
        return copy.deepcopy(self._fields)

    def to_json(self) -> str:
        return json.dumps(self._fields)

    def to_pandas(self) -> "pandas.DataFrame":
        """The answer's main table: mostly, a row for each player. For many games, a row for each game."""
        if "summary" in self._fields:
            return frame_of_many(self.shares, self.players)
        return frame_of(self._fields, self.players if "players" in self._fields else [])

    def save(self, path: Path, *, places: int | None = None, currency: str | None = None) -> None:
        """Writes a .json, .csv, .html, .xlsx, .md, .tex or .svg file, as the path's ending says."""
        style = {name: value for name, value in (("places", places), ("currency", currency)) if value is not None}
        self._deliver(out=[os.path.abspath(path)], **style)

    def to_html(self) -> str:
        """The report as one page."""
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "report.html")
            self.save(path)
            with open(path, encoding="utf-8") as page:
                return page.read()

    def _repr_html_(self) -> str:
        return fragment_of(self.to_html())

    def __str__(self) -> str:
        return self._deliver().rstrip("\n")

    def __repr__(self) -> str:
        fields = self._fields
        parts = [f"{snake_case(name)}={fields[name]!r}" for name in _SHOWN_FIELDS if name in fields]
        if "allocation" in fields:
            shares = [f"{player!r}: {share:.6g}" for player, share in list(self.shares.items())[:_SHOWN_SHARES]]
            parts.append(
                f"shares={{{', '.join(shares)}{', ...' if len(fields['allocation']) > _SHOWN_SHARES else ''}}}"
            )
        if "summary" in fields:
            parts.append(f"{len(fields['games']):,} games of {len(fields['players']):,} players")
        told = ", ".join(parts or map(snake_case, fields))
        return f"<leastcore.Result of {fields.get('concept', self._request.command)}: {told}>"

    def _deliver(self, **changes: Any) -> str:
        request = self._request
        options = {name: value for name, value in request.options.items() if name not in _WRITTEN}
        if request.remotes:
            options["budget"] = 0
        if "cache" in options and not os.path.exists(os.path.join(request.folder, options["cache"])):
            options = {name: value for name, value in options.items() if name not in ("cache", "keep_cache")}
        folder = request.folder if os.path.isdir(request.folder) else os.getcwd()
        again = replace(request, options=options | changes, folder=folder, saved=self._fields, as_text=not changes)
        if "summary" in self._fields:
            again = replace(again, files={}, remotes=(), games=None)
        outcome = Exchange(again).run()
        if "error" in outcome:
            raise error_from(outcome["error"])
        return str(outcome["output"])
