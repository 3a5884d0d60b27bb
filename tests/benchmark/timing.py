import random
import statistics
import time

chance = random.Random(1)


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(*works, rounds=100):
    """One after the other: in turns, the heavier work would slow its own baseline."""
    return [statistics.median(seconds(work) for _ in range(rounds)) for work in works]


def report(name, measured, baseline_name, baseline, more=""):
    figures = f"{measured * 1000:,.1f} | {baseline_name}: {baseline * 1000:,.1f}"
    print(f"| {name} | {figures} | {measured / baseline:.1f} × | {more} |", flush=True)
