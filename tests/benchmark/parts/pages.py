"""The search and the wizard's steps, for one visitor."""

import json
import re
from urllib.parse import urlencode

from configurator.selection.forms.moves import join_moves, move_texts
from gearfit import Move, to_json
from tests.benchmark.timing import chance, medians, report, report_size
from tests.everyday import usefulness
from tests.support import example_url

LIVE = {"HX-Request": "true"}
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def new_duty(step, **more):
    return example_url(step, run_nm=f"{chance.uniform(10, 40):.3f}", **more)


def search(site):
    speed, peak = chance.uniform(30, 200), chance.uniform(4, 80)
    segments = [(0.2, 0, speed, peak), (2, speed, speed, peak / 2), (0.2, speed, 0, -peak)]
    names = ("time_s", "start_rpm", "end_rpm", "torque_nm")
    duty = {"segments": [dict(zip(names, segment, strict=True)) for segment in segments]}
    site.fetch("/api/v1/selections", json.dumps({"duty": duty, "limit": 20}).encode())


def any_motor(step):
    speed, peak = f"{chance.uniform(30, 200):.1f}", chance.uniform(4, 80)
    torques = {"accel_nm": f"{peak:.2f}", "run_nm": f"{peak / 2:.2f}", "brake_nm": f"{peak:.2f}"}
    return example_url(step, motor="any", ratio=[], speed_rpm=speed, **torques)


def search_page(site):
    return site.fetch(any_motor("select/search"))


def new_machine(step):
    mass = f"{chance.uniform(20, 200):.1f}"
    return example_url(step, mode="mechanism", mass_kg=mass, lead_mm="10", ratio="5")


def ten_moves():
    """Each differs from the others, and the last from that of any other request."""
    angles = [*range(30, 120, 10), round(chance.uniform(30, 120), 3)]
    law = {"move_s": 0.8, "dwell_s": 0.3, "profile": "modified_sine"}
    return [{"angle_deg": a, "reverse": n % 2 == 1, **law} for n, a in enumerate(angles)]


def search_with(site, **moves):
    rotary = {"type": "rotary", "inertia_kgm2": chance.uniform(0.05, 1), "load_torque_nm": 5}
    body = {"duty": {"mechanism": rotary, **moves}, "limit": 20}
    site.fetch("/api/v1/selections", json.dumps(body).encode())


def typed_cycle(site):
    """With every field of every move, as a browser sends them."""
    texts = [move_texts(Move(**move), "rotary") for move in ten_moves()]
    given = {"mechanism": "rotary", "inertia_kgm2": "0.2", "further_moves": join_moves(texts[1:])}
    sent = {f"m{n}-{name}": v for n, move in enumerate(texts[1:], 2) for name, v in move.items()}
    query = urlencode({"motor": "HK-KT153W", "ratio": 15, "mode": "mechanism", **given})
    return site.fetch(
        f"/en/select/duty/?{query}", urlencode(texts[0] | sent).encode(), **LIVE, **FORM
    )


def measure(install):
    with install() as site:
        found, health = medians(lambda: search(site), lambda: site.fetch("/healthz"), rounds=500)
        report("Search of 3,201 pairs, first 20", found, "/healthz", health)
        trapezoid = {"angle_deg": 90, "move_s": 0.8, "accel_s": 0.2, "decel_s": 0.2, "dwell_s": 0.3}
        curved, straight = medians(
            lambda: search_with(site, moves=ten_moves()),
            lambda: search_with(site, move=trapezoid),
            rounds=200,
        )
        report("… for ten moves on a modified sine", curved, "one trapezoid", straight)
        steps = {
            "Maker step": lambda: site.fetch(new_duty("select/maker")),
            "Motor step": lambda: site.fetch(new_duty("select/motor")),
            "Ratio step": lambda: site.fetch(new_duty("select/ratio")),
            "Duty step": lambda: site.fetch(new_duty("select/duty")),
            "Live recalculation": lambda: site.fetch(new_duty("select/duty"), b"", **LIVE),
            "… with a mechanism": lambda: site.fetch(new_machine("select/duty"), b"", **LIVE),
            "… with ten moves on a modified sine": lambda: typed_cycle(site),
            "… with any motor": lambda: site.fetch(any_motor("select/duty"), b"", **LIVE),
            "Result": lambda: site.fetch(new_duty("select/result")),
            "… that fails, with remedies": lambda: site.fetch(
                new_duty("select/result", accel_nm=400)
            ),
            "Search page": lambda: search_page(site),
        }
        for name, step in steps.items():
            size = sorted(len(step()) for _ in range(21))[10]
            ours, plain = medians(step, lambda size=size: site.fetch(f"/plain/{size}"))
            report(name, ours, "plain page", plain, f"{size / 1000:.0f} KB")
        failing, passing = medians(steps["… that fails, with remedies"], steps["Result"])
        report("A result that fails", failing, "one that passes", passing)

        def candidates_for(axis):
            body = json.dumps({**to_json(axis), "limit": 20 if axis.drive.motor else 1})
            return json.loads(site.fetch("/api/v1/selections", body.encode()))["candidates"]

        passing, with_more_mass = usefulness(candidates_for)
        counts = f"{passing} pass on both sides; {with_more_mass} of those with 20 % more mass"
        report_size("First answers to 100 everyday axes", counts)
        home = site.fetch("/en/")
        assets = set(re.findall(r'(?:href|src)="(/static/[^"]+)"', home.decode()))
        total = len(home) + sum(len(site.fetch(asset)) for asset in assets)
        report_size("First page load, uncompressed", f"{total / 1000:.0f} KB")
