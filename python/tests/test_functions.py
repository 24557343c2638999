import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from support import LOADS, SHAPLEY, squared

import leastcore


def counted(value, calls):
    def counting(members):
        calls.append(members)
        return value(members)

    return counting


def test_a_game_asks_for_each_value_once_over_all_calls():
    calls = []
    game = leastcore.Game(LOADS, counted(squared, calls), sense="cost")
    assert leastcore.shapley(game).shares == pytest.approx(SHAPLEY)
    assert leastcore.solve(game, budget=0).upper == pytest.approx(30)
    assert len(calls) == len(set(calls)) <= 16
    assert game.values[("a", "c")] == 36


@pytest.mark.filterwarnings("ignore::leastcore.LeastCoreWarning")
def test_many_players_are_estimated_and_showing_that_costs_no_value():
    calls = []
    game = leastcore.Game(np.arange(70), counted(lambda members: sum(members) ** 2, calls), sense="cost")
    result = leastcore.shapley(game, samples=4)
    assert result.status == "estimate"
    # An order and its reverse give a quadratic game's value exactly.
    assert result.shares == pytest.approx({i: i * sum(range(70)) for i in range(70)}, abs=1e-6)
    assert list(result.to_pandas()) == ["share", "standard_error"]
    calls.clear()
    assert "estimate" in f"{result}".lower() + result._repr_html_()
    assert calls == []


@pytest.mark.filterwarnings("ignore::leastcore.LeastCoreWarning")
def test_samples_give_an_estimate_unless_a_table_takes_no_more_values():
    game = leastcore.Game(12, lambda members: sum(members) ** 2, sense="cost")
    assert leastcore.shapley(game, samples=10).status == "estimate"
    assert len(game.values) < 300
    assert leastcore.shapley(game, samples=200).status == "optimal"
    assert leastcore.shapley(game, samples=10).status == "optimal"


@pytest.mark.parametrize("kind", [np.float32, np.int64, np.array, Fraction, Decimal])
def test_any_number_is_a_number(kind):
    game = leastcore.Game(LOADS, lambda members: kind(squared(members)), sense="cost")
    assert leastcore.shapley(game).shares == pytest.approx(SHAPLEY)


@pytest.mark.parametrize("bad", [float("nan"), np.float32("inf"), None, "3", np.complex64(1j), 10**400])
def test_what_is_no_finite_number_is_refused_with_its_coalition(bad):
    game = leastcore.Game(LOADS, lambda members: bad if members == ("a", "c") else len(members), sense="cost")
    with pytest.raises(leastcore.InputError, match=r"coalition \{a, c\}.*not a finite number") as caught:
        leastcore.shapley(game)
    assert caught.value.code == "bad-value"


def test_what_the_function_prints_does_no_harm(capfd):
    def noisy(members):
        print('{"type": "stop"}')
        return squared(members)

    assert leastcore.shapley(leastcore.Game(LOADS, noisy, sense="cost")).shares == pytest.approx(SHAPLEY)
    assert '{"type": "stop"}' in capfd.readouterr().out


@pytest.mark.filterwarnings("ignore::leastcore.LeastCoreWarning")
@pytest.mark.parametrize("error", [KeyError("mine"), KeyboardInterrupt(), StopIteration()])
def test_an_exception_comes_back_as_itself_with_the_estimate_so_far(error, tmp_path, monkeypatch):
    # No test is timed.
    monkeypatch.setattr(leastcore._exchange, "_PARTING_SECONDS", 30)
    calls = []

    def failing(members):
        if len(calls) == 500:
            raise error
        return sum(members) ** 2

    game = leastcore.Game(30, counted(failing, calls), sense="cost")
    with pytest.raises(type(error)) as caught:
        leastcore.shapley(game, samples=20, out="shares.csv")
    assert caught.value is error
    assert len(game.values) == 499
    assert game.partial.shares[2] == pytest.approx(2 * 435)
    assert not (tmp_path / "shares.csv").exists()
    assert leastcore.shapley(game, samples=20).input["options"]["samples"] == 20
    assert game.partial is None
    assert len(calls) == len(game.values) + 1


def test_a_batch_is_a_matrix_of_booleans():
    loads = np.arange(1, 12)
    shapes = []

    def values(rows):
        shapes.append((rows.dtype, rows.shape[1]))
        return (rows @ loads)[:, None] ** 2

    result = leastcore.shapley(leastcore.Game(11, values, sense="cost", batch=True))
    assert result.allocation == pytest.approx(loads * loads.sum())
    assert set(shapes) == {(np.dtype(bool), 11)}
    assert len(shapes) < 20


def test_a_batch_of_the_wrong_length_or_with_nan_is_refused():
    with pytest.raises(leastcore.InputError, match="a value for each of its"):
        leastcore.shapley(leastcore.Game(3, lambda rows: rows.sum(), sense="cost", batch=True))
    game = leastcore.Game("abc", lambda rows: np.where(rows @ [1, 2, 4] == 6, np.nan, 0), sense="cost", batch=True)
    with pytest.raises(leastcore.InputError, match=r"\{b, c\}, the function returned nan"):
        leastcore.shapley(game)


def test_a_cache_needs_a_key_and_belongs_to_it():
    def game_for(key, calls):
        return leastcore.Game(LOADS, counted(squared, calls), sense="cost", cache="values.jsonl", key=key)

    with pytest.raises(leastcore.InputError, match="needs a key"):
        game_for(None, [])
    leastcore.shapley(game_for("v1", []))
    calls = []
    result = leastcore.shapley(game_for("v1", calls))
    assert result.shares == pytest.approx(SHAPLEY)
    assert "Closest to leaving" in str(result)
    with pytest.raises(leastcore.InputError, match=r"the key has changed.*keep_cache=True"):
        leastcore.shapley(game_for("v2", calls))
    assert leastcore.shapley(game_for("v2", calls), keep_cache=True).shares == pytest.approx(SHAPLEY)
    assert calls == []


def test_a_budget_is_kept():
    calls = []
    game = leastcore.Game(20, counted(lambda members: sum(members) ** 2, calls), sense="cost", budget=300)
    assert leastcore.solve(game).status == "budget-limit"
    assert len(calls) <= 300


def test_a_games_options_go_to_the_commands_that_have_them():
    game = leastcore.Game(LOADS, squared, sense="cost", witness=True, seed=5)
    assert "witness" in leastcore.solve(game)
    assert "witness" not in leastcore.solve(game, witness=False)
    assert leastcore.inspect(game).input["options"]["seed"] == 5
    with pytest.raises(TypeError, match="bugdet"):
        leastcore.Game(LOADS, squared, sense="cost", bugdet=3)


def test_processes_compute_the_values():
    with ProcessPoolExecutor(2) as pool:
        game = leastcore.Game(LOADS, squared, sense="cost", executor=pool)
        assert leastcore.shapley(game).shares == pytest.approx(SHAPLEY)


@pytest.mark.parametrize("batch", [False, True])
def test_an_executor_works_on_two_values_at_once(batch):
    lock = threading.Lock()
    inside = []
    have_met = threading.Event()

    def value(members):
        with lock:
            inside.append(None)
            if len(inside) == 2:
                have_met.set()
        have_met.wait(0.3)
        inside.pop()
        return (members @ list(LOADS.values())) ** 2 if batch else squared(members)

    with ThreadPoolExecutor(2) as pool:
        game = leastcore.Game(LOADS, value, sense="cost", batch=batch)
        assert leastcore.shapley(game, executor=pool).shares == pytest.approx(SHAPLEY)
    assert have_met.is_set()


def test_an_exception_in_an_executor_comes_back_as_itself():
    with ThreadPoolExecutor(2) as pool, pytest.raises(ZeroDivisionError) as caught:
        leastcore.shapley(leastcore.Game(LOADS, lambda own: 0 / (own != ("a", "d")), sense="cost", executor=pool))
    assert caught.value.__notes__ == ["leastcore had asked for the value of coalition {a, d}"]


def test_groups_become_the_players():
    game = leastcore.Game(LOADS, squared, sense="cost")
    result = leastcore.shapley(game, groups={"x": ["a", "b"], "y": ["c", "d"]})
    assert result.shares == pytest.approx({"x": 33, "y": 88})
    assert "2 players" in str(result)


@pytest.mark.parametrize("has_tqdm", [True, False])
def test_progress_counts_the_values(has_tqdm, capsys, monkeypatch):
    if not has_tqdm:
        monkeypatch.setitem(sys.modules, "tqdm.auto", None)
    leastcore.shapley(leastcore.Game(LOADS, squared, sense="cost"))
    assert capsys.readouterr().err == ""
    leastcore.shapley(leastcore.Game(LOADS, squared, sense="cost"), progress=True)
    assert ("/16 [" if has_tqdm else "of at most 16 values") in capsys.readouterr().err


@pytest.mark.parametrize(
    ("players", "message"), [(["a", "a"], "'a' twice"), ([[1], [2]], "hashable"), (["a"], "at least two players")]
)
def test_bad_players_are_refused(players, message):
    with pytest.raises(leastcore.InputError, match=message):
        leastcore.shapley(leastcore.Game(players, len, sense="cost"))
