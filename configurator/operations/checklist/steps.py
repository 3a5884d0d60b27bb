"""The checklist's steps in order, and how many of them are settled."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from configurator.operations.checklist import facts
from configurator.site.models import WaivedStep

STEPS = {
    "issuer": (_("Your company"), facts.issuer),
    "mail": (_("Outgoing mail"), facts.mail),
    "staff": (_("Staff accounts"), facts.staff),
    "prices": (_("SA prices"), facts.prices),
    "backup": (_("Backup"), facts.backup),
}


@dataclass(frozen=True)
class Step:
    key: str
    title: str
    finding: facts.Finding
    waived: bool

    @property
    def state(self) -> str:
        """A step that is done shows as done, even if it was marked as not needed."""
        return "done" if self.finding.done else "waived" if self.waived else "open"

    @property
    def url(self) -> str:
        return step_url(self.key)


@dataclass(frozen=True)
class Checklist:
    steps: tuple[Step, ...]

    @classmethod
    def current(cls) -> "Checklist":
        waived = set(WaivedStep.objects.values_list("step", flat=True))
        found = (Step(key, str(name), find(), key in waived) for key, (name, find) in STEPS.items())
        return cls(tuple(found))

    @property
    def settled(self) -> int:
        return sum(step.state != "open" for step in self.steps)

    @property
    def next_step(self) -> Step | None:
        return next((step for step in self.steps if step.state == "open"), None)


def step_url(key: str) -> str:
    return f"{reverse('checklist:show')}#{key}"
