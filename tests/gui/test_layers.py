"""Annotating several layers by keyboard, in the real window."""

import pytest
from project import layered
from project.examples import add_tagged, new_workspace
from project.layered import analysis, values

from tagproof.corpus import Kind, Status
from tagproof.formats import read_bytes
from tagproof.gui.editors.positions import Positions
from tagproof.project.core.tagsets import Tagset
from tagproof.project.edits import retokenising
from tagproof.project.edits.tagset import known_tags, set_tagset
from tagproof.project.exchange.importing import add_documents
from tagproof.project.review.context import FileContext
from tagproof.project.review.cursor import Item, Queue

SPANISH = """# sent_id = es-7
# text_en = Let us go to the sea
1\tVamos\tir\tVERB\t_\tMood=Ind\t_\t_\t_\tGloss=go
2-3\tal\t_\t_\t_\t_\t_\t_\t_\t_
2\ta\ta\tADP\t_\t_\t_\t_\t_\tGloss=to
3\tel\tel\tDET\t_\tDefinite=Def\t_\t_\t_\tGloss=the
4\tmar\tmar\tNOUN\t_\tNumber=Sing\t_\t_\t_\tGloss=sea

"""


@pytest.fixture
def annotator(user):
    """On the first noun of a text that has only predictions."""
    workspace = new_workspace(user.folder / "layers.tagproof")
    layered.add_treebank_and_text(workspace)
    user.window.show_project(workspace)
    user.settle()
    tokens = workspace.tokens
    start = int(tokens.starts[150])
    user.at = next(at for at in range(start, len(tokens)) if tokens.shown_at(at) == "NOUN")
    user.window.session.move_to(user.at)
    user.settle()
    return user


def choose_row(user, title):
    menu = user.window.rows_menu
    for _ in range(2):  # The first time may only start reading the file.
        menu.aboutToShow.emit()
        user.settle()
    next(action for action in menu.actions() if action.text() == title).trigger()
    user.settle()


def test_a_digit_settles_every_layer_in_one_step(annotator):
    chosen = annotator.focus.analyses[0].values
    annotator.press("1")
    assert analysis(annotator.workspace, annotator.at) == [(value, Status.CHECKED) for value in chosen]
    annotator.press("Ctrl+Z")
    assert {status for _, status in analysis(annotator.workspace, annotator.at)} == {Status.PREDICTED}


def test_layers_are_typed_one_by_one_and_the_cursor_waits_for_the_last(annotator):
    user, workspace = annotator, annotator.workspace
    user.press("Ctrl+Shift+O")
    key = user.focus.key
    user.give("verb")
    assert user.focus.key == key and {each.values[0] for each in user.focus.analyses} == {"VERB"}
    user.type("=")
    titles = [choice.title for choice in user.window.view.token.choices.choices]
    assert "Tense=Past" in titles and "Definite=Def" not in titles
    user.give("_")
    user.give("=past fin")
    assert values(workspace, user.at)[1] == "Tense=Past|VerbForm=Fin"
    user.give("inf")  # A feature may be typed straight from the text.
    user.give("=-tense")
    assert values(workspace, user.at)[1] == "VerbForm=Inf"
    user.give("=Definite=Def")
    assert "not usual with VERB" in user.window.view.token.question.text.text()
    user.press("Y")
    assert user.focus.key == key
    user.give("/a new lemma")
    assert values(workspace, user.at) == ["VERB", "Definite=Def|VerbForm=Inf", "a new lemma"]
    assert user.focus.key == key and user.focus.layers[0].contradicted  # No verb is definite.
    user.give("=-def")
    assert user.focus.key != key


def test_lemmas_complete_and_a_control_list_is_kept_to(annotator):
    user, panel = annotator, annotator.window.view.token
    user.type("/HER")
    user.press("Down", "Return")
    assert values(user.workspace, user.at)[2] == "heron"
    set_tagset(user.workspace.on("lemma"), Tagset({"otter": ""}, closed=True))
    user.settle()
    user.give("/zebra")
    assert "is closed" in panel.refusal.text() and panel.entry.text() == "zebra"
    assert values(user.workspace, user.at)[2] == "heron"


def test_a_contradicted_value_says_why_and_candidates_keep_the_decision(annotator):
    user = annotator
    user.go_to("otters")
    key = user.focus.key
    user.give("verb")
    assert user.focus.key == key and user.focus.layers[1].contradicted
    assert "Number=Plur is contradicted by upos VERB" in user.window.view.token.reasons.text()
    assert {each.values[0] for each in user.focus.analyses} == {"VERB"}


def test_only_the_rows_on_show_are_confirmed_and_they_are_remembered(annotator):
    user = annotator
    choose_row(user, "lemma")
    user.press("Ctrl+Return")
    statuses = [status for _, status in analysis(user.workspace, user.at)]
    assert statuses == [Status.ACCEPTED, Status.ACCEPTED, Status.PREDICTED] and "lemma" in user.message
    user.reopen()
    assert user.window.view.text.current_layout().rows.layers == (0, 1)


def test_a_queue_of_one_layer_decides_only_that(annotator):
    user = annotator
    user.window.session.start_queue(Queue("audit", "Audit", [Item(user.focus.key, "reed")], layer=2))
    user.press("1")
    found = analysis(user.workspace, user.at)
    assert found[2] == ("reed", Status.CHECKED) and found[0][1] == Status.PREDICTED
    assert "all done" in user.message


def test_layers_are_imported_added_undone_and_redone(user):
    user.new_project()
    dialog = user.begin_import(user.write("es.conllu", SPANISH))
    assert dialog.layers.ticked() == [] and {"upos", "feats", "lemma"} <= dialog.layers.boxes.keys()
    dialog.column.setFocus()
    user.press("Tab")
    assert dialog.focusWidget() in dialog.layers.boxes.values()
    for each in (dialog.confirm, dialog.layers.boxes["lemma"]):
        each.setFocus()
    user.press("Space")
    user.settle()
    assert "Vamos\tVERB\tir" in dialog.preview.toPlainText()
    user.press("Return")
    user.settle()
    user.window.trigger("layers")
    user.dialog().layers.boxes["feats"].setFocus()
    user.press("Space", "Return")
    user.settle()
    for key, shown in (("F12", ["VERB", "ir", "Mood=Ind"]), ("Ctrl+Z", ["VERB", "ir"]), ("Ctrl+Z", None)):
        user.press(key)
        user.settle()
        assert (user.focus and [state.shown for state in user.focus.layers]) == shown
    for _ in range(2):
        user.press("Ctrl+Y")
        user.settle()
    assert len(user.focus.layers) == 3


def test_context_is_shown_follows_edits_and_finds_a_sentence(annotator):
    user, workspace, view = annotator, annotator.workspace, annotator.window.view
    layered.add_conllu(workspace, "es.conllu", SPANISH.encode(), Kind.IMPORTED)
    user.settle()
    user.press("Ctrl+G")
    user.give("es-7")
    user.settle()
    user.settle()
    assert user.focus.word == "Vamos" and "Let us go to the sea" in view.sentence.text()
    at = user.window.session.review.index
    context = FileContext(workspace, workspace.tokens.document_of(at))
    choose_row(user, f"Column {context.columns[-1]}")
    paragraph = view.text.current_layout().paragraph(workspace.tokens.sentence_of(at))
    assert paragraph.columns == [["go", "to", "the", "sea"]]
    assert [each and each[1] for each in paragraph.multiword] == [None, "al", "al", None]
    retokenising.split_token(workspace, at, ["Va", "mos"])
    assert context.column(context.columns[-1], workspace.tokens, at, at + 5) == ["go", "", "to", "the", "sea"]


def test_an_interlinear_text_shows_its_glosses_and_translation_unasked(user):
    user.new_project()
    workspace, view = user.workspace, user.window.view
    text = b"\\ref 1\n\\tx ko wa\n\\ge go far\n\\ps v  adv\n\\ft Go away.\n"
    add_documents(workspace, [read_bytes(text, "story.txt")], Kind.IMPORTED)
    user.settle()
    user.go_to("wa")
    user.settle()
    assert "Go away." in view.sentence.text()
    assert view.text.current_layout().paragraph(0).columns == [["go", "far"]]


def test_a_positional_tag_is_edited_by_position_as_the_only_layer(user):
    user.new_project()
    add_tagged(user.workspace, "puella/n-s---fn- amavit/v3sria--- rosas/n-p---fa- ./u--------", checked=True)
    user.settle()
    user.go_to("puella")
    user.give("abl plur")
    assert user.workspace.tokens.shown_at(0) == "n-p---fb-"
    user.press("Space", "Down", "Down", "Return")
    user.give("s")
    assert user.workspace.tokens.shown_at(0) == "n-s---fb-"


def test_a_tagset_may_describe_positions_and_else_the_characters_in_use_serve(user):
    assert Positions.of(["NOUN", "VERB", "PUNCT"], {}) is None
    assert [each.tag for each in Positions.of(["NF--1", "VM--2"], {}).choices("2M", "NF--1")] == ["NM--1"]
    user.new_project()
    described = {"@1": "class", "@1=N": "noun", "@2": "gender", "@2=F": "feminine", "@2=M": "masculine"}
    add_tagged(user.workspace, "casa/NM", checked=True)
    set_tagset(user.workspace, Tagset(described, closed=True))
    user.settle()
    user.go_to("casa")
    user.give("fem")
    assert user.workspace.tokens.shown_at(0) == "NF" and "@1" not in known_tags(user.workspace)


def test_the_import_dialog_by_keyboard_and_an_update_that_keeps_the_kind(user):
    user.new_project()
    dialog = user.begin_import(user.write("bare.tt", "a\nb\n\nc\nd\n"))
    assert "no tags" in dialog.summary.text()
    user.press("Esc")
    dialog, stops = user.begin_import(user.write("a.txt", "The/DET boat/NOUN sails/VERB\n")), []
    for _ in range(14):
        user.press("Tab")
        stops.append(dialog.focusWidget())
    assert [kind for kind, each in dialog.kinds.buttons.items() if each in stops] == [Kind.IMPORTED]
    dialog.kinds.buttons[Kind.IMPORTED].setFocus()
    user.press("Up", "Return")
    user.settle()
    dialog = user.begin_import(user.write("a.txt", "The/DET boat/NOUN sails/NOUN\n"))
    assert dialog.keep_kind.isVisible() and not dialog.kinds.isVisible()
    user.press("Return")
    user.settle()
    assert user.workspace.documents()[0].kind == Kind.CHECKED
    assert user.message.startswith("Updated") and "Imported" not in user.message


def test_rows_and_multiword_tokens_run_right_to_left(user):
    user.new_project()
    hebrew = SPANISH
    for word, other in {"Vamos": "הלכנו", "al": "לים", "a": "ל", "el": "ה", "mar": "ים"}.items():
        hebrew = hebrew.replace(f"\t{word}\t", f"\t{other}\t")
    layered.add_conllu(user.workspace, "he.conllu", hebrew.encode())
    user.settle()
    text = user.window.view.text
    user.wait_until(lambda: text.current_layout().rows.multiword)
    lefts = [text.token_rect(index).left() for index in range(4)]
    assert lefts == sorted(lefts, reverse=True) and len(text.current_layout().rows) == 4


def test_the_other_annotators_value_is_told_once(annotator):
    reason = "You have NOUN, and en.tagproof has DET."
    annotator.window.session.start_queue(
        Queue("compare", "Compare", [Item(annotator.focus.key, "DET", (reason,))])
    )
    assert annotator.window.view.token.reasons.text() == reason
