import math

import numpy as np
import pulp
import pyomo.environ as pyomo
import pytest
from support import shapley_by_orders

import leastcore

NEEDS = {"New York": 3, "Zürich-Nord": 5, ("depot", 7): 9, "end": 4}


def profit(members):
    """Each unit earns 10, a van for 4 units costs 7, and any group pays 2.5."""
    units = sum(NEEDS[member] for member in members)
    return -2.5 + max(10 * min(units, 4 * vans) - 7 * vans for vans in range(math.ceil(units / 4) + 1))


def of_pulp(sense=pulp.LpMaximize):
    problem = pulp.LpProblem("vans", sense)
    join = {player: pulp.LpVariable(f"member {k}", cat="Binary") for k, player in enumerate(NEEDS)}
    # Their names are words of the LP format.
    vans = pulp.LpVariable("bounds", 0, cat="Integer")
    units = pulp.LpVariable("free")
    problem += -sense * (np.float64(10) * units - 7 * vans - 2.5)
    problem += units <= 4 * vans
    problem += pulp.lpSum(NEEDS[player] * join[player] for player in NEEDS) >= units
    return problem, join


def of_pyomo():
    model = pyomo.ConcreteModel()
    model.players = pyomo.Set(initialize=list(NEEDS), dimen=None)
    model.join = pyomo.Var(model.players, domain=pyomo.Binary)
    model.fleet = pyomo.Block()
    model.fleet.vans = pyomo.Var(domain=pyomo.NonNegativeIntegers)
    model.units = pyomo.Var()
    model.price = pyomo.Param(initialize=10, mutable=True)
    model.gain = pyomo.Objective(expr=model.price * model.units - 7 * model.fleet.vans - 2.5, sense=pyomo.maximize)
    model.fleet.room = pyomo.Constraint(expr=(-99, model.units - 4 * model.fleet.vans + 1, 1))
    model.demand = pyomo.Constraint(expr=model.units <= sum(NEEDS[player] * model.join[player] for player in NEEDS))
    model.dropped = pyomo.Constraint(expr=model.units <= 1)
    model.dropped.deactivate()
    return model


@pytest.mark.parametrize(
    ("direction", "sense", "sign"), [(pulp.LpMaximize, "profit", 1), (pulp.LpMinimize, "cost", -1)]
)
def test_pulp_keeps_its_constant_direction_and_players(direction, sense, sign):
    problem, join = of_pulp(direction)
    before = str(problem)
    game = leastcore.model(problem, players=join)
    assert (game.sense, game.players) == (sense, tuple(NEEDS))
    result = leastcore.shapley(game)
    assert result.shares == pytest.approx(shapley_by_orders(NEEDS, lambda members: sign * profit(members)))
    assert "Zürich-Nord" in str(result)
    assert str(problem) == before


def test_pyomo_keeps_them_too_even_where_a_player_is_fixed():
    model = of_pyomo()
    model.join["end"].fix(1)
    assert leastcore.shapley(leastcore.model(model)).shares == pytest.approx(shapley_by_orders(NEEDS, profit))
    assert model.join["end"].fixed


def test_players_are_found_by_their_variables_names():
    problem, _ = of_pulp()
    assert leastcore.model(problem, players="member_*").players == ("0", "1", "2", "3")
    with pytest.raises(leastcore.InputError, match=r"match join_\*.*member_0.*players="):
        leastcore.model(problem)
    plain = pulp.LpProblem()
    plain += 2 * pulp.LpVariable("join[Bo]") + 3 * pulp.LpVariable("join[Al]") + 1
    assert leastcore.shapley(leastcore.model(plain)).shares == {"Bo": 2.5, "Al": 3.5}


@pytest.mark.parametrize(
    ("part", "message"),
    [
        (lambda model: pyomo.Constraint(expr=model.units**2 <= 9), "a term in part that is not linear"),
        (lambda model: pyomo.Objective(expr=model.units), "2 objectives"),
        (lambda model: pyomo.SOSConstraint(var=model.join, sos=1), "SOSConstraint part"),
        (lambda model: pyomo.Constraint(expr=math.nan * model.units <= 9), "the constraint part has the number nan"),
    ],
)
def test_what_would_be_lost_is_refused(part, message):
    model = of_pyomo()
    model.part = part(model)
    with pytest.raises(leastcore.InputError, match=message):
        leastcore.model(model)
