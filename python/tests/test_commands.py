import datetime
import inspect
import pickle
import re
import shutil
import typing
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, LOADS, SHAPLEY, coalitions, command, command_json, shapley_by_orders, squared

import leastcore

TABLE = EXAMPLES / "coalitions.csv"
LOG = EXAMPLES / "sacct.txt"


@pytest.mark.parametrize("name", ["solve", "nucleolus", "shapley", "compare", "ranges", "interactions", "inspect"])
def test_a_function_gives_and_prints_what_its_subcommand_does(name):
    result = getattr(leastcore, name)(leastcore.read(TABLE))
    expected = command_json(name, TABLE, *([] if name == "inspect" else ["--out", "command.csv"]))
    assert result.to_dict() == expected
    assert f"{result}\n" == command(name, TABLE)
    assert len(result.to_pandas()) in (1, 3)
    if name != "inspect":
        result.save("python.csv")
        assert Path("python.csv").read_bytes() == Path("command.csv").read_bytes()


def test_every_subcommand_and_option_is_there_with_a_hint_and_its_help():
    names = set(re.findall(r"^  ([a-z]+) ", command("--help").partition("Commands:")[2], re.MULTILINE))
    assert {"solve", "bill"} < names
    for name in names - {"help", "worker"}:
        function = getattr(leastcore, name)
        flags = {flag.replace("-", "_") for flag in re.findall(r"^  --([a-z-]+)", command(name, "-h"), re.MULTILINE)}
        own = {parameter.rstrip("_") for parameter in inspect.signature(function).parameters}
        assert flags - own <= {"json", "module", "program", "workers", "value_limit", "queue"}
        assert all(f"{parameter}: " in function.__doc__ for parameter in inspect.signature(function).parameters)
    hints = typing.get_type_hints(leastcore.solve)
    assert (hints["gap"], hints["witness"]) == (float | None, bool | None)
    assert hints["sense"] == typing.Literal["cost", "profit"] | None


def test_every_family_is_read_from_a_dict():
    examples = [kind["example"] for kind in leastcore.kinds().kinds if kind["example"]]
    assert len(examples) > 15
    for example in examples:
        game = leastcore.read(example)
        result = leastcore.solve(game)
        assert (game.kind, list(game.players)) == (example["game"], result.players)
        assert leastcore.verify(game, result).holds


def test_every_rule_is_reached():
    rules = re.search(r"rule: one of (.*?)\n {8}\w+:", leastcore.share.__doc__, re.DOTALL)[1].replace(",", " ").split()
    assert len(rules) > 20
    examples = {kind["kind"]: kind for kind in leastcore.kinds().kinds}
    families = dict.fromkeys(("deegan-packel", "johnston", "public-good"), "voting")
    for kind, own in examples.items():
        with pytest.raises(leastcore.InputError) as caught:
            leastcore.share(own["example"] or TABLE, "none")
        for rule in caught.value.choices:
            families.setdefault(rule, kind)
    further = {
        "owen": {"unions": {"north": "x", "east": "x"}},
        "weighted-shapley": {"weights": {"north": 1, "east": 2, "west": 3}},
        "myerson": {"links": [("north", "east"), ("east", "west")]},
    }
    for rule in rules:
        kind = families[rule]
        result = leastcore.share(examples[kind]["example"], rule, **further.get(rule, {}))
        assert result.concept == rule
        assert sum(result.shares.values()) == pytest.approx(result.total)


def test_a_table_keeps_its_players_and_takes_numpy_numbers():
    players = [1, "1", ("x", 2), frozenset("pq")]
    value = lambda members: np.float32(sum(players.index(member) + 1 for member in members) ** 2)  # noqa: E731
    game = leastcore.table({members: value(members) for members in coalitions(players)}, sense="cost")
    assert game.players == tuple(players)
    result = leastcore.shapley(game)
    assert result.shares == pytest.approx(shapley_by_orders(players, value))
    assert list(result.to_pandas().index) == players
    assert leastcore.check(game, result.shares).imbalance == pytest.approx(0)
    by_weights = leastcore.share(game, "weighted-shapley", weights=dict.fromkeys(players, np.int64(2)))
    assert by_weights.shares == pytest.approx(result.shares)


def test_a_table_is_also_a_list_a_series_or_a_dataframe():
    values = {members: squared(members) for members in coalitions(LOADS)}
    frame = pd.DataFrame({"coalition": list(values), "cost": list(values.values())})
    games = [
        leastcore.table(np.array(list(values.values())), players=LOADS, order="lex", sense="cost"),
        leastcore.table(frame.set_index("coalition")["cost"], sense="cost"),
        leastcore.read(values, sense="cost"),
        leastcore.read(frame),
        leastcore.read(frame.set_index("coalition")),
    ]
    for game in games:
        assert leastcore.shapley(game).shares == pytest.approx(SHAPLEY)


def test_a_dataframe_is_read_as_its_file_is():
    path = EXAMPLES / "parliament.csv"
    expected = command_json("shapley", path, "--quota", 60)["allocation"]
    frame = pd.read_csv(path)
    for source in (
        frame,
        frame.set_index("party"),
        frame.set_index("party")["seats"],
        frame.set_axis([7, 3, 9, 1, 0][: len(frame)]),
        path.read_bytes(),
    ):
        assert leastcore.shapley(leastcore.read(source, quota=np.int64(60))).allocation == expected
    renamed = frame.set_axis(["who", "n"], axis=1)
    game = leastcore.read(renamed, game="voting", column={"name": "who", "weight": "n"})
    assert leastcore.shapley(game, quota=60).allocation == expected


def test_shares_are_a_dict_a_list_a_series_a_dataframe_or_a_result():
    expected = command_json("check", TABLE, EXAMPLES / "offer.csv")
    frame = pd.read_csv(EXAMPLES / "offer.csv")
    series = frame.set_index("player")["share"]
    for shares in (frame, series, series.to_dict(), series.to_numpy(), EXAMPLES / "offer.csv"):
        assert leastcore.check(TABLE, shares).to_dict() == expected
    nucleolus = leastcore.nucleolus(TABLE)
    assert leastcore.check(TABLE, nucleolus).largest_excess == pytest.approx(8 / 3)
    assert leastcore.check(TABLE, nucleolus.to_pandas()).largest_excess == pytest.approx(8 / 3)


def test_a_wrong_result_is_refuted():
    wrong = leastcore.nucleolus(TABLE).to_dict() | {"allocation": [35, 48, 27]}
    verification = leastcore.verify(TABLE, wrong)
    assert not verification.holds
    assert "refuted" in set(verification.to_pandas()["verdict"])
    assert "<h1>" in verification.to_html()


def test_a_bill_takes_dates_and_tables():
    rates = EXAMPLES / "rates.csv"
    bill = leastcore.bill(LOG, rates=pd.read_csv(rates), from_=datetime.date(2025, 3, 4), ledger="ledger.csv")
    assert bill.rows == command_json("bill", LOG, "--rates", rates, "--from", "2025-03-04")["rows"]
    assert bill.to_pandas()["amount"].sum() == pytest.approx(bill.total)
    assert leastcore.verify(LOG, bill).holds
    Path("ledger.csv").unlink()
    assert "genomics" in bill._repr_html_()
    assert not Path("ledger.csv").exists()


def test_a_result_is_saved_in_every_format_after_its_file_has_gone():
    shutil.copy(TABLE, "table.csv")
    result = pickle.loads(pickle.dumps(leastcore.nucleolus("table.csv", exact=True, places=3)))
    Path("table.csv").unlink()
    for ending in ("html", "md", "tex", "svg", "csv", "json"):
        result.save(Path(f"shares.{ending}"))
        assert "Ashby" in Path(f"shares.{ending}").read_text()
    assert "leastcore.nucleolus('table.csv', exact=True, places=3)" in Path("shares.md").read_text().replace("\\", "")
    assert command_json("verify", TABLE, "shares.json")["holds"]
    result.save("shares.xlsx", currency="EUR")
    assert "xl/workbook.xml" in zipfile.ZipFile("shares.xlsx").namelist()
    with pytest.raises(leastcore.InputError, match=r"must end in \.json"):
        result.save("shares.doc")


def test_a_notebook_gets_the_report_as_text_with_its_style_kept_in():
    html = leastcore.shapley(leastcore.Game(["<b>&", "</style>"], len, sense="cost"))._repr_html_()
    style, body = html.removeprefix("<style>").split("</style>", 1)
    assert all(rule.startswith(".leastcore-report") for rule in style.splitlines() if rule)
    assert "&lt;b&gt;&amp;" in body
    assert "<b>" not in body
    assert "<svg" in body


def test_fields_are_attributes():
    result = leastcore.nucleolus(TABLE, exact=True)
    assert result.exact_allocation == result.exactAllocation == result["exactAllocation"] == ["112/3", "136/3", "82/3"]
    assert {"shares", "exact_allocation"} <= set(dir(result))
    with pytest.raises(AttributeError, match=r"no upper; it has .*allocation"):
        _ = result.upper


@pytest.mark.parametrize(
    ("call", "code", "message"),
    [
        (lambda: leastcore.read("none.csv"), "unreadable-file", "cannot read none.csv: no such file"),
        (lambda: leastcore.read("-"), "unreadable-file", "cannot read -"),
        (lambda: leastcore.solve(len), "invalid-argument", "leastcore.Game"),
        (lambda: leastcore.solve(TABLE, gap="wide"), "invalid-option", 'gap is "wide", but must be a number'),
        (lambda: leastcore.solve(TABLE, gap=np.nan), "invalid-option", "must be a number"),
        (lambda: leastcore.solve(TABLE, witness="no"), "invalid-option", "must be True or False"),
        (lambda: leastcore.solve(TABLE, samples=9, gap=0), "invalid-option", "samples= cannot go with gap="),
        (lambda: leastcore.share(TABLE, "fair"), "invalid-option", 'no rule "fair"'),
        (lambda: leastcore.table({"a": 1, "b": 2, ("a", "b"): np.nan}, sense="cost"), "invalid-game", "{a, b} has"),
        (lambda: leastcore.solve({("a",): 1, ("b",): 2}, sense="cost"), "invalid-game", "with listed_only=True"),
        (lambda: leastcore.check(TABLE, [1, np.nan, 2]), "invalid-argument", "allocation[1] is NaN"),
    ],
)
def test_bad_input_is_refused_in_the_words_of_python(call, code, message):
    with pytest.raises(leastcore.InputError) as caught:
        call()
    assert message in str(caught.value)
    assert caught.value.code == code


def test_an_error_carries_its_place_option_and_choices():
    with pytest.raises(leastcore.InputError, match='sense="cost" or sense="profit"') as caught:
        leastcore.read(pd.DataFrame({"coalition": ["a", "b", "a+b"], "value": [1, 2, 4]}))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.code, copy.option, copy.choices) == (caught.value.code, "sense", ["cost", "profit"])
    with pytest.raises(leastcore.InputError, match=r"^<DataFrame>: .*line 3") as caught:
        leastcore.read(pd.DataFrame({"name": ["a", "b"], "duration": [1, -2]}))
    assert caught.value.place["line"] == 3


def test_a_table_with_gaps_waits_for_its_option():
    game = leastcore.table({"a": 1, "b": 1, "c": 1, ("a", "b", "c"): 6}, sense="profit")
    assert leastcore.solve(game, listed_only=True).upper == pytest.approx(-1)


def test_a_warning_points_at_the_users_line_and_is_given_once():
    with pytest.warns(leastcore.LeastCoreWarning, match="zone= does not apply") as caught:
        game = leastcore.read(TABLE, zone="UTC")
    assert caught[0].filename == __file__
    with pytest.warns(leastcore.LeastCoreWarning, match="samples was not used") as caught:
        leastcore.shapley(game, samples=10)
    assert [warning.filename for warning in caught] == [__file__]
