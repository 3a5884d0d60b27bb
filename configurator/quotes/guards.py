"""Database triggers that stop any code or SQL from changing an issued quote or order.

The triggers are removed for a migration of their tables and restored after it, even if it fails. At
other times they are not touched: changing a trigger locks its table, and would have to wait for a
running backup.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

# The fields that may change after issue. They concern a document's status and handling only.
LIVE_FIELDS = ("status", "token", "link_revoked", "owner", "customer", "email")
LIVE_ORDER_FIELDS = ("status", "email")
MESSAGE = "An issued quote cannot be changed or deleted"

_ON_POSTGRESQL = (
    "SELECT proname, CASE WHEN tgenabled = 'O' THEN prosrc ELSE '' END FROM pg_proc"
    " LEFT JOIN pg_trigger ON tgfoid = pg_proc.oid"
    " WHERE proname ~ '^keep_(quote|order)' AND pg_function_is_visible(pg_proc.oid)"
)
_ON_SQLITE = (
    "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
    " AND (name GLOB 'keep_quote*' OR name GLOB 'keep_order*')"
)


class _Guard(NamedTuple):
    table: str
    event: str
    refused_when: str

    @property
    def name(self) -> str:
        return f"keep_{self.table}_{self.event.lower()}"

    def statements(self, vendor: str) -> tuple[str, list[str]]:
        """Returns the source that the database will report for the trigger, and the SQL to create
        it.
        """
        message = MESSAGE.replace("quote", "order") if "order" in self.table else MESSAGE
        each = "STATEMENT" if self.event == "TRUNCATE" else "ROW"
        trigger = (
            f"CREATE TRIGGER {self.name} BEFORE {self.event} ON quotes_{self.table} FOR EACH {each}"
        )
        if vendor != "postgresql":
            whole = (
                f"{trigger} WHEN {self.refused_when} BEGIN SELECT RAISE(ABORT, '{message}'); END"
            )
            return whole, [whole]
        body = (
            f"BEGIN IF {self.refused_when} THEN RAISE integrity_constraint_violation"
            f" USING MESSAGE = '{message}'; END IF;"
            f" RETURN {'OLD' if self.event == 'DELETE' else 'NEW'}; END"
        )
        return body, [
            f"CREATE FUNCTION {self.name}() RETURNS trigger AS $${body}$$ LANGUAGE plpgsql",
            f"{trigger} EXECUTE FUNCTION {self.name}()",
        ]


def _is_issued(row: str, kind: str) -> str:
    return f"EXISTS (SELECT 1 FROM quotes_{kind} WHERE id = {row}.{kind}_id AND status <> 'draft')"


def _guards(connection: BaseDatabaseWrapper) -> Iterator[_Guard]:
    """Reads the actual tables, because after a failed migration they differ from the models."""
    tables, on_postgresql = (
        connection.introspection.table_names(),
        connection.vendor == "postgresql",
    )
    differs = "IS DISTINCT FROM" if on_postgresql else "IS NOT"
    for kind, live, wrong_step, kept_too in (
        ("quote", LIVE_FIELDS, "NEW.status = 'draft'", ("quoteevent",)),
        ("order", LIVE_ORDER_FIELDS, "NEW.status NOT IN (OLD.status, 'superseded')", ()),
    ):
        if f"quotes_{kind}" not in tables:
            continue
        with connection.cursor() as cursor:
            described = connection.introspection.get_table_description(cursor, f"quotes_{kind}")
        frozen = sorted(c.name for c in described if c.name.removesuffix("_id") not in live)
        changed = " OR ".join(f'NEW."{column}" {differs} OLD."{column}"' for column in frozen)
        rewritten = (
            f"OLD.pdf IS NOT NULL OR NEW.html {differs} OLD.html OR NEW.{kind}_id <> OLD.{kind}_id"
        )
        was_issued, is_issued = _is_issued("OLD", kind), _is_issued("NEW", kind)
        parts = (f"{kind}line", f"{kind}document", *kept_too)
        yield _Guard(kind, "UPDATE", f"OLD.status <> 'draft' AND ({wrong_step} OR {changed})")
        yield _Guard(kind, "DELETE", "OLD.status <> 'draft'")
        yield _Guard(f"{kind}line", "INSERT", is_issued)
        yield _Guard(f"{kind}line", "UPDATE", f"{was_issued} OR {is_issued}")
        yield _Guard(f"{kind}document", "UPDATE", rewritten)
        yield from (_Guard(table, "DELETE", was_issued) for table in parts)
        if on_postgresql:  # SQLite has no TRUNCATE
            any_issued = f"EXISTS (SELECT 1 FROM quotes_{kind} WHERE status <> 'draft')"
            yield from (_Guard(table, "TRUNCATE", any_issued) for table in (kind, *parts))


def _installed(connection: BaseDatabaseWrapper) -> dict[str, str]:
    with connection.cursor() as cursor:
        cursor.execute(_ON_POSTGRESQL if connection.vendor == "postgresql" else _ON_SQLITE)
        return dict(cursor.fetchall())


def before_migrate(using: str, plan: list[Any], **kwargs: Any) -> None:
    if any(migration.app_label == "quotes" for migration, _backwards in plan):
        remove_guards(using)


def install_guards(using: str, **kwargs: Any) -> None:
    connection = connections[using]
    wanted = {guard.name: guard.statements(connection.vendor) for guard in _guards(connection)}
    if _installed(connection) == {name: source for name, (source, _made_by) in wanted.items()}:
        return
    with transaction.atomic(using), connection.cursor() as cursor:
        remove_guards(using)
        for _source, statements in wanted.values():
            for statement in statements:
                cursor.execute(statement)


def remove_guards(using: str) -> None:
    connection = connections[using]
    drop = "DROP FUNCTION {} CASCADE" if connection.vendor == "postgresql" else "DROP TRIGGER {}"
    with connection.cursor() as cursor:
        for name in _installed(connection):
            cursor.execute(drop.format(name))
