"""The catalogues, and the window in Spanish."""

import copy
import json
import os
import pickle
import re
import runpy
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from gui.tour import SMALL_SCREEN
from project.examples import add_tagged, new_workspace
from PySide6.QtCore import QLocale, QTranslator

from tagproof.errors import FormatError
from tagproof.files import replacing
from tagproof.formats import read_bytes, write_document
from tagproof.gui import language, preferences
from tagproof.gui.language import CATALOGUES, recalled, tr, translated
from tagproof.gui.terms import summary_text, tag_meaning
from tagproof.project.edits.tagset import built_in
from tagproof.project.exchange.added_layers import add_layers
from tagproof.project.query import history
from tagproof.project.query.patterns import PatternError
from tagproof.project.query.search import Query, find
from tagproof.wording import clause, phrase

TESTS = Path(__file__).parents[1]
SPANISH = CATALOGUES / "tagproof_es.ts"
# A round's name, the languages' own names, treebanks and formats are data.
_DATA = re.compile(r"^round 1$|^English$|by a model|^UD_|^Shakti |^word_TAG$")
# So are these words of the tour's texts, and these names of keys, layers and formats.
_NAMES = """tagproof the old will wait follow text tag noun mb txt tsv conllu conll feats lemma upos xpos
esc escape tab penn treebank utf cp ann awa bnc sgml plus re elan folia sing xml tei tiger webanno followed
verb past"""


def messages(path):
    """Each one's forms, by its source and note. An unfinished one has none."""
    return {
        (each.findtext("source"), each.findtext("comment", "")): (
            [] if target.get("type") else [form.text for form in target.findall("numerusform") or [target]]
        )
        for each in ElementTree.parse(path).iter("message")
        for target in each.findall("translation")
    }


@pytest.fixture
def speak(monkeypatch, tmp_path):
    def forget():
        for each in (language.language, language._translator, language._template, language._stored_texts):
            each.cache_clear()

    def speak(code):
        monkeypatch.setenv("TAGPROOF_LANGUAGE", code)
        forget()

    monkeypatch.setenv("TAGPROOF_CONFIG", str(tmp_path / "config"))
    yield speak
    speak("en")
    language.language()


def test_the_spanish_catalogue_is_current_and_complete(tmp_path):
    fresh = Path(shutil.copy(SPANISH, tmp_path))
    runpy.run_path(str(TESTS.parent / "scripts/translations"))["update"](fresh)
    assert messages(fresh).keys() == messages(SPANISH).keys(), "Run scripts/translations."
    assert not [key for key, forms in messages(SPANISH).items() if not (forms and all(forms))]
    assert "made by a language model" in SPANISH.read_text(encoding="utf-8")


@pytest.mark.parametrize("path", sorted(CATALOGUES.glob("*.ts")), ids=lambda path: path.stem)
def test_a_catalogue_keeps_the_placeholders_and_is_compiled(path):
    compiled = QTranslator()
    assert compiled.load(str(path.with_suffix(".qm")))
    for (source, note), forms in messages(path).items():
        for form in forms:
            assert set(re.findall(r"\{.*?\}", form)) == set(re.findall(r"\{.*?\}", source)), source
        assert not forms or compiled.translate("", source, note, 1) in forms, source


def test_plurals_follow_the_language(speak):
    assert [tr("{n} file(s)", "", count) for count in (1, 1_200)] == ["1 file", "1,200 files"]
    speak("es")
    assert [tr("{n} value(s)", "", count) for count in (1, 2)] == ["1 valor", "2 valores"]


def test_lower_packages_stay_english_until_the_window_shows_them(speak, tmp_path):
    speak("es")
    error = FormatError("a.txt", phrase("holds no text to import."), 3)
    assert str(error) == "a.txt, line 3: holds no text to import."
    assert translated(error) == "a.txt, línea 3: no contiene texto que importar."
    assert translated(copy.deepcopy(str(error))) == translated(error)
    workspace = new_workspace(tmp_path / "a.tagproof")
    add_tagged(workspace, "We/PRON fish/VERB")
    (entry,) = history.entries(workspace, 1)
    workspace.close()
    assert entry.summary == "Imported tagged.txt as checked"
    assert summary_text(entry.summary) == "Importó tagged.txt como texto revisado"
    saved = "Elsewhere after “never”, “once” is tagged ADV 1,200 times and SCONJ once."
    assert (
        recalled(saved)
        == "En otros sitios, después de “never”, “once” lleva ADV 1,200 veces y SCONJ una vez."
    )


def test_advice_on_a_search_is_translated_whole(speak, workspace):
    add_tagged(workspace, "We/PRON fish/VERB")
    add_layers(workspace, ["feats"])
    with pytest.raises(PatternError) as refusal:
        find(workspace, Query("[Mood=Sub]"))
    speak("es")
    assert "o un rasgo que esté en uso" in translated(refusal.value)


def test_an_altered_phrase_is_translated_and_altered_again(speak):
    speak("es")
    cut = clause(phrase("holds no text to import."))
    assert (cut, translated(cut)) == ("holds no text to import", "no contiene texto que importar")
    assert translated(pickle.loads(pickle.dumps(cut))) == translated(cut)


def test_what_a_conversion_leaves_out_is_translated_whole(speak):
    speak("es")
    document = read_bytes(b"# A remark\n1\tWe\twe\tPRON\t_\t_\t0\troot\t_\t_\n\n", "a.conllu")
    assert list(map(translated, write_document(document, to="tnt").losses)) == [
        "Solo se convierten las palabras y las etiquetas; "
        "del archivo se omiten: comentarios y otras columnas."
    ]


def test_the_systems_usual_reasons_are_translated(speak, tmp_path):
    speak("es")
    with pytest.raises(FormatError) as failure, replacing(tmp_path / "absent" / "a.txt"):
        pass
    assert "(No such file or directory)" in str(failure.value)
    assert "(No existe el archivo o la carpeta)" in translated(failure.value)


def test_only_built_in_descriptions_of_tags_are_translated(speak):
    speak("es")
    assert tag_meaning(built_in("penn")["-LRB-"]) == "paréntesis de apertura: ( [ {"
    assert tag_meaning(built_in("perseus")["@8=b"]) == "ablativo"
    assert tag_meaning("Cancelled.") == "Cancelled."


def test_each_step_of_a_change_to_a_document_is_translated(speak):
    speak("es")
    steps = ["Renamed a to b", "Took the tags of b from the column 3", "Counted the tags of b as checked"]
    assert summary_text(". ".join(steps)) == ". ".join(map(summary_text, steps))
    assert not set(steps) & set(map(summary_text, steps))


def test_the_language_is_the_systems_until_one_is_chosen(speak, tool_user, monkeypatch):
    system, english, spanish = tool_user.window.language_menu.actions()
    assert system.isChecked() and "by a model" in spanish.text()
    english.trigger()
    assert "next start" in tool_user.read_box()
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("es_MX"))
    speak("")
    assert language.language() == "en"
    preferences.keep(language.PREFERENCE, "")
    speak("")
    assert language.language() == "es"


def test_no_text_escapes_translation_and_spanish_fits_a_small_screen(tmp_path):
    paths = os.pathsep.join([str(TESTS), *sys.path])
    settings = {"TAGPROOF_LANGUAGE": "es", "TAGPROOF_CONFIG": str(tmp_path), "PYTHONPATH": paths}
    command = [sys.executable, "-m", "gui.pseudo_translation", tmp_path]
    found = json.loads(subprocess.check_output(command, env=os.environ | settings))
    assert found["translated"] > 400 and found["cancel"] == "Cancelar"
    width, height = SMALL_SCREEN
    assert not {name: size for name, size in found["sizes"].items() if size[0] > width or size[1] > height}
    assert not [text for text in found["rest"] if _has_english(text)]


def _has_english(text):
    """Whether it has a word that the catalogue's English uses and that is no name in the tour's projects."""
    if "/" in text or os.sep in text or _DATA.search(text):  # Also a path or an address.
        return False
    text = text.replace("Control+", "")  # Spanish for Ctrl in Qt 6.8.
    return bool(set(re.findall(r"[^\W\d_]{2,}", text.lower())) & _english_words() - set(_NAMES.split()))


@cache
def _english_words():
    """Without the examples of tags, some of which are German or French."""
    texts = (text.split(":")[0] if note == "built-in tagset" else text for text, note in messages(SPANISH))
    return {word for text in texts for word in re.findall(r"[a-z]{2,}", text.lower())}
