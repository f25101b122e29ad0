"""Writes a project of the present format that uses every table and kind of edit.

Run it once for each new format, from `tests`: `python -m storage.make_fixture`.
"""

import tempfile
from contextlib import closing
from pathlib import Path

from project.examples import FILES, add_file, add_tagged, index_of, new_workspace

from tagproof.project.core.tagsets import Tagset
from tagproof.project.core.threshold import set_threshold
from tagproof.project.edits import decisions, marks, model_settings, retokenising, tagset
from tagproof.project.exchange.documents import remove_document
from tagproof.project.model.state import running_learner
from tagproof.project.model.upkeep import bring_up_to_date
from tagproof.storage import tables
from tagproof.storage.records import Prompt
from tagproof.tagging.settings import Recipe


def fixture_path(revision):
    return Path(__file__).parent / "data" / f"format-{revision}.tagproof"


def fill(workspace):
    for name in FILES:
        add_file(workspace, name, checked=name == "boats.tt")
    add_tagged(workspace, "Otters/NOUN dive/VERB deep/ADV\nWe/PRON wait/VERB", "head.txt", training_only=True)
    with tempfile.TemporaryDirectory() as folder:
        (words := Path(folder) / "words.tsv").write_text("late\tADV\nsoon\tADV\n")
        model_settings.add_dictionary(workspace, words)
    model_settings.set_recipe(workspace, Recipe("hmm"))
    tagset.set_tagset(workspace, Tagset({"NOUN": "A thing"}, {"n": "NOUN"}))
    bring_up_to_date(workspace)
    decisions.set_tag(workspace, index_of(workspace, "upstream"), "ADV", Prompt.FLAG)
    decisions.confirm_sentence(workspace, 0)
    marks.set_note(workspace, index_of(workspace, "café"), "A loan?")
    marks.dismiss(workspace, index_of(workspace, "early"))
    retokenising.split_token(workspace, index_of(workspace, "Nobody"), ["No", "body"])
    for word, tag in (("No", "DET"), ("body", "NOUN")):
        decisions.set_tag(workspace, index_of(workspace, word), tag)
    tagset.rename_tag(workspace, "ADV", "RB")
    remove_document(workspace, workspace.document_named("boats.tt").id)
    decisions.set_tag(workspace, index_of(workspace, "haggles"), "NOUN")
    workspace.step()
    set_threshold(workspace, 50)
    bring_up_to_date(workspace)
    running_learner(workspace).refit()


if __name__ == "__main__":
    with closing(new_workspace(fixture_path(tables.REVISIONS[-1]))) as opened:
        fill(opened)
