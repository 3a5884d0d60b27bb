import random
import statistics
import time

chance = random.Random(1)


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(*works, rounds=100):
    """In five blocks each, against drift. Call by call, heavy work would slow its own baseline."""
    times = [[] for _ in works]
    for _block in range(5):
        for own, work in zip(times, works, strict=True):
            for _ in range(3):
                work()
            own += [seconds(work) for _ in range(rounds // 5)]
    return [statistics.median(own) for own in times]


def report_size(name, size):
    print(f"| {name} | | | | {size} |", flush=True)


def report(name, measured, baseline_name, baseline, more=""):
    figures = f"{measured * 1000:,.1f} | {baseline_name}: {baseline * 1000:,.1f}"
    print(f"| {name} | {figures} | {measured / baseline:.1f} × | {more} |", flush=True)
