"""Access control: checks the token, host and origin of a request before it is handled."""

import secrets
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
        " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSED = "Refused. Open the whole address that dg03 serve printed.\n"


class Gate:
    """WSGI middleware that passes on only the requests whose path starts with the secret token.

    The token is not in a cookie, since a cookie would go to every port of this host.
    """

    def __init__(self, application: WSGIApplication, port: int) -> None:
        self._application = application
        self._origin = f"http://{HOST}:{port}"
        self._hosts = [f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")]
        self._token = secrets.token_urlsafe(24)
        self._tickets: list[str] = []

    @property
    def address(self) -> str:
        return f"{self._origin}/{self._token}/"

    def address_for_one_use(self) -> str:
        """An address that redirects to the real one, and works only once.

        It is for starting a browser, whose command line the computer's other users can read.
        """
        self._tickets.append(secrets.token_urlsafe(24))
        return f"{self._origin}/{self._tickets[-1]}/"

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, headers: list[tuple[str, str]], *error: Any) -> Any:
            # A picture or a download may bring its own policy, but nothing may be cached.
            headers = [(name, value) for name, value in headers if name != "Cache-Control"]
            return start_response(status, list((_HEADERS | dict(headers)).items()), *error)

        return self._handler_for(environ)(environ, start)

    def _handler_for(self, environ: WSGIEnvironment) -> WSGIApplication:
        """What handles a request: the application, a redirect to it, or a refusal."""
        first, slash, rest = environ.get("PATH_INFO", "")[1:].partition("/")
        redirect = Response(status=303, headers={"Location": f"/{self._token}/"})
        if self._is_from_our_page(environ):
            if _is_same(first, self._token):
                environ["SCRIPT_NAME"], environ["PATH_INFO"] = f"/{first}", f"/{rest}"
                return self._application if slash else redirect
            if any(_is_same(first, ticket) for ticket in self._tickets):
                self._tickets.remove(first)
                return redirect
        return Response(_REFUSED, 403)

    def _is_from_our_page(self, environ: WSGIEnvironment) -> bool:
        host, origin = environ.get("HTTP_HOST"), environ.get("HTTP_ORIGIN")
        only_reads = environ["REQUEST_METHOD"] in ("GET", "HEAD")
        return host in self._hosts and (origin == f"http://{host}" or (not origin and only_reads))


def _is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(), secret.encode())
