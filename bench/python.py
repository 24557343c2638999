"""The measurements of the suite `python`. Prints those of the function that its argument names, as JSON."""

import json
import random
import signal
import statistics
import sys
import threading
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations

import leastcore


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def squared(members):
    return sum(members) ** 2


def coalitions(size):
    return [members for count in range(size + 1) for members in combinations(range(size), count)]


def small_calls():
    def table():
        return leastcore.table({members: sum(members) ** 0.5 for members in coalitions(4)}, sense="cost")

    first = seconds_of(lambda: leastcore.nucleolus(table()))
    game = table()
    commands = (leastcore.nucleolus, leastcore.solve, leastcore.shapley)
    times = {own.__name__: [seconds_of(lambda own=own: own(game)) for _ in range(200)] for own in commands}
    return {"first": first, "later": {name: statistics.median(own) for name, own in times.items()}}


def added_to_a_value():
    """The whole call, less the function's own time on the same coalitions, for each value. The best of three."""

    def added(size, work):
        game = leastcore.Game(size, squared, sense="cost", shape="supermodular")
        whole = seconds_of(lambda: work(game))
        asked = list(game.values)
        return (whole - seconds_of(lambda: [squared(members) for members in asked])) / len(asked)

    runs = {"table": (16, leastcore.shapley), "estimate": (40, leastcore.shapley), "search": (30, leastcore.solve)}
    return {name: min(added(*run) for _ in range(3)) for name, run in runs.items()}


class Spinning:
    """Its work is counted in steps, so a process that has to share a core takes longer."""

    def __init__(self, seconds):
        self.steps = 10**5
        self.steps = round(self.steps * seconds / min(seconds_of(lambda: self(())) for _ in range(30)))

    def __call__(self, members):
        for _ in range(self.steps):
            pass
        return squared(members)


def sleeping(members):
    time.sleep(0.02)
    return squared(members)


def two_processes():
    """`plain` is the gain of the same pool on the same values, without us."""

    def ours(value, executor):
        return seconds_of(lambda: leastcore.shapley(leastcore.Game(8, value, sense="cost"), executor=executor))

    def compared(value, pool):
        one = ours(value, None)
        two = ours(value, pool)
        return {"one": one, "two": two, "plain": one / seconds_of(lambda: list(pool.map(value, coalitions(8))))}

    with ProcessPoolExecutor(2) as pool:
        ours(squared, pool)
        return {"computes": compared(Spinning(0.02), pool), "sleeps": compared(sleeping, pool)}


def interrupt():
    """The wait from Ctrl-C to the exception, in a function and in Node's own work."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    draw = random.Random(1)
    edges = [{"from": i, "to": j, "weight": draw.randint(1, 100)} for i, j in combinations(range(150), 2)]
    waits = []
    for game in (leastcore.Game(30, sleeping, sense="cost"), leastcore.read({"game": "cut", "edges": edges})):
        threading.Timer(2, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)).start()
        start = time.perf_counter()
        try:
            leastcore.solve(game)
        except KeyboardInterrupt:
            waits.append(time.perf_counter() - start - 2)
    return waits


if __name__ == "__main__":
    warnings.simplefilter("ignore", leastcore.LeastCoreWarning)
    print(json.dumps(globals()[sys.argv[1]]()))
