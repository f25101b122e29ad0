"""Copies of one project, work in them, and what must be equal between them."""

import shutil
from pathlib import Path

from project.examples import FILES, add_file, index_of, new_workspace

from tagproof.corpus.keys import DOCUMENT_SHIFT
from tagproof.formats import read_bytes
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits import decisions, model_settings
from tagproof.project.exchange import importing
from tagproof.project.team.conflicts import conflicts
from tagproof.project.team.disputes import opinions_on
from tagproof.project.team.merging import merge

DATA = Path(__file__).parent / "data"
_SETTINGS = ("tagset", "renamed", "recipe", "layers", "tagset:lemma", "renamed:lemma", "settled")


def copies_of(path, *names):
    return [Workspace(shutil.copy(path, path.with_stem(name)), annotator=name) for name in names]


def start(folder, *names, files=tuple(FILES)):
    """The leader is "ann", who has imported the files."""
    workspace = new_workspace(folder / "first.tagproof")
    for name in files:
        add_file(workspace, name)
    workspace.close()
    return copies_of(workspace.path, *names)


def exchange(*copies):
    """Until all have everything, since a merge may add a step of its own."""
    while sum(merge(own, [each.path for each in copies if each is not own]).entries for own in copies):
        pass


def common_state(workspace):
    """All that people have put in, without the ids that differ between copies."""
    rows, texts = workspace.document_rows, []

    def place(key):
        return rows[key >> DOCUMENT_SHIFT].uid, key % (1 << DOCUMENT_SHIFT)

    for training_only, whole in ((False, workspace.tokens), (True, workspace.head_start)):
        for row in workspace.documents(training_only):
            tokens = whole.document(row.id)
            layers = [
                (
                    own.tagged_words(),
                    own.status.tolist(),
                    own.contradicted.tolist(),
                    own.vocabulary.tag_names(own.draft),
                    own.support[own.status == 2].astype(float).round(5).tolist(),
                )
                for own in tokens.each_layer()
            ]
            texts.append(
                (row.name, row.uid, row.kind, [place(key)[1] for key in tokens.key.tolist()], layers)
            )
    shown = {row.id for row in workspace.documents()}
    return {
        "texts": texts,
        "marks": {
            (kind, place(key)): text
            for kind, marks in workspace.marks.items()
            for key, text in marks.items()
            if key >> DOCUMENT_SHIFT in shown
        },
        "settings": {name: workspace.settings.stored(name) for name in _SETTINGS},
        "dictionaries": model_settings.dictionary_contents(workspace),
    }


def assert_same(*copies):
    first, *others = copies
    for other in others:
        assert common_state(other) == common_state(first)
        assert {each[:2] for each in conflicts(other)} == {each[:2] for each in conflicts(first)}


def tag(workspace, word, value, occurrence=0):
    decisions.set_tag(workspace, index_of(workspace, word, occurrence), value)


def key_of(workspace, word):
    return int(workspace.tokens.key[index_of(workspace, word)])


def opinions(workspace, word):
    return {each.person: each.value for each in opinions_on(workspace, key_of(workspace, word))}


def words(workspace, name):
    tokens = workspace.tokens.document(workspace.document_named(name).id)
    return " / ".join(" ".join(each.words) for each in tokens.sentences(predictions=False))


def update(workspace, old, new, name="market.txt"):
    file = read_bytes(FILES[name].replace(old, new), name)
    importing.add_documents(workspace, [file], duplicates=importing.Duplicates.UPDATE)
