import os
from collections.abc import Iterator
from contextlib import closing
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

import pytest
from hypothesis import HealthCheck, settings
from platformdirs import user_cache_dir

if TYPE_CHECKING:
    from team.postgres import Cluster, Server

    from tagproof.project.core.workspace import Workspace

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["TAGPROOF_LANGUAGE"] = "en"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# Not the cache folder: without its compiled kernels every test would compile them again.
_USER_FOLDERS = (
    "TAGPROOF_BACKUPS",
    "TAGPROOF_ENCODERS",
    "XDG_CONFIG_HOME",
    "XDG_DATA_HOME",
    "XDG_STATE_HOME",
    "WIN_PD_OVERRIDE_LOCAL_APPDATA",
)
_numbers = count()
if os.name == "nt":  # There the cache is inside the folder for data.
    os.environ.setdefault("TAGPROOF_CACHE", user_cache_dir("tagproof"))


def _user_folders_in(root: Path) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        for variable in _USER_FOLDERS:
            patch.setenv(variable, str(root / variable.lower()))
        yield


@pytest.fixture(autouse=True, scope="session")
def shared_user_folders(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """For fixtures that outlive one test."""
    yield from _user_folders_in(tmp_path_factory.mktemp("user"))


@pytest.fixture(autouse=True)
def fresh_user_folders(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    # Numbering a folder would list the thousands that are there already.
    yield from _user_folders_in(tmp_path_factory.mktemp(f"user-{next(_numbers)}", numbered=False))


@pytest.fixture
def workspace(tmp_path: Path) -> Iterator["Workspace"]:
    """An empty project, open for writing."""
    from project.examples import new_workspace

    with closing(new_workspace(tmp_path / "work.tagproof")) as opened:
        yield opened


@pytest.fixture(scope="session")
def tiny_encoder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The folder of an encoder that knows the sample corpus's words. No test may change it."""
    from encoder import tiny

    return tiny.build(tmp_path_factory.mktemp("encoders") / "tiny")


@pytest.fixture(scope="session")
def cluster() -> Iterator["Cluster"]:
    """A PostgreSQL of this test process's own, on loopback."""
    from team.postgres import running_cluster

    with running_cluster() as running:
        yield running


@pytest.fixture
def server(cluster: "Cluster", tmp_path_factory: pytest.TempPathFactory) -> Iterator["Server"]:
    """An empty database. Its roles' passwords are in a password file, and the keyring is a dictionary."""
    from team.postgres import new_database

    with new_database(cluster, tmp_path_factory.mktemp("libpq")) as database:
        yield database
