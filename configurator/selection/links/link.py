"""A selection lives in its URL: every choice and input, exactly as it was typed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from urllib.parse import parse_qsl, urlencode

from django.http import QueryDict
from django.urls import get_script_prefix, reverse
from django.utils.translation import get_language

from configurator.selection.axis.model import References
from configurator.selection.forms.fields import NumberField, shown_text, si_text
from configurator.selection.forms.moves import (
    LONG_TEXTS,
    LONGEST_TEXT,
    MOVE_FIELDS,
    STORED,
    join_moves,
    split_moves,
)
from configurator.selection.forms.segment_table import COLUMNS, EMPTY_ROW
from configurator.selection.forms.source_entry import ACCEPTED
from configurator.selection.links import old_links
from configurator.selection.links.parameters import DEFAULTS, FIELDS, KEPT_ASIDE, tab_of
from configurator.selection.models import StoredDuty
from configurator.selection.units import unit_in
from configurator.sizing.duty.segments import Floats

Rows = tuple[tuple[str, ...], ...]

_PLACES = {name: place for place, name in enumerate((*DEFAULTS, *KEPT_ASIDE))}
_READ = _PLACES.keys() | old_links.PARAMETERS
_LONG = {name for name in _PLACES if name.rpartition(".")[2] in LONG_TEXTS}
_TRACES = {name for name in _PLACES if name.rpartition(".")[2] == "trace"}
# A query that we wrote refers to something stored only if it contains one of these texts.
REFERENCE_MARKS = ("trace=", "duty=", f"={STORED}")
# Left out of a link where they have these values. An answer about support is always written.
_UNSAID = {name: text for name, text in DEFAULTS.items() if name != "support"}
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
    # The order code that its address opens. It is no input, and any change drops it.
    unit: str = ""
    # Of the long texts that are known to be stored. The links made from one share them.
    tokens: dict[str, str] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def read(cls, query: QueryDict, *, besides: Sequence[str] = ()) -> "Link":
        link = cls._as_sent(query, besides)
        has_rows = bool(link.rows)
        return replace(link, values=old_links.brought_up_to_date(link.values, has_rows=has_rows))

    @classmethod
    def _as_sent(cls, query: QueryDict, besides: Sequence[str] = ()) -> "Link":
        values = {name: _as_text(str(query[name]), name) for name in query if name in _READ}
        tokens = _fetch_long_texts(values)
        columns = ([_as_text(text) for text in query.getlist(name)] for name in COLUMNS)
        rows: Rows = tuple(zip_longest(*columns, fillvalue=""))
        strangers = tuple(
            _as_text(name)
            for name in query
            if (name not in _READ or len(set(query.getlist(name))) > 1)
            and name not in (*COLUMNS, "unit", *besides)
            and not _is_tracking(name)
        )
        if "mode" not in values and (rows or values.get("duty") or values.get("trace")):
            strangers += ("mode",)  # or the simple form would be checked in their place
        token = values.get("duty", "")
        if stored := token and StoredDuty.objects.filter(token=token).first():
            del values["duty"]
            stored.note_use()
            return cls(values, tuple(map(tuple, stored.rows)), token, strangers, tokens=tokens)
        return cls(values, rows, "", strangers, tokens=tokens)

    @staticmethod
    def references_in(queries: Iterable[str]) -> References:
        """What these links refer to, in the open tab and in every draft. They may be incomplete.

        It takes the links as text, because `read` would load the stored rows and mark them as used.
        """
        traces, duties = set(), set()
        for query in queries:
            for name, text in dict(parse_qsl(query)).items():
                if name in _TRACES:
                    traces.add(_as_text(text))
                elif name == "duty":
                    duties.add(_as_text(text))
                elif name in _LONG and text.startswith(STORED):
                    duties.add(_as_text(text.removeprefix(STORED)))
        return References(frozenset(traces), frozenset(duties))

    def edited(self, form: QueryDict) -> "Link":
        """This link with what a form sent, whose numbers are in the link's units."""
        sent, values = Link._as_sent(form), dict(self.values)
        for name, text in sent.values.items():
            if (text := self._in_si(name, text, self[name])) != self[name]:
                values[name] = text
                values.pop(f"example.{name}", None)  # it is the user's now
        if any(name.startswith("m2-") for name in form):
            values["further_moves"] = self._edited_moves(form)
        values = old_links.brought_up_to_date(values)
        link = Link(values, self.rows, self.stored_as, tokens=self.tokens)
        if not sent.rows:
            return link
        unit = unit_in(self["units"], COLUMNS["nm"].si_unit)
        earlier = {shown_text(row[-1], unit): row[-1:] for row in self.rows}
        rows = [(*rest, si_text(nm, unit, earlier.get(nm, ()))) for *rest, nm in sent.rows]
        same_torques = [row[-1] for row in rows] == [row[-1] for row in self.rows]
        return (link if same_torques else link.without(ACCEPTED)).with_rows(rows)

    def _in_si(self, name: str, typed: str, earlier: str) -> str:
        if isinstance(number := FIELDS.get(name), NumberField):
            return si_text(typed, unit_in(self["units"], number.si_unit), [earlier])
        return typed

    def _edited_moves(self, form: QueryDict) -> str:
        moves = split_moves(self["further_moves"])
        for number, texts in enumerate(moves, 2):
            sent = {name: form.get(f"m{number}-{name}") for name in MOVE_FIELDS}
            moves[number - 2] = {
                name: texts[name]
                if typed is None
                else self._in_si(name, _as_text(typed), texts.get(name, ""))
                for name, typed in sent.items()
                if typed is not None or name in texts
            }
        return join_moves(moves)

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, DEFAULTS[name] if name in DEFAULTS else _unsaid(name))

    @property
    def tab(self) -> str:
        return tab_of(self["mode"], self["mechanism"])

    @property
    def lost_rows(self) -> bool:
        """Whether the link names stored rows that are not there."""
        return bool(self["duty"])

    def aside(self, prefix: str) -> dict[str, str]:
        """What is kept under `prefix`, by its plain name."""
        start = f"{prefix}."
        return {n.removeprefix(start): v for n, v in self.values.items() if n.startswith(start)}

    def with_aside(self, prefix: str, texts: Mapping[str, str]) -> "Link":
        others = {n: v for n, v in self.values.items() if not n.startswith(f"{prefix}.")}
        return self._sharing_rows(others | {f"{prefix}.{n}": v for n, v in texts.items()})

    def changed(self, **values: str) -> "Link":
        return self._sharing_rows({**self.values, **values})

    def without(self, *names: str) -> "Link":
        return self._sharing_rows({n: v for n, v in self.values.items() if n not in names})

    def opening(self, order_code: str) -> "Link":
        return self._sharing_rows(self.values, order_code)

    def with_rows(self, rows: Sequence[Sequence[str]]) -> "Link":
        return Link({**self.values, "duty": ""}, tuple(map(tuple, rows)), tokens=self.tokens)

    def with_segments(self, table: Floats) -> "Link":
        return self.with_rows([[f"{value:.10g}" for value in row] for row in table.tolist()])

    def with_empty_row(self) -> "Link":
        return self.with_rows([*(self.rows or [EMPTY_ROW]), EMPTY_ROW])

    @cached_property
    def query(self) -> str:
        """However long. It stores nothing."""
        rows = urlencode({"duty": self.stored_as}) if self.stored_as else self._rows_query
        return "&".join(filter(None, (self._values_query(self.values), rows)))

    def short_query(self) -> str:
        """Fit for an address: rows that are too many for one are stored, and named by a token."""
        if "_short_rows" not in vars(self):
            too_long = not self.stored_as and len(self._rows_query) > LONGEST_ROWS_IN_URL
            token = StoredDuty.token_for(self.rows) if too_long else self.stored_as
            vars(self)["_short_rows"] = urlencode({"duty": token}) if token else self._rows_query
        return "&".join(filter(None, (self._short_values_query, vars(self)["_short_rows"])))

    def hidden_fields(self) -> list[tuple[str, str]]:
        """For a GET form, which replaces its address's query."""
        return parse_qsl(self.short_query(), keep_blank_values=True)

    def url(self, view: str, **extra: str) -> str:
        more = {"unit": self.unit, **extra} if self.unit else extra
        query = "&".join(filter(None, (self.short_query(), *map(_encoded, more.items()))))
        path = _path(view, get_language(), get_script_prefix())
        return f"{path}?{query}" if query else path

    @cached_property
    def _short_values_query(self) -> str:
        long = {name: self.values[name] for name in self.values.keys() & _LONG}
        # A table is pasted once, and is printed with its link. Moves change with every keystroke.
        sizes = (
            len(_encoded((n, text[:2000]))) * (4 if "\n" in text else 1) for n, text in long.items()
        )
        if sum(sizes) <= LONGEST_ROWS_IN_URL:
            return self._values_query(self.values)
        long = {name: text for name, text in long.items() if len(text) > LONGEST_VALUE}
        for text in set(long.values()) - self.tokens.keys():
            self.tokens[text] = StoredDuty.token_for([[text]])
        stored = {name: STORED + self.tokens[text] for name, text in long.items()}
        return self._values_query({**self.values, **stored})

    def _values_query(self, values: Mapping[str, str]) -> str:
        given = sorted(values.keys() & _PLACES.keys(), key=_PLACES.__getitem__)
        changed = [(name, values[name]) for name in given if values[name] != _UNSAID.get(name)]
        if self["mode"] == DEFAULTS["mode"] and (self.rows or self["duty"] or self["trace"]):
            changed.append(("mode", self["mode"]))
        return "&".join(
            urlencode([one]) if len(one[1]) > 2000 else _encoded(one) for one in changed
        )

    @cached_property
    def _rows_query(self) -> str:
        return urlencode([cell for row in self.rows for cell in zip(COLUMNS, row, strict=True)])

    def _sharing_rows(self, values: Mapping[str, str], unit: str = "") -> "Link":
        link = Link(values, self.rows, self.stored_as, self.strangers, unit, self.tokens)
        if "_short_rows" in vars(self):  # a page makes dozens of links
            vars(link)["_short_rows"] = vars(self)["_short_rows"]
        return link


def result_url(query: str, order_code: str = "") -> str:
    """Of a stored query. With an order code it opens that unit, whichever is best by now."""
    unit = f"&{_encoded(('unit', order_code))}" if order_code else ""
    return f"{reverse('result')}?{query}{unit}"


def _unsaid(name: str) -> str:
    if name not in _READ:
        raise KeyError(name)
    return ""


@lru_cache(maxsize=100)
def _path(view: str, language: str | None, prefix: str) -> str:
    # language and prefix are only cache keys.
    return reverse(view)


@lru_cache(maxsize=1000)
def _encoded(parameter: tuple[str, str]) -> str:
    """A page's links differ in a parameter or two."""
    return urlencode([parameter])


def _as_text(value: str, name: str = "") -> str:
    if name in _LONG:  # a browser sends CR LF
        return value.replace("\r\n", "\n")[: LONGEST_TEXT + 1].replace("\0", "\ufffd")
    return value[:LONGEST_VALUE].replace("\0", "\ufffd")


def _fetch_long_texts(values: dict[str, str]) -> dict[str, str]:
    """Puts each stored text in its token's place, and gives their tokens. A lost one stays."""
    tokens = {}
    for name in values.keys() & _LONG:
        token = values[name].removeprefix(STORED)
        if token != values[name] and (stored := StoredDuty.objects.filter(token=token).first()):
            stored.note_use()
            values[name] = stored.rows[0][0]
            tokens[values[name]] = token
    return tokens


def _is_tracking(name: str) -> bool:
    """Parameters that mail and chat programs add to a pasted link."""
    return name.startswith(("utm_", "_", "mc_")) or name.endswith("clid")
