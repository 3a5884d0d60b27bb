"""A selection lives in its URL: every choice and input, exactly as it was typed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from urllib.parse import parse_qsl, urlencode

from django.forms import Form
from django.http import QueryDict
from django.urls import reverse

from configurator.selection.axis.units import unit_in
from configurator.selection.entry import forms
from configurator.selection.entry.fields import NumberField, shown_text, si_text
from configurator.selection.entry.gearmotor_forms import GEARMOTOR_FORMS
from configurator.selection.entry.mechanism_forms import MECHANISM_FORMS
from configurator.selection.entry.search_form import SearchForm
from configurator.selection.entry.segment_table import COLUMNS, EMPTY_ROW
from configurator.selection.models import StoredDuty
from configurator.selection.stock.own_motor import OwnMotorForm
from configurator.sizing.duty import Floats

Rows = tuple[tuple[str, ...], ...]

INPUT_FORMS: tuple[type[Form], ...] = (
    *GEARMOTOR_FORMS,
    OwnMotorForm,
    forms.DutyOptionsForm,
    forms.SimpleDutyForm,
    forms.ConditionsForm,
    forms.DataSheetForm,
    *MECHANISM_FORMS.values(),
    SearchForm,
)
FIELDS = {name: field for form in INPUT_FORMS for name, field in form.base_fields.items()}
# What a mechanism supplied when it was written out as segments, and where the link remembers it.
WITH_ROWS = {
    name: f"rows_{name}"
    for name in ("load_inertia_kgm2", "radial_n", "thrust_n", "drive", "at_stop")
}
# Every parameter but the segment columns, with what its absence means.
DEFAULTS: dict[str, str] = {
    **dict.fromkeys(("maker", "power", "motor", "ratio", "frame", "duty", "trace"), ""),
    "mode": "simple",
    "mechanism": "ball_screw",
    "units": "si",
    **{name: field.initial for name, field in FIELDS.items()},
    **dict.fromkeys(("rows_made", *WITH_ROWS.values()), ""),
}
_PLACES = {name: place for place, name in enumerate(DEFAULTS)}
# Longer than any valid value, so a text that is cut here is still refused.
LONGEST_VALUE = 60
# Servers and mail programs cut long URLs, so more rows than this go to the database.
LONGEST_ROWS_IN_URL = 1500


@dataclass(frozen=True)
class Link:
    values: Mapping[str, str]
    rows: Rows = ()
    # The token of rows that are held in the database.
    stored_as: str = ""
    # Parameters that we do not know. One may be a misspelt load, so they stop the verdict.
    strangers: tuple[str, ...] = ()

    @classmethod
    def read(cls, query: QueryDict, *, besides: Sequence[str] = ()) -> "Link":
        values = {name: _as_text(str(query[name])) for name in DEFAULTS if name in query}
        columns = ([_as_text(text) for text in query.getlist(name)] for name in COLUMNS)
        rows: Rows = tuple(zip_longest(*columns, fillvalue=""))
        strangers = tuple(
            _as_text(name)
            for name in query
            if (name not in DEFAULTS or len(set(query.getlist(name))) > 1)
            and name not in (*COLUMNS, *besides)
            and not _is_tracking(name)
        )
        if "mode" not in values and (rows or values.get("duty") or values.get("trace")):
            strangers += ("mode",)  # or the simple form would be checked in their place
        token = values.get("duty", "")
        if stored := token and StoredDuty.objects.filter(token=token).first():
            del values["duty"]
            stored.note_use()
            return cls(values, tuple(map(tuple, stored.rows)), token, strangers)
        return cls(values, rows, "", strangers)

    def edited(self, form: QueryDict) -> "Link":
        """This link with what a form sent, whose numbers are in the link's units."""
        sent = Link.read(form)
        values = dict(sent.values)
        for name, text in sent.values.items():
            if isinstance(field := FIELDS.get(name), NumberField):
                values[name] = si_text(text, unit_in(self["units"], field.si_unit), [self[name]])
        link = Link({**self.values, **values}, self.rows, self.stored_as)
        if not sent.rows:
            return link
        unit = unit_in(self["units"], COLUMNS["nm"].si_unit)
        earlier = {shown_text(row[-1], unit): row[-1:] for row in self.rows}
        return link.with_rows(
            [(*rest, si_text(torque, unit, earlier.get(torque, ()))) for *rest, torque in sent.rows]
        )

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, DEFAULTS[name])

    @property
    def lost_rows(self) -> bool:
        """Whether the link names stored rows that are not there."""
        return bool(self["duty"])

    def changed(self, **values: str) -> "Link":
        return self._sharing_rows({**self.values, **values})

    def without(self, *names: str) -> "Link":
        return self._sharing_rows({n: v for n, v in self.values.items() if n not in names})

    def with_rows(self, rows: Sequence[Sequence[str]]) -> "Link":
        return Link({**self.values, "duty": ""}, tuple(map(tuple, rows)))

    def with_segments(self, table: Floats) -> "Link":
        return self.with_rows([[f"{value:.10g}" for value in row] for row in table.tolist()])

    def with_empty_row(self) -> "Link":
        return self.with_rows([*(self.rows or [EMPTY_ROW]), EMPTY_ROW])

    @cached_property
    def query(self) -> str:
        given = sorted(self.values.keys() & DEFAULTS.keys(), key=_PLACES.__getitem__)
        changed = [(n, self.values[n]) for n in given if self.values[n] != DEFAULTS[n]]
        if self["mode"] == DEFAULTS["mode"] and (self.rows or self["duty"] or self["trace"]):
            changed.append(("mode", self["mode"]))
        return "&".join(filter(None, (*map(_encoded, changed), self._rows_query)))

    def hidden_fields(self) -> list[tuple[str, str]]:
        """For a GET form, which replaces its address's query."""
        return parse_qsl(self.query, keep_blank_values=True)

    def url(self, view: str, **extra: str) -> str:
        query = "&".join(filter(None, (self.query, *map(_encoded, extra.items()))))
        return f"{reverse(view)}?{query}" if query else reverse(view)

    @cached_property
    def _rows_query(self) -> str:
        if self.stored_as:
            return urlencode({"duty": self.stored_as})
        if not self.rows:
            return ""
        query = urlencode([cell for row in self.rows for cell in zip(COLUMNS, row, strict=True)])
        if len(query) <= LONGEST_ROWS_IN_URL:
            return query
        return urlencode({"duty": StoredDuty.token_for(self.rows)})

    def _sharing_rows(self, values: Mapping[str, str]) -> "Link":
        link = replace(self, values=values)
        if "_rows_query" in self.__dict__:  # a page makes dozens of links
            link.__dict__["_rows_query"] = self._rows_query
        return link


@lru_cache(maxsize=1000)
def _encoded(parameter: tuple[str, str]) -> str:
    """A page's links differ in a parameter or two."""
    return urlencode([parameter])


def _as_text(value: str) -> str:
    return value[:LONGEST_VALUE].replace("\0", "\ufffd")


def _is_tracking(name: str) -> bool:
    """Parameters that mail and chat programs add to a pasted link."""
    return name.startswith(("utm_", "_", "mc_")) or name.endswith("clid")
