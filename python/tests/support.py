import itertools
import json
import math
import subprocess
import sys
import textwrap
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples"
LOADS = {"a": 1, "b": 2, "c": 5, "d": 3}


def squared(members):
    return sum(LOADS[member] for member in members) ** 2


#: The Shapley value of a squared sum is each load times the total.
SHAPLEY = {player: load * sum(LOADS.values()) for player, load in LOADS.items()}


def coalitions(players):
    return [members for size in range(1, len(players) + 1) for members in itertools.combinations(players, size)]


def shapley_by_orders(players, value):
    shares = dict.fromkeys(players, 0.0)
    for order in itertools.permutations(players):
        for k, player in enumerate(order):
            shares[player] += (value(order[: k + 1]) - (value(order[:k]) if k else 0)) / math.factorial(len(players))
    return shares


def command(*args):
    """What the command prints."""
    words = [sys.executable, "-m", "leastcore", *map(str, args)]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def command_json(*args):
    return json.loads(command(*args, "--json"))


def script(code, **options):
    return subprocess.Popen(
        [sys.executable, "-uc", textwrap.dedent(code)], stdout=subprocess.PIPE, text=True, **options
    )
