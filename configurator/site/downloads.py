from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header


def download(content: bytes, content_type: str, filename: str) -> HttpResponse:
    disposition = content_disposition_header(True, filename)
    return HttpResponse(
        content, content_type=content_type, headers={"Content-Disposition": disposition}
    )


def origin_of(request: HttpRequest) -> str:
    """The site's scheme and host, for absolute links in files and mail."""
    return request.build_absolute_uri("/").removesuffix("/")
