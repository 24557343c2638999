"""Games from PuLP problems and Pyomo models. They are read, and never changed."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from ._data import File
from ._errors import InputError
from ._games import FileGame, Sense
from ._linear import PLAYER_PATTERN, Columns, Linear, Row, Variable, lp_text
from ._names import Names

_PATTERNS = ("join_*", "join(*)", "join[*]")
_SHOWN = 8


def _refusal(what: str) -> InputError:
    return InputError(f"the model has {what}, but must be linear, with one objective", "invalid-game")


def _joins_by_name(variables: Iterable[Any], pattern: str | None) -> dict[Any, Any]:
    if pattern is not None and pattern.count("*") != 1:
        message = f"players is {pattern!r}, but must be a dict of variables, or a name with one *, such as 'member_*'"
        raise InputError(message, "invalid-option", option="players")
    patterns = _PATTERNS if pattern is None else (pattern,)
    listed = list(variables)
    joins = {}
    for variable in listed:
        for before, after in (candidate.split("*") for candidate in patterns):
            name = variable.name
            if name.startswith(before) and name.endswith(after) and len(name) > len(before + after):
                joins[name.removeprefix(before).removesuffix(after)] = variable
    if len(joins) < 2:
        some = ", ".join(variable.name for variable in listed[:_SHOWN]) + (", …" if len(listed) > _SHOWN else "")
        cause = f"fewer than two of the model's variables match {' or '.join(patterns)}; they are {some or 'none'}"
        remedy = "Give each player's variable, as in players={'Ann': ann, 'Bob': bob}"
        raise InputError(f"{cause}. {remedy}", "invalid-game", option="players")
    # PuLP writes join[Ann] as join_Ann_.
    if pattern is None and all(name.endswith("_") for name in joins):
        return {name[:-1]: variable for name, variable in joins.items()}
    return joins


def _given_joins(players: Any, variables: Iterable[Any]) -> dict[Any, Any]:
    if players is None or isinstance(players, str):
        return _joins_by_name(variables, players)
    joins = dict(players.items()) if hasattr(players, "items") else {}
    if not joins or not all(hasattr(join, "lowBound") or hasattr(join, "lb") for join in joins.values()):
        message = "players must be a dict of each player's variable, an indexed Pyomo variable, or a name with one *"
        raise InputError(message, "invalid-option", option="players")
    return joins


def _of_pulp(problem: Any, players: Any) -> Linear:
    if problem.objective is None:
        raise _refusal("no objective")
    if getattr(problem, "sos1", None) or getattr(problem, "sos2", None):
        raise _refusal("SOS constraints")
    constraints = problem.constraints.items()
    expressions = [problem.objective, *(constraint for _, constraint in constraints)]
    used = {id(variable): variable for expression in expressions for variable, _ in expression.items()}
    joins = _given_joins(players, used.values())
    columns = Columns(joins.values())
    rows = []
    for name, constraint in constraints:
        side = -constraint.constant
        limits = (side if constraint.sense >= 0 else None, side if constraint.sense <= 0 else None)
        rows.append(Row(name, columns.terms_of(constraint.items()), *limits))
    objective = columns.terms_of(problem.objective.items())
    variables = [Variable(own.name, own.lowBound, own.upBound, own.cat == "Integer") for own in columns.variables]
    return Linear(list(joins), variables, rows, objective, problem.objective.constant, problem.sense == -1)


def _of_pyomo(source: Any, players: Any) -> Linear:
    import pyomo.environ as pyomo
    from pyomo.core.base.component import ActiveComponent
    from pyomo.repn import generate_standard_repn

    if not source.is_constructed():
        raise InputError("the model is abstract; give its create_instance()", "invalid-game")
    for component in source.component_objects(active=True):
        is_read = component.ctype in (pyomo.Block, pyomo.Constraint, pyomo.Objective, pyomo.Suffix)
        if isinstance(component, ActiveComponent) and not is_read:
            raise _refusal(f"the {component.ctype.__name__} {component.name}")
    objectives = list(source.component_data_objects(pyomo.Objective, active=True))
    if len(objectives) != 1:
        raise _refusal(f"{len(objectives)} objectives")
    named = source.component("join")
    is_indexed = players is None and isinstance(named, pyomo.Var) and named.is_indexed()
    joins = _given_joins(named if is_indexed else players, source.component_data_objects(pyomo.Var))
    columns = Columns(joins.values())

    def parts_of(expression: Any, name: str) -> tuple[Any, float]:
        parts = generate_standard_repn(expression, quadratic=False)
        if not parts.is_linear():
            raise _refusal(f"a term in {name} that is not linear")
        return columns.terms_of(zip(parts.linear_vars, parts.linear_coefs, strict=True)), parts.constant

    # A fixed variable counts as a constant, which a player's must not.
    fixed = [join for join in joins.values() if join.fixed]
    try:
        for join in fixed:
            join.unfix()
        objective, constant = parts_of(objectives[0].expr, objectives[0].name)
        rows = []
        for constraint in source.component_data_objects(pyomo.Constraint, active=True):
            terms, offset = parts_of(constraint.body, constraint.name)
            lower, upper = (None if side is None else side - offset for side in (constraint.lb, constraint.ub))
            rows.append(Row(constraint.name, terms, lower, upper))
    finally:
        for join in fixed:
            join.fix()
    for own in columns.variables:
        if not (own.is_integer() or own.is_continuous()):
            raise _refusal(f"the variable {own.name}, whose domain is neither an interval nor its integers")
    variables = [Variable(own.name, own.lb, own.ub, own.is_integer()) for own in columns.variables]
    return Linear(list(joins), variables, rows, objective, constant, objectives[0].sense == pyomo.maximize)


def model(
    problem: Any,
    players: Mapping[Any, Any] | str | None = None,
    *,
    sense: Sense | None = None,
    **options: Any,
) -> FileGame:
    """A game in which a coalition is worth a model's optimum, with its members' variables at 1 and the others' at 0.

    Args:
        problem: a PuLP problem or a Pyomo model, linear or mixed-integer. Its constant and its direction are kept.
        players: each player's variable, as a dict or an indexed Pyomo variable; the keys are then the players. Or the
            variables' names, with `*` for the player's. Default: Pyomo's `join`, or `join_*`, `join(*)` and `join[*]`.
        sense: by default a cost if the model minimises, and a profit if it maximises. The opposite negates it.
        **options: as for `read`, such as `groups`.
    """
    if hasattr(problem, "component_data_objects"):
        linear = _of_pyomo(problem, players)
    elif hasattr(problem, "objective") and hasattr(problem, "writeLP"):
        linear = _of_pulp(problem, players)
    else:
        cause = f"the problem is of the type {type(problem).__name__}, but must be PuLP's or Pyomo's"
        raise InputError(f"{cause}; for an LP or MPS file, use leastcore.read")
    names = Names(linear.players)
    contents = {"game": "model", "model": lp_text(linear), "players": PLAYER_PATTERN, "names": names.texts}
    return FileGame(File("<model>", json.dumps(contents).encode()), {**options, "sense": sense}, names)._checked()
