"""The parameters that a link can have.

The plain ones describe the open tab. Another tab's draft is `tab.name`, what the segments were
copied from is `copy.name`, and `example.name` marks a condition that an example set.
"""

from django.forms import Form

from configurator.selection.axis.mechanism_inputs import NAMED
from configurator.selection.forms import servo as forms
from configurator.selection.forms.gearmotor import GEARMOTOR_FORMS
from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.search_form import SearchForm
from configurator.selection.forms.source_entry import ACCEPTED, ORIGIN_INPUTS, TAB_INPUTS

ANY, OWN, GEARMOTOR, POWER_MODE = "any", "own", "gearmotor", "power"
MODES = ("simple", "segments", "mechanism", "trace")
# Marks a tab as visited, even with nothing typed in it.
VISITED = "seen"
# The number of the move whose motion laws are being compared.
COMPARED = "laws"
# The mechanisms whose new form chose the brake. It applies only while one of them is open.
BRAKE_FOR = "brake_for"

INPUT_FORMS: tuple[type[Form], ...] = (
    *GEARMOTOR_FORMS,
    forms.OwnMotorForm,
    forms.DutyOptionsForm,
    forms.SimpleDutyForm,
    forms.ConditionsForm,
    forms.DataSheetForm,
    # Of two fields with one name the later counts, and a winder's move has a default of its own.
    *sorted(MECHANISM_FORMS.values(), key=lambda form: form.kind != "winder"),
    SearchForm,
)
FIELDS = {name: field for form in INPUT_FORMS for name, field in form.base_fields.items()}
# Every plain parameter but the segment columns, with what its absence means.
DEFAULTS: dict[str, str] = {
    **dict.fromkeys(("maker", "power", "motor", "ratio", "frame", "duty", "trace"), ""),
    "mode": "simple",
    "mechanism": "ball_screw",
    "units": "si",
    **{name: field.initial for name, field in FIELDS.items()},
    "copy_of": "",
    COMPARED: "",
    BRAKE_FOR: "",
    ACCEPTED: "no",
}
KEPT_ASIDE = list(
    dict.fromkeys(
        [
            *(f"copy.{name}" for names in ORIGIN_INPUTS.values() for name in names),
            *(f"example.{name}" for name in FIELDS),
            *(f"{tab}.{name}" for tab, names in TAB_INPUTS.items() for name in (VISITED, *names)),
        ]
    )
)


def tab_of(mode: str, mechanism: str) -> str:
    """Empty where a link names none that there is."""
    if mode == "mechanism":
        return mechanism if mechanism in MECHANISM_FORMS else ""
    return mode if mode in (*MODES, POWER_MODE) else ""


# What a designer knows of it first, if that is not a distance and a time.
_MOVE_BY = {
    "belt_conveyor": "load_speed",
    "cart": "load_speed",
    "winder": "load_speed",
    "crank": "speed",
    "rotary": "speed",
}


def new_form(kind: str) -> dict[str, str]:
    named = {name: options[0] for name, options in NAMED.get(kind, {}).items()}
    return {"support": "ask", "move_by": _MOVE_BY.get(kind, "trapezoid"), **named}
