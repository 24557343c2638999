"""A linear model as plain data, and its text in the LP format."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ._errors import InputError

#: The variables of players are written so, and no other is.
PLAYER_PATTERN = "join.*"

#: Coefficients, by the index of their variable.
Terms = Sequence[tuple[int, float]]


@dataclass
class Variable:
    name: str
    lower: float | None
    upper: float | None
    is_integer: bool


@dataclass
class Row:
    name: str
    terms: Terms
    lower: float | None
    upper: float | None


@dataclass
class Linear:
    #: The players, whose variables are the first.
    players: Sequence[Any]
    variables: Sequence[Variable]
    rows: Sequence[Row]
    objective: Terms
    constant: float
    maximizes: bool


class Columns:
    """Numbers a library's variables as they are met. They go by identity, since comparing two makes a constraint."""

    def __init__(self, first: Iterable[Any]) -> None:
        self.variables: list[Any] = []
        self._index: dict[int, int] = {}
        for variable in first:
            if id(variable) in self._index:
                raise InputError(f"two players have the variable {variable.name}", "invalid-game", option="players")
            self.index_of(variable)

    def index_of(self, variable: Any) -> int:
        index = self._index.setdefault(id(variable), len(self.variables))
        if index == len(self.variables):
            self.variables.append(variable)
        return index

    def terms_of(self, pairs: Iterable[tuple[Any, Any]]) -> Terms:
        return [(self.index_of(variable), coefficient) for variable, coefficient in pairs]


def _labels_of(model: Linear) -> list[str]:
    """The variables' names, as far as the format allows, since messages show them."""
    labels: dict[str, None] = {}
    for k, variable in enumerate(model.variables):
        label = re.sub(r"[^A-Za-z0-9_]+", "_", variable.name)[:200]
        if k < len(model.players):
            label = f"join.{label.removeprefix('join_')}_"
        elif not re.match(r"[A-Za-z]\w*[_\d]|[A-Za-z]$", label) or label.lower().startswith("sos"):
            # A plain word may be one of the format's own.
            label = f"_{label}"
        labels[f"{label}#{k}" if label in labels else label] = None
    return list(labels)


def lp_text(model: Linear) -> str:
    labels = _labels_of(model)

    def number(value: float, place: str, *, is_limit: bool = False) -> str:
        if math.isfinite(value) or (is_limit and math.isinf(value)):
            return f"{float(value):+}"
        raise InputError(f"{place} has the number {value}, but must have finite ones", "invalid-game")

    def total(terms: Terms, place: str) -> str:
        return " ".join(f"{number(coefficient, place)} {labels[k]}" for k, coefficient in terms) or f"0 {labels[0]}"

    # The players come first, since their order is that of the file.
    costs = dict.fromkeys(range(len(model.players)), 0.0) | dict(model.objective)
    objective = f"{total(list(costs.items()), 'the objective')} {number(model.constant, 'the objective')}"
    lines = ["Maximize" if model.maximizes else "Minimize", f" objective: {objective}", "Subject To"]
    for k, row in enumerate(model.rows):
        place = f"the constraint {row.name}"
        sides = [("=", row.lower)] if row.lower == row.upper else [(">=", row.lower), ("<=", row.upper)]
        for relation, side in sides:
            if side is not None:
                lines.append(
                    f" r{k}_{len(lines)}: {total(row.terms, place)} {relation} {number(side, place, is_limit=True)}"
                )
    lines.append("Bounds")
    for label, variable in zip(labels, model.variables, strict=True):
        place = f"the variable {variable.name}"
        lower = number(-math.inf if variable.lower is None else variable.lower, place, is_limit=True)
        upper = number(math.inf if variable.upper is None else variable.upper, place, is_limit=True)
        lines.append(f" {lower} <= {label} <= {upper}")
    integers = [f" {label}" for label, variable in zip(labels, model.variables, strict=True) if variable.is_integer]
    return "\n".join([*lines, "Generals", *integers, "End", ""])
