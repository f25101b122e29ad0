"""What the driver's errors mean to a user. Their own text may quote a statement, so it is never passed on."""

import re

from tagproof.errors import Offline, PasswordNeeded, ServerError
from tagproof.storage.server.address import Address
from tagproof.wording import phrase

# A failed login has no error code, only libpq's words.
_PASSWORD = re.compile(r"no password supplied|(password|LDAP|PAM|RADIUS) authentication failed")
_PASSING = re.compile(r"database system is|too many|connection slots|terminating connection")
_REFUSAL = re.compile(r"FATAL|certificate|support SSL|invalid .*value|service|channel binding|GSSAPI")
# Connections, deadlocks, too many clients, waits for a lock, timeouts and shutdowns.
_PASSING_CODES = ("08", "40", "53300", "55P03", "57", "25P03")


class Overtaken(ServerError):
    """A stream has changed since it was read, so it must be read again."""

    def __init__(self) -> None:
        super().__init__(phrase("The server kept changing during the sync. Sync again in a moment."))


def offline(address: Address, reason: str) -> Offline:
    return Offline(
        phrase(
            "The server at {place} cannot be reached just now ({reason}). Your work is safe "
            "on this computer. Try again later.",
            place=address.place,
            reason=reason,
        )
    )


def code_of(error: BaseException) -> str:
    """The SQLSTATE, or nothing if the server did not answer."""
    return getattr(getattr(error, "orig", error), "sqlstate", None) or ""


def login_failure(address: Address, error: Exception) -> ServerError:
    text = str(error)
    reason = _reason(text)
    if _PASSWORD.search(text) or _password_refused_in_another_language(error):
        user = address.user or phrase("you")
        cause = (
            phrase("The server at {place} wants a password for {user}.", place=address.place, user=user)
            if "no password supplied" in text
            else phrase(
                "The server at {place} did not accept the password for {user}.",
                place=address.place,
                user=user,
            )
        )
        remedy = phrase(
            "Give it when asked, or set PGPASSWORD, or put it in ~/.pgpass. The team's "
            "leader or the server's administrator can set a new one."
        )
        return PasswordNeeded(cause + " " + remedy)
    if _REFUSAL.search(text) and not _PASSING.search(text):
        remedy = (
            phrase(
                "Check the address and the database's name at its end, or ask the team's "
                "leader or the server's administrator."
            )
            if "database" in reason
            else phrase("Check the address, or ask the team's leader or the server's administrator.")
        )
        cause = phrase(
            "The server at {place} refused the connection ({reason}).", place=address.place, reason=reason
        )
        return ServerError(cause + " " + remedy)
    return offline(address, reason)


def statement_failure(address: Address, error: Exception) -> ServerError:
    original = getattr(error, "orig", error)
    code = code_of(error)
    reason = _reason(getattr(getattr(original, "diag", None), "message_primary", None) or str(original))
    if code.startswith(_PASSING_CODES) or (not code and type(original).__name__ == "OperationalError"):
        return offline(address, reason)
    return ServerError(
        phrase(
            "The server at {place} refused a request ({reason}). Sync again, and if that "
            "fails too, show this to the server's administrator.",
            place=address.place,
            reason=reason,
        )
    )


def _password_refused_in_another_language(error: Exception) -> bool:
    used = getattr(getattr(error, "pgconn", None), "used_password", False)
    return (
        bool(used)
        and re.search(r"Passwort|mot de passe|password|contraseña|senha|парол", str(error)) is not None
    )


def _reason(text: str) -> str:
    line = text.partition("\n")[0].rpartition("failed: ")[2].rpartition("FATAL:")[2]
    return line.strip().rstrip(".") or phrase("no reason given")
