"""A team's tables and the rules on them. Each team has a schema of its own, which its leader owns."""

import hashlib
from typing import NamedTuple

from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from tagproof.errors import ServerError
from tagproof.storage.server.failures import code_of
from tagproof.storage.server.link import command, quoted
from tagproof.wording import phrase

LARGEST_PARCEL = 256 * 2**20

# The key on `previous` leaves no gaps, so the only number that can be added to a stream is its next.
# A parcel's round is no foreign key: after a restore, members must not have to wait for the leader.
_TABLES = f"""
    CREATE TABLE team (
        single boolean PRIMARY KEY DEFAULT true CHECK (single),
        identity text NOT NULL, name text NOT NULL, leader text NOT NULL, protocol integer NOT NULL
    );
    CREATE TABLE members (
        name text PRIMARY KEY, active boolean NOT NULL, changes integer NOT NULL, own_role boolean NOT NULL
    );
    CREATE TABLE rounds (id text PRIMARY KEY, revealed boolean NOT NULL);
    CREATE TABLE parcels (
        author text NOT NULL DEFAULT current_user REFERENCES members,
        round text NOT NULL DEFAULT '' CHECK (length(round) <= 200),
        number bigint NOT NULL CHECK (number > 0),
        previous bigint GENERATED ALWAYS AS (nullif(number - 1, 0)) STORED,
        stamp uuid NOT NULL DEFAULT gen_random_uuid(),
        content bytea NOT NULL CHECK (octet_length(content) <= {LARGEST_PARCEL}),
        PRIMARY KEY (author, round, number),
        FOREIGN KEY (author, round, previous) REFERENCES parcels (author, round, number)
    );
    ALTER TABLE parcels ENABLE ROW LEVEL SECURITY;
    CREATE POLICY members_only ON parcels AS RESTRICTIVE
        USING (EXISTS (SELECT FROM members WHERE name = current_user AND active));
    CREATE POLICY reading ON parcels FOR SELECT
        USING (round = '' OR author = current_user OR round IN (SELECT id FROM rounds WHERE revealed));
    CREATE POLICY appending ON parcels FOR INSERT WITH CHECK (author = current_user);
"""
_GRANTEES = text("""
    SELECT DISTINCT rolname FROM (
        SELECT nspacl FROM pg_namespace WHERE nspname = :schema
        UNION ALL SELECT relacl FROM pg_class WHERE relnamespace = to_regnamespace(:schema)
    ) AS lists (list), aclexplode(list) JOIN pg_roles ON pg_roles.oid = grantee
    WHERE rolname <> current_user
""")


class Team(NamedTuple):
    identity: str  # The project's.
    name: str
    leader: str
    protocol: int  # The least that a client must know.

    @property
    def schema(self) -> str:
        return schema_of(self.identity)

    @property
    def code(self) -> str:
        """Tells teams of the same name apart."""
        return self.schema.removeprefix("tagproof_")


def schema_of(identity: str) -> str:
    """The same on every server, so members find a team that was created again."""
    return "tagproof_" + hashlib.sha256(identity.encode()).hexdigest()[:16]


def exists(connection: Connection, schema: str) -> bool:
    return connection.scalar(text("SELECT to_regnamespace(:schema) IS NOT NULL"), {"schema": schema}) is True


def create(connection: Connection, team: Team) -> None:
    """The connection's user is the leader, and its search path the team's schema."""
    try:
        database = connection.scalar(text("SELECT current_database()"))
        command(connection, f"CREATE SCHEMA {team.schema}")
    except DBAPIError as error:
        if code_of(error) != "42501":
            raise
        raise ServerError(
            phrase(
                "{name} may not create a team in the database {database}. Ask the server's administrator "
                "to run: {statement};",
                name=team.leader,
                database=database,
                statement=f"GRANT CREATE ON DATABASE {quoted(database)} TO {quoted(team.leader)}",
            )
        ) from None
    command(connection, _TABLES)
    # A database may be set up to share whatever is created in it.
    others = ", ".join(["PUBLIC", *map(quoted, connection.scalars(_GRANTEES, {"schema": team.schema}))])
    revoke(connection, team.schema, others)
    connection.execute(
        text("INSERT INTO team VALUES (true, :identity, :name, :leader, :protocol)"), team._asdict()
    )
    connection.execute(text("INSERT INTO members VALUES (current_user, true, 1, false)"))


def grant(connection: Connection, schema: str, name: str) -> None:
    """All that a member may do."""
    command(
        connection,
        f"GRANT USAGE ON SCHEMA {schema} TO {quoted(name)};"
        f"GRANT SELECT ON team, members, rounds, parcels TO {quoted(name)};"
        f"GRANT INSERT (author, round, number, content) ON parcels TO {quoted(name)}",
    )


def revoke(connection: Connection, schema: str, grantees: str) -> None:
    command(
        connection,
        f"REVOKE ALL ON team, members, rounds, parcels FROM {grantees};"
        f"REVOKE ALL ON SCHEMA {schema} FROM {grantees}",
    )


def open_to_user(connection: Connection, only: str | None = None) -> list[Team]:
    """The teams in which the connection's user is an active member, or `only` the one with that schema."""
    schemas = text("""
        SELECT nspname FROM pg_namespace AS space
        WHERE nspname ~ '^tagproof_[0-9a-f]{16}$' AND nspname = coalesce(:only, nspname)
          AND has_schema_privilege(space.oid, 'USAGE')
          AND 2 = (SELECT count(*) FROM pg_class WHERE relnamespace = space.oid AND relkind = 'r'
                   AND relname IN ('team', 'members') AND has_table_privilege(pg_class.oid, 'SELECT'))
        ORDER BY nspname
    """)
    found = []
    for schema in connection.scalars(schemas, {"only": only}).all():
        own = text(f"""
            SELECT identity, name, leader, protocol FROM {schema}.team
            WHERE EXISTS (SELECT FROM {schema}.members WHERE name = current_user AND active)
        """)
        found += [team for row in connection.execute(own) if (team := Team(*row)).schema == schema]
    return found


def count_for(connection: Connection, name: str) -> int:
    """The number of teams in this database that have let the role `name` in."""
    query = text("""
        SELECT count(*) FROM pg_namespace
        WHERE nspname ~ '^tagproof_[0-9a-f]{16}$' AND has_schema_privilege(:name, oid, 'USAGE')
    """)
    return int(connection.scalar(query, {"name": name}))


def read_protocol(connection: Connection) -> int:
    return int(connection.scalar(text("SELECT protocol FROM team")))


def read_rounds(connection: Connection) -> dict[str, bool]:
    """Whether each blind round has been revealed."""
    return {row.id: row.revealed for row in connection.execute(text("SELECT id, revealed FROM rounds"))}


def write_rounds(connection: Connection, rounds: dict[str, bool]) -> None:
    put = text("INSERT INTO rounds VALUES (:id, :shown) ON CONFLICT (id) DO UPDATE SET revealed = :shown")
    for round_id, revealed in rounds.items():
        connection.execute(put, {"id": round_id, "shown": revealed})
