"""Any sequence of edits keeps every layer whole: in memory, on disk, through undo, and in exports."""

import random

import pytest
from project import test_edit_sequences as plain
from project.examples import add_file, contents, exported, new_workspace
from project.layered import add_conllu, conllu, sentences

from tagproof.corpus import Kind, LayerKind
from tagproof.formats import ReadOptions, read_bytes
from tagproof.project.core.tagsets import Tagset
from tagproof.project.edits import decisions, marks, tagset
from tagproof.project.exchange import restoring
from tagproof.project.exchange.added_layers import add_layers
from tagproof.project.exchange.documents import change_document
from tagproof.project.exchange.importing import Duplicates, add_documents
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.storage.records import State

VALUES = {
    LayerKind.TAG: plain.TAGS,
    LayerKind.FEATURES: ["_", "Number=Sing", "Number=Plur", "VerbForm=Inf", "Case=Abl|Number=Sing"],
    LayerKind.WORD: ["fish", "the", "otter", "old boat", "swim"],
}
SEEDS, STEPS = range(4), 45


class LayeredAnnotator(plain.Annotator):
    def __init__(self, folder, seed):
        self.folder, self.random = folder, random.Random(seed)
        self.workspace = new_workspace(folder / "work.tagproof")
        layers = self.random.choice([None, "upos,feats", "upos,lemma", "upos,feats,lemma"])
        add_conllu(self.workspace, "bank.conllu", conllu(sentences(6)), self.kind(), layers)
        add_file(self.workspace, self.random.choice(["story.conllu", "boats.tt", "letter.txt"]))
        add_conllu(self.workspace, "part.conllu", conllu(sentences(2, 1), ["lemma"]), self.kind(), None)
        self.past, self.future = [], []
        self.start = self.undoable()

    def undoable(self):
        state, workspace = contents(self.workspace), self.workspace
        lists = [tagset.tagset_of(workspace.on(layer)) for layer in range(len(workspace.layers))]
        return state["texts"], state["marks"], state["settings"], state["documents"], workspace.layers, lists

    def kind(self):
        return self.random.choice([Kind.CHECKED, Kind.IMPORTED, Kind.DRAFT])

    def layer(self):
        return self.workspace.on(self.random.randrange(len(self.workspace.layers)))

    def values(self, own):
        return VALUES[own.layers[own.layer].kind]

    def document(self):
        self.index()
        return self.random.choice(self.workspace.documents())

    def set_tag(self):
        chosen = {own.layer: self.random.choice(self.values(own)) for own in (self.layer(), self.layer())}
        decisions.set_values(self.workspace, self.index(), chosen)

    def retag(self):
        own, keys = self.layer(), self.workspace.tokens.key[[self.index() for _ in range(4)]]
        if own.layers[own.layer].kind == LayerKind.FEATURES:
            decisions.change_feature(own, keys, decisions.FeatureChange("Number", "Dual"), True)
        else:
            decisions.retag(own, keys, self.random.choice(self.values(own)), True)

    def rename(self):
        own = self.layer()
        tagset.rename_tag(own, *self.random.sample(self.values(own), 2))

    def declare_tags(self):
        own = self.layer()
        tagset.set_tagset(own, Tagset(dict.fromkeys(self.random.sample(self.values(own), 4), "")))

    def dismiss(self):
        marks.dismiss(self.layer(), self.index())

    def revert(self):
        entry = self.random.choice(history.entries(self.workspace, 10))
        if entry.id > 3:
            restoring.revert(self.workspace, entry.id)

    def head_start(self):
        add_conllu(self.workspace, "head.conllu", conllu(sentences(3, 2)), layers=None, training_only=True)

    def add_layer(self):
        """The layers that were there stay just as they were."""
        count, before = len(self.workspace.layers), self.by_document()
        name = self.random.choice(["feats", "lemma", "xpos"])
        if self.random.random() < 0.7:
            add_layers(self.workspace, [name])
        else:
            add_conllu(self.workspace, "more.conllu", conllu(sentences(2, 3)), layers=f"upos,{name}")
        after = self.by_document()
        assert {name: after[name][:count] for name in before} == before

    def by_document(self):
        found = {}
        for row in self.workspace.documents() + self.workspace.documents(training_only=True):
            text = self.workspace.head_start if row.training_only else self.workspace.tokens
            found[row.name] = [
                (own.tagged_words(), own.status.tolist(), own.contradicted.tolist(), own.draft.tolist())
                for own in text.document(row.id).each_layer()
            ]
        return found

    def update(self):
        """From the document's own export, which changes no value that stands."""
        row, before = self.document(), self.by_document()
        data = exported(self.workspace, row.name, statuses=self.random.random() < 0.5)
        options = ReadOptions(ReadOptions.from_json(row.options).format)
        twins = [name for name in before if name.startswith(row.name[:4])]
        if options.format == "conllu" and len(twins) == 1:
            add_documents(self.workspace, [read_bytes(data, row.name, options)], duplicates=Duplicates.UPDATE)
            after = self.by_document()[row.name]
            assert [layer[:3] for layer in after] == [layer[:3] for layer in before[row.name]]

    def change_kind(self):
        change_document(self.workspace, self.document(), kind=self.kind())

    def edit(self, action):
        """Reverting may take several steps, which are undone together."""
        before, last = self.undoable(), next_step(self.workspace)
        super().edit(action)
        made = [each for each in history.entries(self.workspace, 9) if each.id > last]
        if (steps := sum(each.state == State.DONE for each in made)) > 1:
            for _ in range(steps):
                self.workspace.step()
            assert self.undoable() == before
            for _ in range(steps - 1):
                self.workspace.step(redo=True)
                self.past.append(self.undoable())
            self.workspace.step(redo=True)

    def _step(self, redo, source, target):
        if source:
            super()._step(redo, source, target)

    def act(self):
        if self.random.random() < 0.2:
            self.edit(self.random.choice([self.add_layer, self.add_layer, self.update, self.change_kind]))
        else:
            super().act()

    def check_exports(self):
        """Reading an export gives every layer as the project shows it."""
        names = ",".join(layer.name for layer in self.workspace.layers)
        for row in self.workspace.documents() if len(self.workspace.layers) > 1 else ():
            data = exported(self.workspace, row.name, to="conllu")
            found = read_bytes(data, row.name, ReadOptions("conllu", layers=names)).sentences
            for own in self.workspace.tokens.document(row.id).each_layer():
                label = own.vocabulary.label
                read = [value for each in found for value in (each.values(label) if label else each.tags)]
                shown = own.vocabulary.tag_names(own.shown())
                assert [value or "_" for value in read] == [value or "_" for value in shown]


@pytest.mark.parametrize("seed", SEEDS)
def test_any_sequence_of_edits_in_layers(tmp_path, seed):
    annotator = LayeredAnnotator(tmp_path, seed)
    try:
        for step in range(1, STEPS + 1):
            annotator.act()
            if step % 15 == 0:
                annotator.check()
                annotator.check_exports()
        while annotator.past:
            annotator.undo()
        annotator.check()
        assert annotator.undoable() == annotator.start
        while annotator.future:
            annotator.redo()
        annotator.check()
    finally:
        annotator.workspace.close()
