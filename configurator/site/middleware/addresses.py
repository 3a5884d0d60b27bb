"""Whom a request comes from."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """Each of our proxies appends one address. Any before those are the sender's own claim."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [*forwarded, request.META.get("REMOTE_ADDR", "")]
    for text in (hops[max(len(hops) - 1 - settings.PROXIES, 0)], hops[-1]):
        try:
            address = ipaddress.ip_address(text.strip())
        except ValueError:
            continue
        if isinstance(address, ipaddress.IPv4Address) or address.ipv4_mapped:
            return str(getattr(address, "ipv4_mapped", address))
        # One subscriber has a whole /64.
        return str(ipaddress.ip_network((int(address), 64), strict=False).network_address)
    return "0.0.0.0"
