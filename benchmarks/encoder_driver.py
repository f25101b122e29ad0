"""One window for `responsiveness.py --encoder`. It prints what it measured as JSON."""

import json
import sys
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from reference_data import CORPORA, as_sentences
from window_driver import peak_memory, timings, wait_until

from tagproof.corpus import Kind, Sentence
from tagproof.formats import Document, read_document
from tagproof.gui.application import open_window
from tagproof.project.edits.model_settings import set_encoder
from tagproof.project.exchange.importing import add_documents
from tagproof.project.model.state import model_state, running_learner
from tagproof.project.model.upkeep import prepare_tagger
from tagproof.storage.database import create_file
from tagproof.tagging.encoder.encoder import fetch_encoder

_CHECKED, _OPEN = 200, 2_400  # Sentences, so that encoding outlasts the key presses.
_PRESSES = 70


def opened(folder, documents):
    prepare_tagger()
    create_file(folder / "encoder.tagproof")
    window = open_window(folder / "encoder.tagproof")
    wait_until(lambda: window.review)
    add_documents(window.session.workspace, documents, Kind.CHECKED)
    wait_until(window.session.upkeep.is_idle)
    return window


def keys(folder, encoder):
    """The presses without the encoder come both first and last, so that a drift cancels out."""
    sentences = as_sentences(CORPORA["Brown"].train()[: _CHECKED + _OPEN])
    bare = [Sentence(each.words, [None] * len(each.words)) for each in sentences[_CHECKED:]]
    window = opened(folder, [Document("checked", sentences[:_CHECKED]), Document("open", bare)])
    session, text, workspace = window.session, window.view.text, window.session.workspace
    window.activateWindow()
    text.setFocus()
    wait_until(text.hasFocus)
    QTest.keyClick(text, Qt.Key.Key_Tab)

    def press(step):
        second = step % 4 == 0 and len(session.focus.candidates) > 1
        QTest.keyClick(text, Qt.Key.Key_2 if second else Qt.Key.Key_Return)

    def presses(count):
        tagged = workspace.inventory.tagged
        seconds = timings(press, lambda step: 100 if step % 5 else 400, count)
        assert workspace.inventory.tagged > tagged + 0.9 * count
        return seconds

    figures = {"without": presses(_PRESSES // 2)}
    set_encoder(workspace, encoder.choice)
    wait_until(lambda: running_learner(workspace).judge.hints)
    figures["encoding"] = presses(_PRESSES)
    assert model_state(workspace).encoded is not None, "the encoding ended before the key presses"
    wait_until(session.upkeep.is_idle)
    figures["idle"] = presses(_PRESSES)
    set_encoder(workspace, None)
    wait_until(session.upkeep.is_idle)
    figures["without"] += presses(_PRESSES // 2)
    window.close()
    return figures


def memory(folder, encoder):
    """The real network is loaded and run once. Random vectors of its size then stand in for its work."""
    window = opened(folder, list(map(read_document, sorted((folder / "texts").iterdir()))))
    network, random = encoder.network(), np.random.default_rng(0)
    network.encode([["word"] * 300])
    network.encode = lambda sentences: [
        random.integers(-127, 128, (len(words), encoder.size), np.int8) for words in sentences
    ]
    workspace = window.session.workspace
    set_encoder(workspace, encoder.choice)
    wait_until(window.session.upkeep.is_idle)
    assert running_learner(workspace).judge.hints
    window.close()
    return {"memory": peak_memory()}


if __name__ == "__main__":
    application = QApplication([])
    work = {"keys": keys, "memory": memory}[sys.argv[1]]
    print(json.dumps(work(Path(sys.argv[2]), fetch_encoder(sys.argv[3]))))
