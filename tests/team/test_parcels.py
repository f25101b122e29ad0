"""Parcels may come in any order and any number of times, and whatever is in them is checked first."""

import json
import random
import zlib
from contextlib import closing, suppress

import msgspec
import pytest
from project.examples import add_tagged, contents, contents_on_disk, exported, index_of
from team.copies import assert_same, copies_of, key_of, opinions, start, tag, update

from tagproof.errors import ProjectError, TagproofError
from tagproof.project.core.plan import LEADS, PLAN, Plan
from tagproof.project.core.tagsets import Tagset
from tagproof.project.edits import marks, retokenising, tagset
from tagproof.project.exchange import added_layers, documents, restoring
from tagproof.project.query import history
from tagproof.project.sharing import wire
from tagproof.project.sharing.parcels import forget_server, mark_sent, unsent, unsent_count
from tagproof.project.sharing.receiving import Delivery, receive
from tagproof.project.team.conflicts import conflicts
from tagproof.project.team.membership import become
from tagproof.storage.records import Edit, EditKind


@pytest.fixture
def team(tmp_path):
    copies = start(tmp_path, "ann", "bo", files=("story.conllu", "market.txt"))
    for each in copies:
        become(each, each.annotator)
        sent(each)
    copies[1].remember(LEADS, False)
    yield copies
    for each in copies:
        each.close()


def sent(workspace):
    mark_sent(workspace, parcels := unsent(workspace), {})
    return [Delivery(each.content, workspace.annotator, workspace.settings[LEADS]) for each in parcels]


def varied_work(bo):
    """Returns a delivery for each step."""
    steps = [
        lambda: add_tagged(bo, "Terns/NOUN dive/VERB", "terns.txt"),
        lambda: tag(bo, "Terns", "X"),
        lambda: restoring.revert(bo, history.next_step(bo)),
        bo.step,
        lambda: retokenising.split_token(bo, index_of(bo, "Nobody"), ["No", "body"]),
        lambda: update(bo, b"early/ADV", b"late/ADV"),
        lambda: marks.set_note(bo, index_of(bo, "late"), "Sure?"),
        lambda: tagset.rename_tag(bo, "ADV", "RB"),
        lambda: added_layers.add_layers(bo, ["lemma"]),
        lambda: tag(bo.on("lemma"), "late", "late"),
    ]
    return [delivery for step in steps for delivery in (step(), sent(bo))[1]]


@pytest.mark.parametrize("seed", range(3))
def test_order_and_repetition_make_no_difference(team, seed):
    ann, bo = team
    deliveries = varied_work(bo) * 2
    random.Random(seed).shuffle(deliveries)
    arrivals = [receive(ann, [each], {}) for each in deliveries]
    assert any(each.waiting for each in arrivals) and not arrivals[-1].waiting
    assert_same(ann, bo)
    assert unsent_count(ann) == unsent_count(bo) == 0


def test_work_on_the_token_under_the_cursor_waits(team):
    ann, bo = team
    tag(bo, "opens", "X"), tag(bo, "buy", "X")
    arrival = receive(ann, sent(bo), {}, spared_key=lambda: key_of(ann, "opens"))
    assert (arrival.waiting, opinions(ann, "opens"), opinions(ann, "buy")) == (1, {}, {"bo": "X"})
    receive(ann, [], {}, spared_key=lambda: key_of(ann, "buy"))
    assert opinions(ann, "opens") == {"bo": "X"}


def test_an_undo_during_sending_is_sent_later(team):
    ann, bo = team
    tag(bo, "opens", "X")
    parcels = unsent(bo)
    bo.step()
    mark_sent(bo, parcels, {})
    receive(ann, [Delivery(parcels[0].content, "bo", False), *sent(bo)], {})
    assert opinions(ann, "opens") == {}


def test_only_what_a_restored_server_lacks_is_sent_again(team):
    _, bo = team
    tag(bo, "opens", "X")
    kept = sent(bo)
    tag(bo, "buy", "X"), sent(bo)
    forget_server(bo, {})
    receive(bo, kept, {})
    assert unsent_count(bo) == 1


def test_a_member_speaks_only_for_themselves(team):
    ann, bo = team
    tag(ann, "opens", "X")
    (original,) = sent(ann)
    receive(bo, [original], {})
    hers = wire.decode(original.content)
    turned = wire.Contents(hers.identity, {}, [], [wire.Turn(hers.entries[0].turn.uid, 1, 0.0, "bo")])
    bo.perform(Edit(EditKind.REVERT, "Reverted", cancels=hers.entries[0].turn.uid))
    bo.perform_for_good(Edit(EditKind.PLAN, "Plan", settings=[bo.settings.change(PLAN, Plan({"a": "bo"}))]))
    both = wire.decode(sent(bo)[0].content)
    revert, plan = (wire.Contents(both.identity, {}, [entry], []) for entry in both.entries)
    before = contents(ann)
    for forged, cause in (
        (hers, "under another person's name"),
        (turned, "takes back another person's work"),
        (revert, "takes back another person's work"),
        (plan, "only the leader"),
        (wire.Contents("other", {}, [], []), "another project"),
    ):
        (refusal,) = receive(ann, [Delivery(wire.encode(forged), "bo", False)], {}).refused
        assert refusal.startswith("Some work from bo was left out") and cause in refusal
    assert contents(ann) == before and ann.settings[PLAN] == Plan()


def test_a_parcel_of_a_later_version_stops_the_sync(team):
    with pytest.raises(ProjectError, match="newer version"):
        receive(team[0], [Delivery(b"TgP\x02", "bo", False)], {"place": 1})
    assert team[0].settings.stored("place") is None


def _damage(value, chance):
    """Changes one leaf or list of a parcel, also inside its JSON."""
    if isinstance(value, str) and value[:1] in ("[", "{") and chance.random() < 0.8:
        return json.dumps(_damage(json.loads(value), chance), default=str)
    if isinstance(value, dict) and value:
        name = chance.choice(list(value))
        return value | {name: _damage(value[name], chance)}
    if isinstance(value, list) and value and chance.random() < 0.93:
        at = chance.choices(
            range(len(value)), [8 if each and isinstance(each, list) else 1 for each in value]
        )[0]
        return [*value[:at], _damage(value[at], chance), *value[at + 1 :]]
    if isinstance(value, int):
        return chance.choice([0, 1, 4, 8, value + 1, value + (1 << 16), value + (1 << 43), 1 << 62, None])
    if isinstance(value, list):
        return chance.choice([[], value * 2, value[::-1], None])
    return chance.choice(["", "x", "a\tb", "rename", "remove", "import", "88", None, 1, [], {}])


@pytest.mark.parametrize("seed", range(2))
def test_a_damaged_parcel_is_refused_or_leaves_a_sound_project(team, tmp_path, seed):
    chance, deliveries, refused = random.Random(seed), varied_work(team[1]), 0
    for attempt in range(25):
        at = chance.randrange(len(deliveries))
        content = deliveries[at].content
        damaged = _damage(msgspec.msgpack.decode(zlib.decompress(content[4:])), chance)
        altered = deliveries[at]._replace(
            content=content[:4] + zlib.compress(msgspec.msgpack.encode(damaged))
        )
        with closing(*copies_of(tmp_path / "first.tagproof", f"copy{attempt}")) as copy:
            refused += bool(receive(copy, [*deliveries[:at], altered, *deliveries[at + 1 :]], {}).refused)
            assert contents_on_disk(copy.path) == contents(copy)
            conflicts(copy)
            for row in copy.documents():
                with suppress(TagproofError):
                    exported(copy, row.name, only_checked=True)
    assert 5 < refused < 25


def altered(delivery, sender="bo", **fields):
    """With other fields in its last entry."""
    opened = wire.decode(delivery.content)
    opened.entries[-1] = msgspec.structs.replace(opened.entries[-1], **fields)
    return Delivery(wire.encode(opened), sender, False)


def test_a_clock_that_is_behind_does_not_stop_exports(team):
    ann, bo = team
    tag(bo, "opens", "X")
    receive(ann, [altered(*sent(bo), clock=1)], {})
    assert b"opens\tX" in exported(ann, "market.txt", to="tnt", alternatives=2.0)


def test_an_id_belongs_to_whoever_sent_it_first(team):
    ann, bo = team
    add_tagged(bo, "Terns/NOUN dive/VERB", "terns.txt"), tag(bo, "opens", "X")
    imported, decided = sent(bo)
    other = wire.Turn("0" * 32, 0, None, None)
    copies = [altered(imported, "cy", annotator="cy", clock=3, turn=other)]
    copies += [altered(decided, "cy", annotator="cy", clock=3, changes=[])]
    assert all("from cy" in each for each in receive(ann, [imported, decided, *copies], {}).refused)
    assert_same(ann, bo)


def test_what_would_harm_the_others_for_good_is_refused(team):
    ann, bo = team
    added_layers.add_layers(ann, ["lemma"])
    receive(bo, sent(ann), {})
    documents.remove_document(bo, bo.document_named("market.txt").id)
    (removal,) = sent(bo)
    tagset.set_tagset(bo, Tagset({"X": "Other"}))
    (step,) = sent(bo)
    entry, layers = wire.decode(step.content).entries[0], ann.settings.stored("layers")

    def setting(*change):
        return altered(step, detail=msgspec.structs.replace(entry.detail, settings=json.dumps([change])))

    before = contents(ann)
    for faulty in (
        altered(removal, is_fixed=True),
        setting("layers", layers, layers[:1]),
        setting("tagset", None, {"descriptions": {"X": "\ud800"}}),
        altered(step, turn=msgspec.structs.replace(entry.turn, turn=2**49)),
    ):
        assert receive(ann, [faulty], {}).refused
        assert contents(ann) == before
