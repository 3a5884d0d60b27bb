from django.http import HttpRequest

from configurator.selection.stock.motor_search import LONGEST_QUERY


def searched_for(request: HttpRequest, name: str) -> str:
    """A search box's text, without what a database would refuse."""
    return request.GET.get(name, "")[:LONGEST_QUERY].replace("\0", "")
