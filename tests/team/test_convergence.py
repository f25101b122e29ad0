"""Random edits of every kind on three copies, with random exchanges, converge and lose nothing."""

import os
import random
from contextlib import closing, suppress

import pytest
from project.examples import FILES, assert_counts_are_exact, contents, contents_on_disk
from project.test_edit_sequences import TAGS, Annotator
from team.copies import assert_same, common_state, exchange, start

from tagproof.corpus import Kind
from tagproof.errors import EditRefused
from tagproof.formats import read_bytes
from tagproof.progress import silent
from tagproof.project.core.replay.scene import Scene
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions
from tagproof.project.exchange import added_layers, documents, importing, restoring
from tagproof.project.exchange.common_model import fresh_copy
from tagproof.project.exchange.exporting import ExportOptions, export_folder
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import loaded_learner
from tagproof.project.query import history
from tagproof.project.team.conflicts import conflicts, dismiss_conflict
from tagproof.project.team.disputes import opinions_on
from tagproof.project.team.merging import merge
from tagproof.storage.judgements import judgements
from tagproof.storage.records import short

SEEDS = range(*map(int, os.environ.get("TAGPROOF_SEEDS", "0 4").split()))
STEPS = 90


class Member(Annotator):
    def __init__(self, workspace, chance):
        self.workspace, self.folder, self.random = workspace, workspace.path.parent, chance

    def index(self):
        """Mostly near the start of a document, so that people get in each other's way."""
        index, tokens = super().index(), self.workspace.tokens
        first = tokens.starts[tokens.document_sentences(self.document().id)[0]]
        return (
            min(int(first) + self.random.randrange(7), len(tokens) - 1)
            if self.random.random() < 0.7
            else index
        )

    def document(self):
        if not self.workspace.documents():
            raise EditRefused("There is no text.")
        return self.random.choice(self.workspace.documents())

    def set_other_layer(self):
        layer = self.workspace.on(self.random.randrange(len(self.workspace.layers)))
        values = {"lemma": ["fish", "be"], "feats": ["Number=Sing", "_"]}.get(layer.vocabulary.label, TAGS)
        decisions.set_tag(layer, self.index(), self.random.choice(values))

    def add_document(self):
        name = self.random.choice(["new.txt", "more.txt"])
        text = (
            f"Terns/NOUN dive/VERB {self.random.choice(['deep', 'often'])}/ADV ./PUNCT\nWe/PRON wait/VERB\n"
        )
        importing.add_documents(
            self.workspace, [read_bytes(text.encode(), name)], self.random.choice([None, Kind.DRAFT])
        )

    def update(self):
        name, old, new = self.random.choice(
            [
                ("market.txt", b"The/DET", b"Good/ADJ day/NOUN\r\nThe/DET"),
                ("market.txt", b"We/PRON  buy/VERB fish/NOUN there/ADV ./PUNCT\r\n", b""),
                ("market.txt", b"early/ADV", b"very/ADV early/ADV"),
                ("letter.txt", b"The boats", b"Dear all.\n\nThe boats"),
            ]
        )
        file = read_bytes(FILES[name].replace(old, new), name)
        importing.add_documents(self.workspace, [file], duplicates=importing.Duplicates.UPDATE)

    def change_document(self):
        change = self.random.choice(
            [{"name": "a.txt"}, {"name": "b.txt"}, {"kind": Kind.CHECKED}, {"kind": Kind.DRAFT}]
        )
        documents.change_document(self.workspace, self.document(), **change)

    def add_layer(self):
        added_layers.add_layers(self.workspace, [self.random.choice(["lemma", "feats"])])

    def revert(self):
        restoring.revert(self.workspace, self.random.choice(history.entries(self.workspace, 12)).id)

    def dismiss_conflict(self):
        for conflict in conflicts(self.workspace)[:1]:
            dismiss_conflict(self.workspace, conflict)

    def undo(self):
        self.workspace.step()

    def redo(self):
        self.workspace.step(redo=True)

    def reopen(self):
        self.workspace.close()
        self.workspace = Workspace(self.workspace.path, annotator=self.workspace.annotator)
        if self.random.random() < 0.5:
            loaded_learner(self.workspace)

    def act(self):
        often = (
            "set_tag set_tag set_other_layer confirm retag split_token merge_tokens respell note undo undo"
        )
        sometimes = "split_sentence merge_sentences rename revert revert redo redo update"
        rarely = (
            "declare_tags dismiss remove choose_recipe head_start dictionary add_document change_document"
        )
        rarely += " add_layer dismiss_conflict reopen sweep"
        with suppress(EditRefused):
            getattr(self, self.random.choice(often.split() * 3 + sometimes.split() * 2 + rarely.split()))()


def assert_no_judgement_is_lost(workspace):
    """Each stands on its token, or is reported, unless someone who saw it did away with it."""
    reported = " ".join(each.id for each in conflicts(workspace)) + str(workspace.settings.stored("settled"))
    with workspace.database.reading() as connection:
        scene = Scene.read(connection)
        layers = [(label, judgements(connection, label)) for label in ("", "lemma", "feats")]
    for label, made in layers:
        replaced = {entry for each in made for entry in each.replaces.split()}
        for each in made:
            if short(each.entry) in replaced or any(step.saw(each.entry) for step in scene.outline.in_force):
                continue
            key, own = scene.present_key(each.token_key), workspace.on(label)
            opinions = [] if key is None else opinions_on(own, key)
            if (each.annotator, scene.outline.value(each)) in [opinion[:2] for opinion in opinions]:
                index = own.tokens.find(key)
                assert own.tokens.disputed[index] == (len({opinion.value for opinion in opinions}) > 1)
                assert own.tokens.shown_at(index) == opinions[-1].value or own.tokens.disputed[index]
            else:
                assert short(each.entry) in reported, each


def exported_files(workspace):
    """All at once, since each export of a shared project replays its whole log."""
    folder = workspace.path.with_suffix(".out")
    export_folder(workspace, workspace.documents(), folder, ExportOptions())
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("seed", SEEDS)
def test_three_copies_converge(tmp_path, seed):
    chance = random.Random(seed)
    members = [Member(each, chance) for each in start(tmp_path, "ann", "bo", "cy")]
    try:
        for step in range(STEPS):
            member = chance.choice(members)
            member.act()
            if chance.random() < 0.15:
                merge(
                    member.workspace,
                    [chance.choice([each for each in members if each is not member]).workspace.path],
                )
            if step % 10 == 0:
                assert contents_on_disk(member.workspace.path) == contents(member.workspace)
                if running_learner(member.workspace):
                    assert_counts_are_exact(member.workspace)
        copies = [each.workspace for each in chance.sample(members, 3)]
        exchange(*copies)
        assert_same(*copies)
        with fresh_copy(copies[0], silent) as fresh:
            assert_same(copies[0], fresh)
        assert_no_judgement_is_lost(copies[0])
        if copies[0].documents():
            assert exported_files(copies[0]) == exported_files(copies[1])
    finally:
        for member in members:
            member.workspace.close()


@pytest.mark.parametrize("seed", SEEDS)
def test_sharing_leaves_one_persons_work_as_it_was(tmp_path, seed):
    (workspace,) = start(tmp_path, "ann")
    member = Member(workspace, random.Random(seed))
    for _ in range(STEPS // 2):
        member.act()
    with closing(member.workspace) as workspace:
        before = common_state(workspace)
        workspace.share()
        assert common_state(workspace) == before
        assert conflicts(workspace) == []
