"""What the window says about the cursor's token is true."""

import math

import pytest
from project.examples import add_tagged, add_untagged, new_workspace

from tagproof.corpus import Kind
from tagproof.formats import ReadOptions, read_bytes
from tagproof.gui.terms import quotient_text
from tagproof.gui.text.cells import Cells
from tagproof.gui.token.choices import percentage
from tagproof.project.edits.tagset import rename_tag
from tagproof.project.exchange import importing
from tagproof.project.review.cursor import Item, Queue

_TAUGHT = "".join(f"We/PRON came/VERB from/ADP town{number}/NOUN\n" for number in range(60))


@pytest.fixture
def reader(user):
    workspace = new_workspace(user.folder / "panel.tagproof")
    add_tagged(workspace, _TAUGHT + "From/ADP here/ADV")
    add_tagged(workspace, "They/PRON came/VERB from/NOUN afar/ADV", "theirs.txt", checked=False)
    add_untagged(workspace, "From zorp")
    draft = read_bytes(b"We/PRON came/ODD from/ADP home/NOUN", "draft.txt", ReadOptions(format="slash"))
    importing.add_documents(workspace, [draft], Kind.DRAFT)
    user.window.show_project(workspace)
    user.settle()
    return user


def test_a_word_that_is_common_in_lower_case_is_not_called_rare(reader):
    reasons = reader.window.view.token.reasons
    reader.go_to("From", 1)
    assert reasons.text().startswith("Elsewhere it is tagged ADP 1×. “from” is tagged ADP 60×, NOUN 1×.")
    reader.go_to("zorp")
    assert reasons.text().startswith("New word")


def test_a_disputed_tag_is_explained_and_agrees_with_its_queue(reader):
    panel, session = reader.window.view.token, reader.window.session
    reader.go_to("from", 60)
    assert panel.state.text() == "Imported as NOUN · doubted"
    assert f"{quotient_text(1 / reader.focus.quotient)} times likelier than NOUN" in panel.reasons.text()
    session.start_queue(Queue("compare", "Comparison", [Item(reader.focus.key, "VERB")]))
    assert panel.reasons.text() == "The other annotator has VERB."
    assert [(each.tag, each.probability) for each in panel.choices.choices[:2]] == [
        ("VERB", None),
        ("NOUN", None),
    ]


def test_a_proposal_follows_its_renamed_tag(reader):
    reader.go_to("zorp")
    reader.window.session.start_queue(Queue("list", "Some", [Item(reader.focus.key, "ADV")]))
    rename_tag(reader.workspace, "ADV", "RB")
    reader.settle()
    assert "Proposed: RB." in reader.window.view.token.reasons.text()
    reader.type("1")
    assert (
        reader.workspace.inventory.tag_counts()["RB"] == 3
        and "ADV" not in reader.workspace.inventory.tag_counts()
    )


def test_a_draft_is_shown_where_it_differs_and_is_a_candidate(reader, monkeypatch):
    struck, panel = [], reader.window.view.token
    reader.go_to("came", 61)
    reader.give("verb")
    reader.go_to("came", 61)
    monkeypatch.setattr(Cells, "paint_draft", lambda *arguments: struck.append(arguments[-2:]) or 0)
    reader.window.view.zoom(1)
    reader.window.view.text.viewport().repaint()
    assert struck == [("VERB", "ODD")]
    assert "The draft said ODD." in panel.reasons.text()
    (choice,) = [each for each in panel.choices.choices if each.tag == "ODD"]
    assert choice.description == "draft"
    reader.type(choice.key)
    assert reader.workspace.inventory.tag_counts()["ODD"] == 1


def test_f4_says_why_it_has_nothing_to_list(reader):
    reader.press("F4")
    assert reader.message.startswith("Correct a tag first.")
    reader.go_to("zorp")
    reader.give("pron" if reader.focus.shown != "PRON" else "adv")
    reader.press("F4")
    reader.settle()
    assert reader.message.startswith("No unchecked “zorp”")
    reader.press("Ctrl+Z", "F4")
    assert "has been undone" in reader.message


def test_no_figure_is_rounded_to_a_certainty():
    assert list(map(percentage, [0, 0.0004, 0.5, 0.9996, 1])) == [
        "<0.1%",
        "<0.1%",
        "50.0%",
        ">99.9%",
        ">99.9%",
    ]
    quotients = [0, 0.004, 0.999, 19.97, math.inf]
    assert list(map(quotient_text, quotients)) == ["<1/10,000", "1/250", "0.99", "19.9", "over 10,000"]
