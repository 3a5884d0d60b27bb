"""Every way in which an answer may differ from that of a release.

Each correction has a test of its own elsewhere, with figures that were worked independently.
"""

import math
import re
from typing import NamedTuple

SEVERITY = {"pass": 0, "confirm": 1, "fail": 2}
SHAFT = {"radial_load", "thrust_load", "combined_load", "bearing_life"}
MOTOR_TORQUES = {"motor_peak_torque", "motor_rms_torque", "motor_overload"}


class Outcome(NamedTuple):
    status: str
    required: float | None
    allowed: float | None


def close(old, new):
    """A copied load was written to six digits."""
    return old == new or bool(old and new and math.isclose(old, new, rel_tol=2e-5))


def same(old, new):
    return bool(old and new) and old.status == new.status and all(map(close, old[1:], new[1:]))


def added(old, new):
    return old is None


def no_laxer(old, new):
    return SEVERITY[new.status if new else "pass"] >= SEVERITY[old.status if old else "pass"]


def same_load(old, new):
    return bool(old and new) and close(old.required, new.required)


def same_load_and_no_laxer(old, new):
    return same_load(old, new) and no_laxer(old, new)


def more_doubt(old, new):
    return same_load(old, new) and close(old.allowed, new.allowed) and new.status == "confirm"


def lower_limit(old, new):
    """A load that was only confirm for lack of a rule may now pass under the lower limit."""
    return bool(old and new) and (new.allowed or 0) <= (old.allowed or math.inf) * (1 + 1e-6)


def more_load(old, new):
    """The two halves of a round trip differ in their ramps, so a mean can fall by 0.1 %."""
    grown = bool(old and new) and (new.required or 0) >= (old.required or 0) * 0.999
    return grown and no_laxer(old, new)


def bounded(old, new):
    return no_laxer(old, new) or old.status == "confirm"


class Correction(NamedTuple):
    name: str
    checks: set
    allows: object
    where: str = ""  # a pattern that the link or the body must contain

    def explains(self, case, check, old, new):
        return check in self.checks and re.search(self.where, str(case)) and self.allows(old, new)


LIFT = "hoist|incline_deg|steady_torque_nm|segments|trace"
SINCE_4DA46DA = [
    Correction(
        "cases that nobody types",
        {"brake_stop_torque", "holding_brake", "standstill_torque", "motor_ambient"}
        | {"inputs_agree", "traction"},
        added,
    ),
    Correction(
        "a lift comes back",
        {"peak_torque", "mean_torque", "regeneration", "brake_work", "motor_thermal", "motor_power"}
        | MOTOR_TORQUES
        | SHAFT,
        more_load,
        LIFT,
    ),
    Correction("both spans of a belt pull on the shaft", SHAFT, more_load, "belt_conveyor"),
    Correction(
        "a load beyond mid-shaft has a lower rating", {"radial_load"}, lower_limit, "offset"
    ),
    Correction("a load beyond mid-shaft uses more of both", {"combined_load"}, more_load, "offset"),
    Correction("a hot motor gives less", MOTOR_TORQUES, same_load_and_no_laxer, "ambient_c"),
    Correction(
        "a typed rotor that is far from the catalog's is doubted",
        {"inertia_ratio", *MOTOR_TORQUES},
        more_doubt,
        "rotor_inertia",
    ),
    Correction(
        "a typed inertia must agree with the torques",
        {"motor_peak_torque"},
        more_doubt,
        "load_inertia",
    ),
    Correction("an unknown amplifier may not take the energy", {"regeneration"}, more_doubt),
    Correction("the fastest ten minutes count", {"mean_input_speed"}, more_load, "winder"),
]
SINCE_B8EFD65 = [
    Correction("torque-speed curves, for the peak", {"motor_peak_torque"}, no_laxer),
    Correction("torque-speed curves, for the RMS", {"motor_rms_torque"}, same_load_and_no_laxer),
    Correction(
        "checks that were lacking", {"motor_overload", "regeneration", "lost_motion"}, no_laxer
    ),
    Correction("an unknown inertia is estimated or bounded", {"inertia_ratio"}, bounded),
    Correction("the motor's full-load torque is TL", {"starting_time"}, no_laxer),
    Correction(
        "loads follow edited torques",
        {*SHAFT, "brake_work", "motor_thermal"},
        no_laxer,
        "rows_made",
    ),
    Correction(
        "a mechanism's loads are checked", SHAFT, no_laxer, "^(?!.*'support': 'own').*'mechanism'"
    ),
]
NEXT_CORRECTED = {"b8efd65": SINCE_B8EFD65, "4da46da": SINCE_4DA46DA}
SINCE = {"b8efd65": SINCE_B8EFD65 + SINCE_4DA46DA, "4da46da": SINCE_4DA46DA}
