"""Database triggers that keep an issued quote as it is, whatever code or SQL tries otherwise.

They are taken off for a migration, which may have to rebuild the tables, and put back after it.
"""

from typing import Any

from django.db import connections, transaction
from django.db.migrations.executor import MigrationExecutor

from configurator.quotes.models import Quote

# What may still change after issue: the quote's fate and its handling, never its content.
LIVE_FIELDS = ("status", "token", "link_revoked", "owner", "customer", "email")
MESSAGE = "An issued quote cannot be changed or deleted"


def _is_issued(row: str) -> str:
    return f"EXISTS (SELECT 1 FROM quotes_quote WHERE id = {row}.quote_id AND status <> 'draft')"


def _refusals(differs: str) -> list[tuple[str, str, str]]:
    """Table, event, and the condition on which to refuse."""
    frozen = (field.column for field in Quote._meta.fields if field.name not in LIVE_FIELDS)
    changed = " OR ".join(f'NEW."{column}" {differs} OLD."{column}"' for column in frozen)
    rewritten = (
        f"OLD.pdf IS NOT NULL OR NEW.html {differs} OLD.html OR NEW.quote_id <> OLD.quote_id"
    )
    return [
        ("quote", "UPDATE", f"OLD.status <> 'draft' AND (NEW.status = 'draft' OR {changed})"),
        ("quote", "DELETE", "OLD.status <> 'draft'"),
        ("quoteline", "INSERT", _is_issued("NEW")),
        ("quoteline", "UPDATE", f"{_is_issued('OLD')} OR {_is_issued('NEW')}"),
        ("quoteline", "DELETE", _is_issued("OLD")),
        ("quotedocument", "UPDATE", rewritten),
        ("quotedocument", "DELETE", _is_issued("OLD")),
        ("quoteevent", "DELETE", _is_issued("OLD")),
    ]


def before_migrate(using: str, plan: list[Any], **kwargs: Any) -> None:
    if plan:
        remove_guards(using)


def install_guards(using: str, **kwargs: Any) -> None:
    connection = connections[using]
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes("quotes")):
        return
    on_postgresql = connection.vendor == "postgresql"
    with transaction.atomic(using), connection.cursor() as cursor:
        remove_guards(using)
        for table, event, condition in _refusals("IS DISTINCT FROM" if on_postgresql else "IS NOT"):
            name = f"keep_{table}_{event.lower()}"
            trigger = f"CREATE TRIGGER {name} BEFORE {event} ON quotes_{table} FOR EACH ROW"
            if on_postgresql:
                cursor.execute(
                    f"CREATE FUNCTION {name}() RETURNS trigger AS $$ BEGIN IF {condition} THEN"
                    f" RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END IF;"
                    f" RETURN {'OLD' if event == 'DELETE' else 'NEW'}; END $$ LANGUAGE plpgsql"
                )
                cursor.execute(f"{trigger} EXECUTE FUNCTION {name}()")
            else:
                cursor.execute(
                    f"{trigger} WHEN {condition} BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
                )


def remove_guards(using: str) -> None:
    connection = connections[using]
    drop = (
        "FUNCTION IF EXISTS {} CASCADE"
        if connection.vendor == "postgresql"
        else "TRIGGER IF EXISTS {}"
    )
    with connection.cursor() as cursor:
        for table, event, _condition in _refusals(""):
            cursor.execute("DROP " + drop.format(f"keep_{table}_{event.lower()}"))
