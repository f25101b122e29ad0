"""A real PostgreSQL on loopback, set up like a university's: an administrator, and roles with passwords."""

import itertools
import os
import shlex
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import keyring
import psycopg
import pytest
from keyring.backend import KeyringBackend

from tagproof.errors import ServerError
from tagproof.storage.server import passwords
from tagproof.storage.server.programs import hand_over, programs_folder, run_program

# Both may create teams, and only lead may create roles.
LEADERS = {"lead": "CREATEROLE", "rival": ""}
MEMBERS = ("awa", "moussa", "fatou")
_numbers = itertools.count()
_LINUX_PROGRAMS = os.environ.get("TAGPROOF_LINUX_POSTGRES")  # Set by scripts/test-windows.


def password_of(user):
    return f"hush-{user}-7351"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@contextmanager
def server_folder():
    """Not under `tmp_path`, which the server's account cannot enter when the tests run as root."""
    try:
        programs_folder()
    except ServerError as error:
        (pytest.fail if os.environ.get("TAGPROOF_POSTGRES") == "required" else pytest.skip)(str(error))
    folder = Path(tempfile.mkdtemp(prefix="tagproof-pg-"))
    try:
        hand_over(folder)
        yield folder
    finally:
        for running in folder.glob("*/postmaster.pid"):
            run_program("pg_ctl", running.parent, "stop", "--mode=immediate")
        shutil.rmtree(folder, ignore_errors=True)


class Cluster:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.log = folder / "server.log"
        (folder / "password").write_text(password_of("admin"))
        options = ("--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync")
        self.run("initdb", "--username=admin", f"--pwfile={folder / 'password'}", *options)
        with (folder / "data/postgresql.conf").open("a") as settings:
            settings.write(f"port = {self.port}\nlisten_addresses = '127.0.0.1'\nfsync = off\n")
            settings.write(f"unix_socket_directories = '{'' if os.name == 'nt' else folder}'\n")
        self.start()
        with self.connect("admin", "postgres") as admin:
            for user in (*LEADERS, *MEMBERS):
                admin.execute(
                    f"CREATE ROLE {user} LOGIN {LEADERS.get(user, '')} PASSWORD '{password_of(user)}'"
                )

    def start(self):
        if not (self.folder / "data/postmaster.pid").exists():
            self.run("pg_ctl", "start", "--wait", "--log", str(self.log))

    def stop(self):
        self.run("pg_ctl", "stop", "--wait", "--mode=fast")

    def kill(self):
        """Every process quits at once, and the next start recovers as after a crash."""
        self.run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def connect(self, user, database, autocommit=True):
        where = {"host": "127.0.0.1", "port": self.port, "dbname": database}
        return psycopg.connect(user=user, password=password_of(user), autocommit=autocommit, **where)

    def run(self, program, *arguments):
        status, output = run_program(program, self.folder / "data", *arguments)
        assert status == 0, output


class LinuxCluster(Cluster):
    """For tests under Wine: the client is Windows's, and the server runs on the Linux around it."""

    _SCRIPT = """
        cd "$(dirname "$0")"
        if [ "$(id -u)" = 0 ]; then
            chown -R postgres .
            account='setpriv --reuid postgres --regid postgres --clear-groups'
        fi
        $account env -i PGDATA="$PWD/data" {command} </dev/null >output 2>&1
        echo $? >ending && mv ending status
    """

    def run(self, program, *arguments):
        """Wine can start a Linux program but not wait for it, so the outcome comes back in files."""
        script, status = self.folder / "script", self.folder / "status"
        command = shlex.join([f"{_LINUX_PROGRAMS}/{program}", *map(_on_linux, arguments)])
        script.write_text(self._SCRIPT.format(command=command), newline="\n")
        status.unlink(missing_ok=True)
        subprocess.run(["start.exe", "/unix", "/bin/sh", _on_linux(str(script))], check=False)
        wait_until(status.exists)
        assert int(status.read_text()) == 0, (self.folder / "output").read_text()


def _on_linux(argument):
    return argument.replace("Z:", "").replace("\\", "/")


@contextmanager
def running_cluster():
    if _LINUX_PROGRAMS:
        with tempfile.TemporaryDirectory(prefix="tagproof-pg-", dir="Z:/tmp") as folder:
            cluster = LinuxCluster(Path(folder))
            try:
                yield cluster
            finally:
                cluster.kill()
    else:
        with server_folder() as folder:
            yield Cluster(folder)


class Server:
    """One database of the cluster."""

    def __init__(self, cluster, folder):
        self.cluster, self.name = cluster, f"corpora{next(_numbers)}"
        self.password_file, self._dump = folder / "pgpass", cluster.folder / "dump"
        self.keyring = DictionaryKeyring()
        self._create()

    def url(self, user, password=None):
        login = f"{user}:{password}" if password else user
        return f"postgresql://{login}@127.0.0.1:{self.cluster.port}/{self.name}"

    def connect(self, user, autocommit=True):
        return self.cluster.connect(user, self.name, autocommit)

    def sql(self, user, statement, *parameters):
        """Runs plain SQL as `user`, and returns any rows."""
        with self.connect(user) as connection:
            cursor = connection.execute(statement, parameters or None)
            return cursor.fetchall() if cursor.description else None

    def is_waiting(self, user):
        """Whether a statement of `user` waits for a lock."""
        query = "SELECT 1 FROM pg_stat_activity WHERE usename = %s AND wait_event_type = 'Lock'"
        return bool(self.sql("admin", query, user))

    def dump(self):
        self._client("pg_dump", "--format=custom", f"--file={self._dump}")

    def restore(self):
        self.drop()
        self._create()
        self._client("pg_restore", str(self._dump))

    def drop(self):
        with self.cluster.connect("admin", "postgres") as admin:
            admin.execute(f"DROP DATABASE {self.name} WITH (FORCE)")

    def _create(self):
        with self.cluster.connect("admin", "postgres") as admin:
            admin.execute(f"CREATE DATABASE {self.name}")
            admin.execute(f"GRANT CREATE ON DATABASE {self.name} TO {', '.join(LEADERS)}")

    def _client(self, program, *arguments):
        url = self.url("admin", password_of("admin"))
        self.cluster.run(program, f"--dbname={url}", *arguments)


class DictionaryKeyring(KeyringBackend):
    priority = 0

    def __init__(self):
        super().__init__()
        self.kept = {}

    def get_password(self, service, username):
        return self.kept.get(username)

    def set_password(self, service, username, password):
        self.kept[username] = password


@contextmanager
def new_database(cluster, folder):
    server = Server(cluster, folder)
    server.password_file.write_text(
        "".join(f"*:*:*:{user}:{password_of(user)}\n" for user in (*LEADERS, *MEMBERS))
    )
    server.password_file.chmod(0o600)
    with pytest.MonkeyPatch.context() as patch:
        for variable in [name for name in os.environ if name.startswith("PG")]:
            patch.delenv(variable)
        patch.setenv("PGPASSFILE", str(server.password_file))
        patch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.null.Keyring")  # For child processes.
        patch.setattr(keyring.core, "_keyring_backend", server.keyring)
        patch.setattr(passwords, "held", {})
        try:
            yield server
        finally:
            cluster.start()
            with suppress(psycopg.Error):
                server.drop()
