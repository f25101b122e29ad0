"""The user's choice of model, and the dictionaries that it draws on."""

from collections.abc import Sequence
from pathlib import Path

from tagproof.errors import FormatError
from tagproof.formats import read_dictionary, read_lemmas
from tagproof.project.core.settings import ENCODER, RECIPE
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.tagset import known_tags
from tagproof.storage import contents
from tagproof.storage.records import Edit, EditKind
from tagproof.tagging.encoder.choice import EncoderChoice
from tagproof.tagging.settings import PRESETS, Recipe
from tagproof.wording import phrase


def set_recipe(workspace: Workspace, recipe: Recipe) -> None:
    if recipe != workspace.settings[RECIPE]:
        change = workspace.settings.change(RECIPE, recipe)
        workspace.perform(
            Edit(
                EditKind.MODEL,
                phrase("Chose the model “{title}”", "stored", title=PRESETS[recipe.preset].title),
                settings=[change],
            )
        )


def set_encoder(workspace: Workspace, choice: EncoderChoice | None) -> None:
    if choice != workspace.settings[ENCODER]:
        summary = (
            phrase("Switched on the encoder {title}", "stored", title=choice.title)
            if choice
            else phrase("Switched off the encoder", "stored")
        )
        workspace.perform(
            Edit(EditKind.MODEL, summary, settings=[workspace.settings.change(ENCODER, choice)])
        )


def dictionaries(workspace: Workspace) -> dict[str, int]:
    """Their names, and how many entries each has."""
    with workspace.database.reading() as connection:
        return contents.dictionary_sizes(connection)


def dictionary_contents(workspace: Workspace) -> tuple[list[tuple[str, str]], list[tuple[str, str, str]]]:
    """The (word, tag) pairs of all dictionaries, and their (word, tag, lemma) triples."""
    with workspace.database.reading() as connection:
        stored = contents.read_dictionaries(connection)
    name = workspace.store.inventories[0].current_name
    pairs = [(entry[0], name(entry[1])) for entry in stored]
    return pairs, [(word, name(tag), lemma) for word, tag, *lemmas in stored for lemma in lemmas]


def add_dictionary(workspace: Workspace, path: Path) -> list[str]:
    """Replaces any of the same name. Returns its tags that the project does not know, which stay idle."""
    entries = read_dictionary(path)
    if not entries:
        raise FormatError(str(path), phrase("holds no dictionary entries."))
    name = path.name.encode(errors="replace").decode()
    lemmas: dict[tuple[str, str], list[str]] = {}
    for word, tag, lemma in read_lemmas(path):
        lemmas.setdefault((word, tag), []).append(lemma)
    _write(
        workspace,
        name,
        [(*entry, *lemmas.get(entry, ())) for entry in entries],
        phrase("Added the dictionary {name}", "stored", name=name),
    )
    return sorted({tag for _, tag in entries} - known_tags(workspace.on(0)).keys())


def remove_dictionary(workspace: Workspace, name: str) -> None:
    _write(workspace, name, None, phrase("Removed the dictionary {name}", "stored", name=name))


def _write(workspace: Workspace, name: str, entries: Sequence[Sequence[str]] | None, summary: str) -> None:
    workspace.perform_for_good(
        Edit(EditKind.DICTIONARY, summary),
        lambda connection: contents.write_dictionary(connection, name, entries),
    )
