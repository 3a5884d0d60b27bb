"""What work at the stated limits takes, and what it costs other visitors."""

import multiprocessing
import statistics
import time

from tests.benchmark import heavy_jobs
from tests.benchmark.memory import watching
from tests.benchmark.parts.load import STEPS
from tests.benchmark.parts.pages import new_duty
from tests.benchmark.timing import chance, report, report_size, seconds

ROUNDS, ROUND_S, PAUSE_S = 2, 25, 0.03


def measure_each(install):
    for name, job in heavy_jobs.AT_THE_LIMITS.items():
        with install() as site, watching(site) as peak:
            marks = [(step, time.perf_counter()) for step in job(site)]
            ends = [*(at for _step, at in marks[1:]), time.perf_counter()]
        taken, step = max((end - at, step) for (step, at), end in zip(marks, ends, strict=True))
        report_size(name, f"peak {peak[0]:.0f} MB; longest step, {step}: {taken:.1f} s")


def measure_bystander(install):
    def steps():
        end, times = time.monotonic() + ROUND_S, []
        while time.monotonic() < end:
            time.sleep(chance.uniform(0, 2 * PAUSE_S))
            times.append(seconds(lambda: site.fetch(new_duty(chance.choice(STEPS)))))
        return times

    alone, beside = [], []
    for _ in range(ROUNDS):
        with install() as site:
            list(heavy_jobs.drafting(seller := heavy_jobs.admin_at(site), 200))
            heavy_jobs.long_csv()
            for _ in range(100):
                site.fetch(new_duty(chance.choice(STEPS)))
            alone += steps()
            works = (
                lambda seller=seller, pdf=f"{seller.url}ja.pdf": seller.open(pdf),
                lambda: list(heavy_jobs.trace_by_api(site)),
                lambda: list(heavy_jobs.many_axes(site)),
            )
            # Processes, so that their senders do not share this interpreter's lock.
            forked = multiprocessing.get_context("fork")
            senders = [forked.Process(target=_repeat, args=[work]) for work in works]
            for sender in senders:
                sender.start()
            try:
                beside += steps()
                assert all(sender.is_alive() for sender in senders)
            finally:
                for sender in senders:
                    sender.kill()
    ours, baseline = (statistics.quantiles(times, n=100)[98] for times in (beside, alone))
    name = "Wizard steps beside a 200-line PDF, a 1,000,000-row trace and 5,000 axes, p99"
    report(name, ours, "with none", baseline, f"{len(beside):,} pages")


def _repeat(work):
    while True:
        work()
