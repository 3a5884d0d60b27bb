"""When an API call is heavy, and how the declarations on operations reach Django's routes."""

import json
from collections.abc import Callable
from typing import Any, TypeVar

from django.conf import settings
from django.http import HttpRequest
from ninja import NinjaAPI
from pydantic import BaseModel

from common.heavy import AnyView, heavy_when, rules_of, sent_bytes
from configurator.selection.axis.model import References
from configurator.selection.heavy import has_long_traces

Body = TypeVar("Body", bound=BaseModel)

JSON_BYTES = 300_000


def heavy_by_body(
    schema: type[Body], references_of: Callable[[Body], References]
) -> Callable[[AnyView], AnyView]:
    """Declares an operation heavy if its JSON body is large or refers to a long trace."""

    def rule(request: HttpRequest) -> bool:
        too_large = sent_bytes(request) > (settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0)
        if too_large or request.content_type == "multipart/form-data":
            return False  # the operation refuses it unread
        if len(request.body) > JSON_BYTES:
            return True
        if b"trace" not in request.body:  # spares most calls a second parsing
            return False
        try:
            references = references_of(schema.model_validate(json.loads(request.body)))
        except (ValueError, RecursionError):
            return False  # the operation reports the error
        return has_long_traces(references)

    return heavy_when(rule)


def urls_with_declarations(api: NinjaAPI) -> tuple[list[Any], str, str]:
    """`api.urls`, where each route has the declaration of its operation.

    Ninja puts a view of its own in front of each operation, and does not copy attributes to it.
    """
    urls, router = api.urls, api.default_router
    declared = {
        getattr(operation, "url_name", "") or api.get_operation_url_name(operation, router): rules
        for path in router.path_operations.values()
        for operation in path.operations
        if (rules := rules_of(operation.view_func)) is not None
    }
    patterns: list[Any] = urls[0]
    for pattern in patterns:
        if pattern.name in declared:
            heavy_when(*declared[pattern.name])(pattern.callback)
    return urls
