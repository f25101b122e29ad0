"""A team's members, and the database roles behind them."""

from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, text

from tagproof.errors import ServerError
from tagproof.storage.server import passwords, teams
from tagproof.storage.server.link import command, quoted
from tagproof.wording import phrase

_LONGEST_NAME = 63  # Bytes. PostgreSQL would cut a longer one short, and so mean another role.


class Member(NamedTuple):
    name: str
    active: bool = True
    changes: int = 0  # How often they were added or removed, which shows when a restore has undone that.
    own_role: bool = False  # The team created the role, so its leader may set the password.


def check_name(name: str) -> None:
    if not name or name != name.strip() or not name.isprintable() or "://" in name:
        raise ServerError(
            phrase("That cannot be a member's name. Give the name of a database role, such as awa.")
        )
    if len(name.encode()) > _LONGEST_NAME:
        raise ServerError(
            phrase(
                "A member's name has at most {longest_name} bytes. Choose a shorter one.",
                longest_name=_LONGEST_NAME,
            )
        )
    if name in ("public", "none") or name.startswith("pg_"):
        raise ServerError(phrase("PostgreSQL reserves the name {name}. Choose another.", name=name))


def read_members(connection: Connection) -> list[Member]:
    rows = connection.execute(text("SELECT name, active, changes, own_role FROM members"))
    return sorted(Member(*row) for row in rows)


def add(connection: Connection, schema: str, known: Member, password: str | None) -> tuple[bool, list[str]]:
    """Returns whether the role had to be created, and cautions for the leader."""
    name, role = known.name, _role(connection, known.name)
    if role is None:
        creation = f"CREATE ROLE {quoted(name)} LOGIN"
        if not connection.scalar(text("SELECT rolcreaterole OR rolsuper FROM pg_roles WHERE rolname = user")):
            raise ServerError(
                phrase(
                    "The server has no role {name}, and you may not create one. Ask its administrator to run "
                    "{statement}; and to give it a password. Then add {name} again.",
                    name=name,
                    statement=creation,
                )
            )
        command(connection, creation)
    elif not role.rolcanlogin:
        raise ServerError(
            phrase(
                "The role {name} cannot log in, and may be a group. Add each person's own role.", name=name
            )
        )
    elif password is not None and not known.own_role:
        raise ServerError(
            phrase(
                "The role {name} was not created by this team, so its password is not yours "
                "to set. Add it without a password.",
                name=name,
            )
        )
    if password is not None:
        set_password(connection, name, password)
    own_role = role is None or known.own_role
    cautions = put(connection, schema, Member(name, True, known.changes + 1, own_role))
    if role is not None and role.passes_rules:
        cautions.append(
            phrase(
                "The role {name} has an administrator's rights or yours, so the server cannot "
                "keep it from reading blind work. Give that person an ordinary role if this "
                "matters.",
                name=name,
            )
        )
    return role is None, cautions


def put(connection: Connection, schema: str, member: Member) -> list[str]:
    """Lists a member, and gives or takes their rights. Returns cautions."""
    has_role = _role(connection, member.name) is not None
    if member.active and not has_role:
        return [
            phrase(
                "The server no longer has the role {name}. Add that member again, or remove them.",
                name=member.name,
            )
        ]
    connection.execute(
        text("""
            INSERT INTO members VALUES (:name, :active, :changes, :own_role) ON CONFLICT (name)
            DO UPDATE SET active = :active, changes = :changes, own_role = :own_role
        """),
        member._asdict(),
    )
    if member.active:
        teams.grant(connection, schema, member.name)
        return _let_connect(connection, member.name)
    if has_role:
        teams.revoke(connection, schema, quoted(member.name))
    return []


def set_password(connection: Connection, name: str, password: str) -> None:
    """Only a salted hash travels, so the password cannot reach the server's log."""
    passwords.check_new(password)
    driver: Any = connection.connection.driver_connection
    verifier = driver.pgconn.encrypt_password(password.encode(), name.encode(), b"scram-sha-256").decode()
    command(connection, f"ALTER ROLE {quoted(name)} PASSWORD '{verifier}'")


def _role(connection: Connection, name: str) -> Row[Any] | None:
    query = text("""
        SELECT rolcanlogin,
               rolsuper OR rolbypassrls OR pg_has_role(oid, current_user, 'MEMBER') AS passes_rules
        FROM pg_roles WHERE rolname = :name
    """)
    return connection.execute(query, {"name": name}).first()


def _let_connect(connection: Connection, name: str) -> list[str]:
    query = text("""
        SELECT current_database(), has_database_privilege(:name, current_database(), 'CONNECT'),
               has_database_privilege(current_database(), 'CONNECT WITH GRANT OPTION')
    """)
    database, can_connect, can_grant = connection.execute(query, {"name": name}).one()
    if can_connect:
        return []
    statement = f"GRANT CONNECT ON DATABASE {quoted(database)} TO {quoted(name)}"
    if not can_grant:
        return [
            phrase(
                "{name} cannot connect yet. Ask the server's administrator to run: {statement};",
                name=name,
                statement=statement,
            )
        ]
    command(connection, statement)
    return []
