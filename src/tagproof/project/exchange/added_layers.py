"""Gives a project further layers, and reads their values from the files of its documents."""

from collections.abc import Sequence
from itertools import takewhile

from tagproof.corpus import Layer
from tagproof.corpus.layer import STANDARD_LAYERS, layer_kind, parse_layer_names
from tagproof.errors import EditRefused
from tagproof.formats import ReadOptions
from tagproof.progress import Progress, part, silent
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.plan import PLAN, blind_documents
from tagproof.project.core.provenance import decided_keys
from tagproof.project.core.settings import LAYERS
from tagproof.project.core.sources import as_imported, original_document, source_of
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.carrying import carry_over
from tagproof.project.exchange.keeping import Keeping
from tagproof.project.exchange.layering import first_layer_name, read_with
from tagproof.project.exchange.new_documents import prepare_version
from tagproof.storage.records import DocumentRow, Edit, EditKind
from tagproof.wording import phrase


def add_layers(workspace: Workspace, names: Sequence[str], progress: Progress = silent) -> None:
    """Gives the project further layers, with the values that its documents' files have for them."""
    workspace = workspace.on(0)
    with workspace.lock:
        own = [layer.name for layer in workspace.layers]
        wanted = [name for name in parse_layer_names(names) if name not in own]
        if not wanted:
            raise EditRefused(phrase("The project already has the layer {names}.", names=names[0]))
        first = workspace.settings[LAYERS] or (Layer(first_layer_name(workspace)),)
        layers = (*first, *(_judged_layer(workspace, name) for name in wanted if name != first[0].name))
        edit = Edit(
            EditKind.LAYERS,
            phrase("Added the layers {names}", "stored", names=", ".join(wanted))
            if len(wanted) > 1
            else phrase("Added the layer {names}", "stored", names=", ".join(wanted)),
        )
        number = max(workspace.document_rows, default=0) + 1
        added = with_new_layers(workspace, layers, edit, number, part(progress, 0, 0.5))
        workspace.perform(edit, part(progress, 0.5, 1), added)


def _judged_layer(workspace: Workspace, name: str) -> Layer:
    """Of the kind that its values show in the first file that has any."""
    for row in workspace.documents() if name not in STANDARD_LAYERS else ():
        for layer in original_document(workspace, row.id).offered_layers:
            if layer.name == name:
                return layer
    return Layer(name, layer_kind(name))


def with_new_layers(
    workspace: Workspace, layers: tuple[Layer, ...], edit: Edit, number: int, progress: Progress
) -> list[NewDocument]:
    """Adds the layers to the edit, and returns new versions of the documents that it leaves in place.

    A new version, read from the stored file, leaves the older entries of the log true of the old one.
    """
    edit.settings.append(workspace.settings.change(LAYERS, layers))
    replaced = {document for document, _, _ in edit.removals}
    rows = [row for row in documents_in_sight(workspace) if row.id not in replaced]
    return _read_again(workspace, rows, layers, edit, number, progress)


def documents_in_sight(workspace: Workspace) -> list[DocumentRow]:
    """With the head starts."""
    return workspace.documents() + workspace.documents(training_only=True)


def lacking_layers(workspace: Workspace) -> list[DocumentRow]:
    """The documents that were read without one of the layers, which a colleague was adding meanwhile."""
    wanted = set(workspace.vocabulary.labels[1:])
    return [row for row in documents_in_sight(workspace) if wanted - _layers_read(row)] if wanted else []


def _layers_read(row: DocumentRow) -> set[str]:
    return set((ReadOptions.from_json(row.options).layers or "").split(","))


def add_missed_layers(workspace: Workspace, rows: Sequence[DocumentRow]) -> None:
    """Gives these documents the values that their files have for layers that were added without them.

    One that is being annotated blind must wait until its round is revealed.
    """
    blind = blind_documents(workspace.document_rows, workspace.settings[PLAN]) if rows else {}
    if not (rows := [row for row in rows if row.id not in blind]):
        return
    workspace = workspace.on(0)
    edit = Edit(EditKind.LAYERS, phrase("Gave the text the layers that were added meanwhile", "stored"))
    number = max(workspace.document_rows) + 1
    if added := _read_again(workspace, rows, workspace.layers, edit, number, silent):
        workspace.perform(edit, added=added)


def _read_again(
    workspace: Workspace,
    rows: Sequence[DocumentRow],
    layers: tuple[Layer, ...],
    edit: Edit,
    number: int,
    progress: Progress,
) -> list[NewDocument]:
    """New versions, numbered from `number`, of those documents that were read with fewer layers."""
    added: list[NewDocument] = []
    vocabulary, decided = workspace.vocabulary.with_layers(layers), decided_keys(workspace)
    for done, old in enumerate(rows if len(layers) > 1 else ()):
        progress(done / len(rows))
        if not (source := source_of(workspace, old.id)):
            continue
        file = as_imported(old, source)
        read = {layer.name for layer in file.layers}
        known = 1 + len(list(takewhile(read.__contains__, workspace.vocabulary.labels[1:])))
        if known < len(layers):
            file = read_with(file, layers, None if file.options.tags_apart else file.options.column)
            new = prepare_version(workspace, vocabulary, file, number + len(added), old, None)
            carry_over(workspace, old, new, file, decided, edit, Keeping(known, only_adds_layers=True))
            new.row = new.row._replace(training_only=old.training_only)
            added.append(new)
    return added
