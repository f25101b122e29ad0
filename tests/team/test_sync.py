"""Syncing through a real server, and all that can go wrong meanwhile."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from project.examples import add_file, files_in, index_of, shown
from team.copies import tag
from team.crew import converge, crew_on
from team.postgres import wait_until

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.errors import Cancelled, Offline, ServerError
from tagproof.project.core.plan import PLAN, Passage, Plan, Round
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.added_layers import add_layers
from tagproof.project.sharing.parcels import unsent, unsent_count
from tagproof.project.sharing.wire import PROTOCOL
from tagproof.project.team import sync as syncing
from tagproof.project.team.disputes import disputed_count
from tagproof.project.team.membership import add_member, create_team, join_team, remove_member
from tagproof.project.team.sync import sync
from tagproof.storage.records import Edit, EditKind


@pytest.fixture
def crew(server, tmp_path):
    with crew_on(server, tmp_path) as made:
        yield made


@pytest.fixture
def awa(crew):
    return crew.enrol("awa")


@pytest.fixture
def thread():
    with ThreadPoolExecutor(1) as pool:
        yield pool


def append_by_hand(crew, connection, content):
    connection.execute(f"INSERT INTO {crew.schema}.parcels (number, content) VALUES (1, %s)", [content])


def test_work_reaches_everybody_and_a_second_sync_changes_nothing(crew, awa):
    moussa = crew.enrol("moussa")
    tag(awa, "fish", "VERB")
    tag(moussa, "fish", "ADJ")
    tag(crew.lead, "Gulls", "PROPN")
    add_file(moussa, "story.conllu")
    assert (awa.annotator, unsent_count(awa), sync(awa).sent, unsent_count(awa)) == ("awa", 1, 1, 0)
    assert converge(awa, moussa, crew.lead) == {"awa": 1, "moussa": 1, "lead": 1}
    assert (shown(awa, "Gulls"), len(awa.documents()), disputed_count(awa)) == ("PROPN", 3, 1)
    assert sync(awa).describe() == "Nothing new came in."


def test_work_on_the_token_under_the_cursor_waits_until_the_cursor_has_left(crew, awa):
    tag(crew.lead, "fish", "VERB")
    tag(crew.lead, "Gulls", "PROPN")
    sync(crew.lead)
    cursor = int(awa.tokens.key[index_of(awa, "fish")])
    sync(awa, spared_key=lambda: cursor)
    assert (shown(awa, "fish"), shown(awa, "Gulls")) == ("NOUN", "PROPN")
    assert (sync(awa, spared_key=lambda: None).received, shown(awa, "fish")) == (1, "VERB")


@pytest.mark.parametrize("ending", ["revealed", "undone"])
def test_blind_work_reaches_nobody_until_its_round_ends(crew, awa, ending):
    def plan(revealed):
        boats = Passage(crew.lead.document_named("boats.tt").uid, 0, 2**DOCUMENT_SHIFT - 1, ("awa", "moussa"))
        change = crew.lead.settings.change(PLAN, Plan(rounds={"first": Round((boats,), revealed)}))
        crew.lead.perform(Edit(EditKind.PLAN, "Changed the plan", settings=[change]))

    moussa = crew.enrol("moussa")
    plan(False)
    converge(crew.lead, awa, moussa)
    tag(awa, "Gulls", "PROPN")
    tag(awa, "fish", "VERB")
    sync(awa)
    for other in (moussa, crew.lead):
        assert (sync(other).received, shown(other, "Gulls"), shown(other, "fish")) == (1, "NOUN", "VERB")
    assert shown(crew.join("awa", "laptop"), "Gulls") == "PROPN"
    plan(True) if ending == "revealed" else crew.lead.step()
    for other in (crew.lead, moussa):
        sync(other)
        assert shown(other, "Gulls") == "PROPN"


def test_a_document_that_was_imported_while_a_layer_was_added_gets_that_layer(crew, awa):
    add_layers(crew.lead, ["lemma"])
    add_file(awa, "story.conllu")
    converge(awa, crew.lead)
    assert shown(awa.on("lemma"), "Herons") == "heron"


def test_what_the_leader_did_before_there_was_a_team_stays_their_own(server, workspace, tmp_path):
    add_file(workspace, "market.txt")
    tag(workspace, "fish", "VERB")
    tag(workspace, "early", "ADJ")
    create_team(workspace, server.url("lead"))
    workspace.step()
    tag(workspace, "fish", "PRON")
    sync(workspace)
    add_member(workspace, "awa")
    join_team(server.url("awa"), tmp_path / "awa.tagproof")
    with closing(Workspace(tmp_path / "awa.tagproof")) as awa:
        assert (shown(awa, "fish"), shown(awa, "early"), disputed_count(awa)) == ("PRON", "ADV", 0)


def test_one_person_may_work_on_two_computers_at_once(crew, awa, monkeypatch):
    laptop = crew.join("awa", "laptop")
    tag(awa, "fish", "VERB")
    tag(laptop, "Gulls", "PROPN")
    push = syncing.Exchange.push

    def overtaken_push(*arguments):
        monkeypatch.setattr(syncing.Exchange, "push", push)
        sync(laptop)
        push(*arguments)

    monkeypatch.setattr(syncing.Exchange, "push", overtaken_push)
    assert (sync(awa).sent, crew.parcel_count("awa")) == (1, 2)
    assert converge(awa, laptop, crew.lead) == {"awa": 2}


def test_a_late_commit_is_not_passed_over(crew, awa):
    moussa = crew.enrol("moussa")
    tag(awa, "fish", "VERB")
    tag(moussa, "Gulls", "PROPN")
    with crew.server.connect("awa", autocommit=False) as slow:
        append_by_hand(crew, slow, unsent(awa)[0].content)
        sync(moussa)
        assert sync(crew.lead).received == 1
    assert (sync(crew.lead).received, shown(crew.lead, "fish")) == (1, "VERB")


def test_ones_own_late_commit_is_not_doubled_and_the_project_stays_free_during_the_wait(crew, awa, thread):
    tag(awa, "fish", "VERB")
    with crew.server.connect("awa", autocommit=False) as slow:
        append_by_hand(crew, slow, unsent(awa)[0].content)
        running = thread.submit(sync, awa)
        wait_until(lambda: crew.server.is_waiting("awa"))
        tag(awa, "Gulls", "PROPN")
    assert running.result().sent == 1
    assert converge(awa, crew.lead) == {"awa": 2}


def test_a_sync_that_waits_for_the_server_can_be_cancelled(crew, awa):
    def cancel_when_stuck(share):
        if crew.server.is_waiting("awa"):
            raise Cancelled

    tag(awa, "fish", "VERB")
    with crew.server.connect("admin", autocommit=False) as obstacle:
        obstacle.execute(f"LOCK {crew.schema}.parcels IN SHARE MODE")
        with pytest.raises(Cancelled):
            sync(awa, cancel_when_stuck)
    assert converge(awa, crew.lead) == {"awa": 1}


def test_a_sync_that_is_cancelled_between_batches_goes_on_where_it_stopped(crew, awa, monkeypatch):
    def cancel_the_second():
        if shown(awa, "fish") == "X":
            raise Cancelled

    for word in ("fish", "Gulls", "Boats"):
        tag(crew.lead, word, "X")
        sync(crew.lead)
    monkeypatch.setattr(syncing, "_SMALL_BATCH", 1)
    with pytest.raises(Cancelled):
        sync(awa, before_applying=cancel_the_second)
    assert (shown(awa, "Gulls"), sync(awa).received, shown(awa, "Gulls")) == ("NOUN", 2, "X")


_DYING = """
import os, sys
from tagproof.cli.app import run
from tagproof.project.team import sync
from tagproof.storage.server import streams

# It dies after receiving, before the server's commit, or just after it.
owner = {"receive": sync, "append": streams, "write": sync.Visit}[sys.argv[2]]
step = getattr(owner, sys.argv[2])
setattr(owner, sys.argv[2], lambda *some, **more: (step(*some, **more), os._exit(9)))
run(["team", "sync", sys.argv[1]])
"""


@pytest.mark.parametrize("moment", ["receive", "append", "write"])
def test_a_client_killed_in_mid_sync_loses_and_doubles_nothing(crew, awa, moment):
    tag(crew.lead, "Gulls", "PROPN")
    sync(crew.lead)
    tag(awa, "fish", "VERB")
    awa.close()
    assert subprocess.run([sys.executable, "-c", _DYING, awa.path, moment]).returncode == 9
    assert converge(crew.open(awa.path), crew.lead) == {"awa": 1, "lead": 1}
    assert crew.parcel_count("awa") == 1


def test_a_server_killed_in_mid_sync_loses_and_doubles_nothing(crew, awa, monkeypatch):
    append = syncing.streams.append

    def die_before_the_commit(*some, **more):
        ends = append(*some, **more)
        crew.server.cluster.kill()
        return ends

    tag(awa, "fish", "VERB")
    with monkeypatch.context() as patch, pytest.raises(Offline):
        patch.setattr(syncing.streams, "append", die_before_the_commit)
        sync(awa)
    tag(awa, "Gulls", "PROPN")
    with pytest.raises(Offline):
        sync(awa)
    assert unsent_count(awa) == 2
    crew.server.cluster.start()
    assert converge(awa, crew.lead) == {"awa": 2}
    assert crew.parcel_count("awa") == 1


def test_after_a_restore_the_members_send_again_what_the_server_lacks(crew, awa):
    moussa = crew.enrol("moussa")
    tag(awa, "fish", "VERB")
    sync(awa)
    crew.server.dump()
    tag(awa, "Gulls", "PROPN")
    tag(moussa, "Boats", "PROPN")
    converge(awa, moussa)
    crew.server.restore()
    tag(awa, "early", "ADJ")
    synced = sync(awa)
    assert (synced.restored, synced.sent) == (True, 2)
    # Awa's stream is as long as Moussa remembers it, so only the stamp tells him that it is another.
    assert (sync(moussa).restored, shown(moussa, "early")) == (True, "ADJ")
    assert converge(crew.join("awa", "fresh"), awa, moussa, crew.lead) == {"awa": 3, "moussa": 1}


def test_after_a_restore_the_leader_mends_the_members_and_resends_a_removed_ones_work(crew, awa):
    crew.server.dump()
    moussa = crew.enrol("moussa")
    tag(awa, "fish", "VERB")
    converge(awa, crew.lead)
    remove_member(crew.lead, "awa")
    crew.server.restore()
    with pytest.raises(ServerError, match=r"moussa is not a member.*restored"):
        sync(moussa)
    assert converge(crew.lead, moussa) == {"awa": 1}
    with pytest.raises(ServerError, match="awa is not a member"):
        sync(awa)


def test_a_team_that_the_server_lost_altogether_is_created_again(crew, awa):
    tag(awa, "fish", "VERB")
    sync(awa)
    crew.server.sql("admin", f"DROP SCHEMA {crew.schema} CASCADE")
    with pytest.raises(ServerError, match="team create"):
        sync(crew.lead)
    create_team(crew.lead, crew.server.url("lead"))
    assert converge(awa, crew.lead) == {"awa": 1}


def test_a_client_that_is_too_old_is_told_so_and_sends_nothing(crew, awa):
    tag(awa, "fish", "VERB")
    crew.server.sql("lead", f"UPDATE {crew.schema}.team SET protocol = {PROTOCOL + 1}")
    with pytest.raises(ServerError, match="too old"):
        sync(awa)
    with pytest.raises(ServerError, match="too old"):
        crew.join("awa", "laptop")
    assert (crew.parcel_count("awa"), unsent_count(awa)) == (0, 1)


def test_a_join_that_is_cancelled_leaves_no_file(crew):
    def cancel_once_begun(share):
        if share > 0:
            raise Cancelled

    add_member(crew.lead, "awa")
    before = files_in(crew.folder)
    with pytest.raises(Cancelled):
        join_team(crew.server.url("awa"), crew.folder / "awa.tagproof", cancel_once_begun)
    assert files_in(crew.folder) == before


@pytest.mark.parametrize("forged", [False, True])
def test_a_bad_parcel_is_refused_once_and_holds_nothing_up(crew, awa, forged):
    add_member(crew.lead, "moussa")
    tag(awa, "fish", "VERB")
    with crew.server.connect("moussa") as connection:
        append_by_hand(crew, connection, unsent(awa)[0].content if forged else b"\x00 no parcel")
    assert "moussa" in " ".join(sync(crew.lead).cautions)
    assert shown(crew.lead, "fish") == "NOUN"
    assert sync(crew.lead).cautions == []
    assert converge(awa, crew.lead) == {"awa": 1}


def test_a_batch_that_is_in_the_way_of_a_key_is_begun_again(crew, awa):
    tag(crew.lead, "Gulls", "PROPN")
    sync(crew.lead)
    seen = []

    def is_in_the_way():
        """Only in the first try, and only once that has begun to write."""
        return len(seen) == 1 and awa.lock._is_owned()

    synced = sync(awa, before_applying=lambda: seen.append(shown(awa, "Gulls")), is_in_the_way=is_in_the_way)
    assert (seen, synced.received, shown(awa, "Gulls")) == (["NOUN", "NOUN"], 1, "PROPN")
