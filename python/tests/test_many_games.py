from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, LOADS, SHAPLEY, command, command_json, squared

import leastcore

HOURS = EXAMPLES / "hours.csv"


def pair(total):
    return leastcore.table({(1,): 1, (2,): 3, (1, 2): total}, sense="cost")


def test_a_table_is_split_by_a_column():
    expected = command_json("shapley", HOURS, "--each", "hour", "--out", "command.csv")
    for result in (
        leastcore.shapley(pd.read_csv(HOURS), each="hour"),
        leastcore.shapley(leastcore.read(HOURS, each="hour")),
    ):
        assert result.to_pandas().sum().tolist() == pytest.approx(expected["summary"]["sum"])
    assert result.to_dict() == expected
    assert f"{result}\n" == command("shapley", HOURS, "--each", "hour")
    result.save("python.csv")
    assert Path("python.csv").read_bytes() == Path("command.csv").read_bytes()


def test_a_list_may_mix_tables_files_and_functions():
    with ThreadPoolExecutor(2) as pool:
        doubled = leastcore.Game(LOADS, lambda own: 2 * squared(own) + 7, sense="cost", baseline=True, executor=pool)
        games = [pair(4), pair(6), leastcore.Game(LOADS, squared, sense="cost"), doubled, doubled]
        result = leastcore.shapley(games)
    assert result.shares["1"] == {1: 1, 2: 3}
    assert result.shares["2"] == {1: 2, 2: 4}
    assert result.shares["3"] == pytest.approx(SHAPLEY)
    assert result.shares["4"] == result.shares["5"] == pytest.approx({own: 2 * SHAPLEY[own] for own in LOADS})
    assert result.games[3]["baseline"] == 7
    assert result.summary["sum"][:3] == pytest.approx([3, 7, 55])
    assert result.to_pandas().shape == (5, 6)
    assert "Shares in 5 games" in result._repr_html_()
    assert leastcore.nucleolus([EXAMPLES / "coalitions.csv", pair(3)]).shares["1"]["Ashby"] == pytest.approx(112 / 3)


def test_a_game_that_fails_gives_a_warning_and_loses_no_other():
    with pytest.warns(leastcore.LeastCoreWarning, match="no answer in the game dear"):
        result = leastcore.nucleolus({"cheap": pair(2), "dear": pair(9)})
    assert result.shares == {"cheap": {1: 0, 2: 2}}
    assert result.games[1]["error"]["code"] == "no-imputation"


def test_each_function_of_a_list_has_its_own_cache():
    def games(value):
        return [
            leastcore.Game(LOADS, lambda own, k=k: k * value(own), sense="cost", cache=f"{k}.jsonl", key="v1")
            for k in (1, 2)
        ]

    first = leastcore.shapley(games(squared))
    assert first.shares["2"]["a"] == pytest.approx(22)
    assert leastcore.shapley(games(pytest.fail)).shares == first.shares
    with pytest.raises(leastcore.InputError, match="cache= is for one game"):
        leastcore.shapley(games(squared), cache="all.jsonl", key="v1")


@pytest.mark.parametrize("batch", [False, True])
def test_a_value_that_is_a_list_is_asked_for_once(batch):
    rows = []

    def one(members):
        rows.append(members)
        return np.array([squared(members), len(members)])

    def many(matrix):
        return np.array([one([player for player, is_in in zip(LOADS, row, strict=True) if is_in]) for row in matrix])

    game = leastcore.Game(LOADS, many if batch else one, sense="cost", batch=batch)
    with pytest.raises(leastcore.InputError, match='each="value"'):
        leastcore.shapley(game)
    result = leastcore.shapley(game, each="value")
    assert result.shares == {"1": pytest.approx(SHAPLEY), "2": pytest.approx(dict.fromkeys(LOADS, 1))}
    assert len(rows) == 16
    named = leastcore.Game(LOADS, one, sense="cost", games=["load", "count"])
    assert list(leastcore.solve(named).to_pandas().index) == ["load", "count"]


def test_only_commands_that_give_shares_take_many():
    with pytest.raises(leastcore.InputError, match="compare takes one game"):
        leastcore.compare([pair(2), pair(3)])


def test_a_baseline_is_asked_for_and_then_taken_off():
    values = {(): 5, ("a",): 6, ("b",): 7, ("a", "b"): 9}
    for game in (leastcore.table(values, sense="profit"), leastcore.Game("ab", values.get, sense="profit")):
        with pytest.raises(leastcore.InputError, match="baseline=True"):
            leastcore.shapley(game)
        result = leastcore.shapley(game, baseline=True)
        assert (result.shares, result.baseline) == ({"a": 1.5, "b": 2.5}, 5)
        assert leastcore.verify(game, result).holds
        assert "1.5" in str(result)
