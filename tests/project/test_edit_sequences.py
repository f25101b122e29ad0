"""Any sequence of edits leaves memory, the file and the model in agreement, and can be undone."""

import random
from contextlib import suppress

import pytest
from project.examples import (
    FILES,
    add_file,
    add_tagged,
    assert_counts_are_exact,
    contents,
    contents_on_disk,
    exported,
    new_workspace,
)

from tagproof.errors import EditRefused
from tagproof.formats import ReadOptions, read_bytes
from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, marks, model_settings, retokenising, tagset
from tagproof.project.edits.reverting import revert
from tagproof.project.exchange.documents import remove_document
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import bring_up_to_date, loaded_learner
from tagproof.project.query import history
from tagproof.project.query.history import next_step
from tagproof.tagging.settings import PRESETS, Recipe

TAGS = ["NOUN", "VERB", "DET", "ADV", "PUNCT", "X", "NEW"]
SEEDS, STEPS = range(6), 70


class Annotator:
    """Acts at random, and remembers what each undo and redo must lead to."""

    def __init__(self, folder, seed):
        self.folder, self.random = folder, random.Random(seed)
        self.workspace = new_workspace(folder / "work.tagproof")
        for name in self.random.sample(sorted(FILES), len(FILES)):
            add_file(self.workspace, name, checked=self.random.random() < 0.3)
        self.past, self.future = [], []
        self.start = self.undoable()

    def undoable(self):
        state = contents(self.workspace)
        names = [row.name for row in self.workspace.documents()]
        return state["texts"][0], state["marks"], state["settings"], names

    def index(self):
        size = len(self.workspace.tokens)
        if size == 0:
            raise EditRefused("There is no text.")
        return self.random.randrange(size)

    def sentence(self):
        return self.workspace.tokens.sentence_of(self.index())

    def set_tag(self):
        decisions.set_tag(self.workspace, self.index(), self.random.choice(TAGS))

    def confirm(self):
        decisions.confirm_sentence(self.workspace, self.sentence())

    def retag(self):
        keys = self.workspace.tokens.key[[self.index() for _ in range(6)]]
        decisions.retag(self.workspace, keys, self.random.choice(TAGS), self.random.random() < 0.5)

    def split_token(self):
        word = self.workspace.tokens.word_at(index := self.index())
        cut = self.random.randrange(len(word))
        retokenising.split_token(self.workspace, index, [word[:cut], word[cut:]])

    def merge_tokens(self):
        retokenising.merge_tokens(self.workspace, self.index())

    def respell(self):
        retokenising.respell(self.workspace, self.index(), self.random.choice(["fish", "Fish", "naïve"]))

    def split_sentence(self):
        retokenising.split_sentence(self.workspace, self.index())

    def merge_sentences(self):
        retokenising.merge_sentences(self.workspace, self.sentence())

    def rename(self):
        tagset.rename_tag(self.workspace, *self.random.sample(TAGS, 2))

    def declare_tags(self):
        descriptions = dict.fromkeys(self.random.sample(TAGS, 6), "a tag")
        tagset.set_tagset(self.workspace, Tagset(descriptions, {}, self.random.random() < 0.3))

    def note(self):
        marks.set_note(self.workspace, self.index(), self.random.choice([None, "", "ask"]))

    def dismiss(self):
        marks.dismiss(self.workspace, self.index())

    def revert(self):
        revert(self.workspace, self.random.choice(history.entries(self.workspace, 10)).id)

    def remove(self):
        if rows := self.workspace.documents() + self.workspace.documents(training_only=True):
            remove_document(self.workspace, self.random.choice(rows).id)

    def choose_recipe(self):
        model_settings.set_recipe(self.workspace, Recipe(self.random.choice(sorted(PRESETS))))

    def head_start(self):
        add_tagged(self.workspace, "The/DET fish/NOUN wait/VERB here/ADV\n", "head.txt", training_only=True)

    def dictionary(self):
        if model_settings.dictionaries(self.workspace):
            model_settings.remove_dictionary(self.workspace, "words.tsv")
        else:
            (self.folder / "words.tsv").write_text("fish\tNOUN\tVERB\nlate\tADV\nsoon\tX\n")
            model_settings.add_dictionary(self.workspace, self.folder / "words.tsv")

    def sweep(self):
        loaded_learner(self.workspace).sweep()
        assert self.workspace.store.is_tagged()

    def refit(self):
        loaded_learner(self.workspace).refit()

    def reopen(self):
        before = contents(self.workspace)
        self.workspace.close()
        self.workspace = Workspace(self.workspace.path)
        assert contents(self.workspace) == before
        if self.random.random() < 0.7:
            loaded_learner(self.workspace)

    def undo(self):
        self._step(False, self.past, self.future)

    def redo(self):
        self._step(True, self.future, self.past)

    def _step(self, redo, source, target):
        before = self.undoable()
        if not source:
            assert next_step(self.workspace, redo) == (None if redo else len(FILES))  # The last import.
        else:
            assert self.workspace.step(redo)
            target.append(before)
            assert self.undoable() == source.pop()

    def edit(self, action):
        before, last = self.undoable(), next_step(self.workspace)
        with suppress(EditRefused):
            action()
        if next_step(self.workspace) == last:
            assert self.undoable() == before
        else:
            self.past.append(before)
            self.future.clear()

    def act(self):
        edits = [
            self.set_tag, self.confirm, self.retag, self.split_token, self.merge_tokens, self.respell,
            self.split_sentence, self.merge_sentences, self.rename, self.note, self.revert,
        ] * 2 + [self.declare_tags, self.dismiss, self.remove, self.choose_recipe]  # fmt: skip
        edits.append(self.head_start)
        others = [self.undo, self.undo, self.redo, self.sweep, self.reopen] * 2
        action = self.random.choice([*edits, *others, self.dictionary, self.refit])
        if action in edits:
            self.edit(action)
        else:
            action()

    def check(self):
        assert contents_on_disk(self.workspace.path) == contents(self.workspace)
        if running_learner(self.workspace):
            assert_counts_are_exact(self.workspace)

    def check_exports(self):
        """Reading an export gives what the project shows."""
        for row in self.workspace.documents():
            data, options = exported(self.workspace, row.name), ReadOptions.from_json(row.options)
            expected = self.workspace.tokens.document(row.id).sentences(predictions=True)
            if options.format == "text":
                data, options = exported(self.workspace, row.name, to="conllu"), ReadOptions("conllu")
            found = read_bytes(data, row.name, options).sentences
            assert [(each.words, each.tags) for each in found] == [
                (each.words, each.tags) for each in expected
            ]


@pytest.mark.parametrize("seed", SEEDS)
def test_any_sequence_of_edits(tmp_path, seed):
    annotator = Annotator(tmp_path, seed)
    try:
        for step in range(1, STEPS + 1):
            annotator.act()
            if step % 5 == 0:
                annotator.check()
            if step % 35 == 0:
                annotator.check_exports()
        while annotator.past:
            annotator.undo()
        annotator.check()
        workspace = annotator.workspace
        assert annotator.undoable() == annotator.start
        assert next_step(workspace) == len(FILES)

        bring_up_to_date(workspace)
        predicted = workspace.tokens.document(workspace.document_named("story.conllu").id).shown_at(9)
        story = FILES["story.conllu"].replace(b"upstream\t_\tRB", f"upstream\t{predicted}\tRB".encode())
        assert exported(workspace, "story.conllu") == story
        assert exported(workspace, "market.txt") == FILES["market.txt"]
        assert exported(workspace, "boats.tt") == FILES["boats.tt"]
        assert exported(workspace, "letter.txt", to="text") == FILES["letter.txt"]

        while annotator.future:
            annotator.redo()
        annotator.check()
    finally:
        annotator.workspace.close()
