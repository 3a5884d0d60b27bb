"""Finds the IP address from which a request comes."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """Each of our proxies appends one address.

    Earlier entries come from the sender and are ignored.
    """
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [*forwarded, request.META.get("REMOTE_ADDR", "")]
    for text in (hops[max(len(hops) - 1 - settings.PROXIES, 0)], hops[-1]):
        try:
            address = ipaddress.ip_address(text.strip())
        except ValueError:
            continue
        if isinstance(address, ipaddress.IPv4Address) or address.ipv4_mapped:
            return str(getattr(address, "ipv4_mapped", address))
        # One IPv6 subscriber usually has a whole /64 network.
        return str(ipaddress.ip_network((int(address), 64), strict=False).network_address)
    return "0.0.0.0"
