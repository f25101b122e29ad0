"""A server's URL, with its password kept apart so that the rest can be stored and shown."""

import re
from dataclasses import dataclass, field, replace
from urllib.parse import quote, urlencode

from tagproof.errors import ServerError
from tagproof.wording import phrase

_FORM = "postgresql://user@host:port/database"
_SCHEME = re.compile(r"postgres(?:ql)?(?:\+\w+)?://", re.IGNORECASE)
_OTHER_SECRETS = ("sslpassword", "oauth_client_secret", "scram_client_key", "scram_server_key")


@dataclass(frozen=True)
class Address:
    options: dict[str, str]  # By libpq's keywords, without the password.
    password: str | None = field(default=None, repr=False, compare=False)

    @property
    def user(self) -> str:
        return self.options.get("user", "")

    @property
    def place(self) -> str:
        """The host and port, for messages."""
        host = self.options.get("host") or self.options.get("hostaddr") or self.options.get("service")
        return (host or phrase("this computer")) + (f":{port}" if (port := self.options.get("port")) else "")

    @property
    def is_loopback(self) -> bool:
        """Whether it names whichever computer it is used on, as a socket's folder does too."""
        host = self.options.get("hostaddr") or self.options.get("host")
        if not host:
            return "service" not in self.options
        return re.fullmatch(r"localhost|127(\.\d+){3}|::1|[/@].*", host, re.IGNORECASE) is not None

    @property
    def url(self) -> str:
        """Without the password."""
        rest = dict(self.options)
        user, database = (quote(rest.pop(key, ""), safe="") for key in ("user", "dbname"))
        host = rest.get("host", "")
        if re.fullmatch(r"[\w.:-]+", host) and "," not in rest.get("port", ""):
            del rest["host"]
            place = f"[{host}]" if ":" in host else host
            place += f":{rest.pop('port')}" if "port" in rest else ""
        else:  # A socket's folder, or several hosts.
            place = ""
        query = "?" + urlencode(sorted(rest.items()), quote_via=quote, safe="/,") if rest else ""
        return f"postgresql://{user}{'@' * bool(user)}{place}/{database}{query}"

    def of_user(self, name: str) -> "Address":
        """Somebody else's address on the same server, without the options that name one's own files."""
        own = ("passfile", "sslcert", "sslkey")
        return Address({key: value for key, value in self.options.items() if key not in own} | {"user": name})

    def with_password(self, password: str | None) -> "Address":
        return replace(self, password=password) if password else self


def is_url(text: str) -> bool:
    """Also when it was taken for a path, which loses a slash."""
    return re.match(r"postgres(?:ql)?(?:\+\w+)?:[/\\]", text, re.IGNORECASE) is not None


def parse_address(url: str) -> Address:
    """No error repeats any of `url`, since a password may be anywhere in a malformed one."""
    try:
        import psycopg
        from psycopg.conninfo import conninfo_to_dict
    except ImportError as error:
        raise ServerError(
            phrase(
                "A team's server needs the package psycopg. Install it with `pip install 'psycopg[binary]'`."
            )
        ) from error

    if not (scheme := _SCHEME.match(url.strip())):
        raise ServerError(
            phrase("The server's address is not a PostgreSQL URL. Write it as {form}.", form=_FORM)
        )
    rest = url.strip()[scheme.end() :].replace(" ", "%20")
    malformed = ServerError(
        phrase(
            "The server's address cannot be read. Write it as {form}, with libpq's options "
            "after a “?”. In a name or a password, write @ as %40, / as %2F and % as %25.",
            form=_FORM,
        )
    )
    # libpq would take the rest of such a password for the host or the database.
    if "\0" in rest or rest.count("@") > 1 or "@" in rest.partition("/")[2]:
        raise malformed
    try:
        options = {key: str(value) for key, value in conninfo_to_dict(f"postgresql://{rest}").items()}
    except (psycopg.Error, UnicodeError):
        raise malformed from None
    if not all(re.fullmatch(r"[0-9]{0,5}", port) for port in options.get("port", "").split(",")):
        raise malformed
    for secret in _OTHER_SECRETS:
        if secret in options:
            raise ServerError(
                phrase(
                    "The address is stored in the project, so it cannot hold {secret}. Put "
                    "that in libpq's file pg_service.conf, and end the address with "
                    "?service=NAME.",
                    secret=secret,
                )
            )
    if "sslkeylogfile" in options:  # It would let somebody else's project file write anywhere.
        raise ServerError(phrase("The address cannot hold sslkeylogfile. Leave that option out."))
    password = options.pop("password", None)
    return Address(options, password or None)
