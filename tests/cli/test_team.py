"""`tagproof team`, against a real server."""

import json
import shlex
import shutil
import subprocess
import sys
import uuid

import pytest
from team.postgres import free_port, password_of

from tagproof import Project
from tagproof.cli import passwords


@pytest.fixture
def team(tagproof, server, write):
    """Runs a team command. lead has put wolof.tagproof on the server."""

    def run(*arguments, **options):
        return tagproof("team", *arguments, **options)

    assert (
        tagproof("import", "wolof.tagproof", write("market.txt", "We/PRON buy/VERB fish/NOUN\n" * 3)).status
        == 0
    )
    shutil.copy("wolof.tagproof", "alone.tagproof")
    assert run("create", "wolof.tagproof", server.url("lead")).err == ""
    return run


@pytest.fixture
def newcomer():
    """Roles outlive a test's database."""
    return f"Binta O'{uuid.uuid4().hex[:8]}"


def join_by(team, invitation, project):
    _, _, _, url, _, *options = shlex.split(invitation.out.splitlines()[-1])
    return team("join", url, project, *options)


def decide(project, tag):
    with Project.open(project) as opened:
        opened.set_tag(opened.documents[0], 0, 2, tag)


def test_two_people_create_join_sync_and_see_how_they_stand(team, server):
    assert join_by(team, team("add", "wolof.tagproof", "awa"), "awa.tagproof").status == 0
    decide("awa.tagproof", "VERB")
    decide("wolof.tagproof", "PRON")
    assert json.loads(team("status", "awa.tagproof", "--json").out)["unsent"] == 1
    assert "Sent 1 edit" in team("sync", "wolof.tagproof").out
    assert json.loads(team("sync", "awa.tagproof", "--json").out) == {
        "sent": 1,
        "received": 1,
        "restored": False,
    }
    server.drop()
    status = json.loads(team("status", "awa.tagproof", "--json").out)
    assert (status["user"], status["url"], status["disputed"], status["unsent"]) == (
        "awa",
        server.url("awa"),
        1,
        0,
    )
    assert [(each["name"], each["role"], each["decisions"]) for each in status["members"]] == [
        ("lead", "leader", 1),
        ("awa", "member", 1),
    ]
    assert "Disputed      1 token\n" in team("status", "awa.tagproof").out


def test_status_shows_documents_that_were_assigned_to_someone_who_is_no_member(team):
    assert "does not know mousa" in team("assign", "wolof.tagproof", "mousa").err
    assert team("status", "wolof.tagproof").out.splitlines()[-1].split() == ["mousa", "other", "0", "1"]


def test_only_the_leader_changes_the_members(team):
    join_by(team, team("add", "wolof.tagproof", "awa"), "awa.tagproof")
    assert team("add", "awa.tagproof", "moussa").failed_with("Only the team's leader", "Ask lead")
    assert team("remove", "awa.tagproof", "lead").failed_with("Only the team's leader")
    assert team("remove", "wolof.tagproof", "lead").failed_with("cannot be removed")
    assert team("remove", "wolof.tagproof", "moussa").failed_with("not a member", "awa, lead")
    assert team("remove", "wolof.tagproof", "awa").status == 0
    assert team("sync", "awa.tagproof").failed_with("awa is not a member")
    assert "removed" in team("status", "wolof.tagproof").out
    team("add", "wolof.tagproof", "awa")
    assert team("sync", "awa.tagproof").status == 0


def test_a_missing_role_is_created_and_an_existing_one_keeps_its_password(
    team, server, newcomer, monkeypatch
):
    cautions = team("add", "wolof.tagproof", newcomer).err
    assert "has no password" in cautions and "works only on this computer" in cautions
    invitation = team("add", "wolof.tagproof", newcomer, "--set-password", stdin="first-secret\n")
    assert "password" not in invitation.err and "first-secret" not in invitation.out
    assert join_by(team, invitation, "binta.tagproof").failed_with("wants a password")
    with monkeypatch.context() as patch:
        typed = iter(["mistyped", "first-secret"])
        patch.setattr(passwords, "can_ask", lambda: True)
        patch.setattr(passwords, "getpass", lambda prompt: next(typed))
        assert join_by(team, invitation, "binta.tagproof").status == 0
    assert team("password", "binta.tagproof", stdin="second-secret\n").status == 0
    assert list(server.keyring.kept.values()) == ["second-secret"]
    assert team("sync", "binta.tagproof").status == 0
    assert team("add", "wolof.tagproof", "awa", "--set-password", stdin="x\n").failed_with("not yours to set")
    assert "-secret" not in server.cluster.log.read_text()


def test_a_leader_without_rights_is_told_what_to_ask_the_administrator(team, tagproof, server, newcomer):
    tagproof("import", "pulaar.tagproof", "market.txt")
    assert team("create", "pulaar.tagproof", server.url("awa")).failed_with("GRANT CREATE ON DATABASE")
    assert team("create", "alone.tagproof", server.url("rival")).failed_with("under another leader")
    assert team("create", "pulaar.tagproof", server.url("rival")).status == 0
    assert team("add", "pulaar.tagproof", newcomer).failed_with("CREATE ROLE", "administrator")
    server.sql("admin", f"REVOKE CONNECT ON DATABASE {server.name} FROM PUBLIC")
    server.sql("admin", f"GRANT CONNECT ON DATABASE {server.name} TO rival")
    assert "GRANT CONNECT" in team("add", "pulaar.tagproof", "awa").err
    assert "reading blind work" in team("add", "pulaar.tagproof", "admin").err


def test_a_member_of_two_teams_in_one_database_chooses(team, tagproof, server):
    assert team("join", server.url("awa"), "awa.tagproof").failed_with("in no team")
    tagproof("import", "pulaar.tagproof", "market.txt")
    team("create", "pulaar.tagproof", server.url("rival"))
    team("add", "wolof.tagproof", "awa")
    invitation = team("add", "pulaar.tagproof", "awa")
    assert team("join", server.url("awa"), "awa.tagproof").failed_with("several teams", "wolof", "--team")
    assert team("join", server.url("awa"), "awa.tagproof", "--team", "x").failed_with("wolof", "pulaar")
    join_by(team, invitation, "second.tagproof")
    team("join", server.url("awa"), "first.tagproof", "--team", "wolof")
    leaders = [
        json.loads(team("status", f"{name}.tagproof", "--json").out)["leader"] for name in ("first", "second")
    ]
    assert leaders == ["lead", "rival"]
    assert team("join", server.url("awa"), "first.tagproof").failed_with("exists")


def test_an_address_is_changed_only_if_it_leads_to_the_team_as_the_same_person(team, server):
    elsewhere = server.url("lead").replace(server.name, "postgres")
    assert team("address", "wolof.tagproof", elsewhere).failed_with("does not have this project")
    assert team("address", "wolof.tagproof", server.url("awa")).failed_with("this copy is lead's")
    assert team("address", "wolof.tagproof", server.url("lead") + "?sslmode=disable").status == 0
    assert "?sslmode=disable" in team("status", "wolof.tagproof").out


def test_a_project_without_a_server_is_told_how_to_get_one(team):
    for command in ("sync", "status"):
        assert team(command, "alone.tagproof").failed_with("no team's server", "team create")


def test_no_password_reaches_a_project_a_log_or_a_message(team, tagproof, server, tmp_path, caplog):
    caplog.set_level("DEBUG")
    team("add", "wolof.tagproof", "awa")
    server.password_file.unlink()
    secret = password_of("awa")
    url = server.url("awa", secret)
    done = [team("join", url, "awa.tagproof"), team("sync", "awa.tagproof"), team("status", "awa.tagproof")]
    failed = [
        team("join", "awa.tagproof", url),
        team("create", url, "awa.tagproof"),
        team("sync", "awa.tagproof", url),
        team("add", "wolof.tagproof", url),
        team(url),
        tagproof(url),
        tagproof("status", server.url("awa") + f"?password={secret}"),
        team("join", url + "x", "other.tagproof"),
        team("join", url + "?nonsense=1", "other.tagproof"),
        team("join", server.url("moussa", secret), "other.tagproof"),
        team("address", "awa.tagproof", url.replace(str(server.cluster.port), str(free_port()))),
    ]
    assert not any(each.status for each in done) and all(each.status for each in failed)
    assert secret not in "".join(each.out + each.err for each in done + failed) + caplog.text
    assert not [
        path for path in [*tmp_path.iterdir(), server.cluster.log] if secret.encode() in path.read_bytes()
    ]


def test_someone_who_works_alone_needs_neither_driver_nor_keyring(write, tmp_path):
    script = """
import sys
sys.modules["psycopg"] = sys.modules["keyring"] = None
from tagproof.cli.app import run
import tagproof.gui.application, tagproof.gui.actions
assert run(["import", "alone.tagproof", "market.txt"]) == 0
assert run(["team", "create", "alone.tagproof", "postgresql://lead@127.0.0.1:no/c"]) == 1
"""
    write("market.txt", "We/PRON buy/VERB fish/NOUN\n")
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "pip install" in done.stderr) == (0, True), done.stderr
