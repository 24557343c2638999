"""Results as DataFrames."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

#: The fields that hold an entry for each player, and their columns.
_BY_PLAYER = {
    "allocation": "share",
    "standardError": "standard_error",
    "exactAllocation": "exact",
    "amounts": "amount",
    "raw": "raw",
    "rawStandardError": "raw_standard_error",
    "alone": "alone",
    "lowest": "lowest",
    "highest": "highest",
}
_VERDICTS = ("proved", "refuted", "unchecked")


def snake_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


def frame_of(fields: Mapping[str, Any], players: Sequence[Any]) -> "pandas.DataFrame":
    import pandas

    def rows(records: Sequence[Mapping[str, Any]]) -> pandas.DataFrame:
        return pandas.DataFrame(list(records)).rename(columns=snake_case)

    def of_members(records: Sequence[Mapping[str, Any]]) -> pandas.DataFrame:
        return rows([{**record, "members": tuple(players[i] for i in record["members"])} for record in records])

    index = pandas.Index(players, name="player", tupleize_cols=False)
    if "rows" in fields or "kinds" in fields:
        return rows(fields.get("rows") or fields.get("kinds", []))
    if "holds" in fields:
        return rows([{"verdict": verdict, **claim} for verdict in _VERDICTS for claim in fields[verdict]])
    if "pairs" in fields or "dividends" in fields:
        return of_members(fields.get("pairs") or fields.get("dividends", []))
    columns = {title: fields[field] for field, title in _BY_PLAYER.items() if field in fields}
    columns.update({rule["rule"]: rule["allocation"] for rule in fields.get("rules", []) if "allocation" in rule})
    if not columns:
        return rows([{name: value for name, value in fields.items() if not isinstance(value, list | dict)}])
    return pandas.DataFrame(columns, index=index).astype({"share": float} if "share" in columns else {})


def frame_of_many(shares: Mapping[str, Mapping[Any, float]], players: Sequence[Any]) -> "pandas.DataFrame":
    """A player who is not in a game has NaN there."""
    import pandas

    return pandas.DataFrame(
        [[own.get(player) for player in players] for own in shares.values()],
        index=pandas.Index(list(shares), name="game"),
        columns=pandas.Index(players, name="player", tupleize_cols=False),
        dtype=float,
    )
