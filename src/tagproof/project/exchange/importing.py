"""Brings files into a project, as new documents or as new versions of those that it has."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from tagproof.corpus import Kind
from tagproof.errors import EditRefused, FormatError
from tagproof.formats import Document, ReadOptions
from tagproof.formats.base.options import DETECT
from tagproof.memory import return_to_system
from tagproof.progress import Progress, part, silent
from tagproof.project.core.adding import NewDocument
from tagproof.project.core.names import free_name
from tagproof.project.core.provenance import decided_keys
from tagproof.project.core.settings import LAYERS
from tagproof.project.core.vocabulary import Vocabulary
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.added_layers import with_new_layers
from tagproof.project.exchange.carrying import carry_over
from tagproof.project.exchange.file_reading import concerns, read_like
from tagproof.project.exchange.keeping import Keeping
from tagproof.project.exchange.layering import layers_with, read_with
from tagproof.project.exchange.new_documents import digest_of, prepare, prepare_version
from tagproof.project.exchange.twins import Twin, find_twins
from tagproof.storage.records import DocumentRow, Edit, EditKind
from tagproof.wording import joined, phrase


class Duplicates(Enum):
    """What to do with a file that the project already has."""

    ADD = auto()
    SKIP = auto()
    UPDATE = auto()  # Also takes any document of the same name for an earlier version.


@dataclass
class Imported:
    names: list[str] = field(default_factory=list)  # Of the documents that were added or updated.
    tokens: int = 0
    updated: int = 0  # How many of them.
    warnings: list[str] = field(default_factory=list)
    duplicates: int = 0  # Files that were added although the project had them.
    reports: list[str] = field(default_factory=list)  # On files that were skipped or updated.
    unplaced: list[str] = field(default_factory=list)  # The work that an update left behind.


def kind_of(checked: bool, draft: bool) -> Kind | None:
    if checked and draft:
        raise EditRefused(phrase("Tags cannot be both checked and a draft. Choose one of the two."))
    return Kind.CHECKED if checked else Kind.DRAFT if draft else None


def add_documents(
    workspace: Workspace,
    documents: Sequence[Document],
    kind: Kind | None = None,
    training_only: bool = False,
    progress: Progress = silent,
    duplicates: Duplicates = Duplicates.ADD,
    asked: ReadOptions = DETECT,
    discard: bool = False,
) -> Imported:
    """Imports all the files or none, as one undoable step.

    Without a `kind`, a new document is imported and an updated one keeps its own. `asked` has the options
    that the user chose, which an update prefers to those of the earlier version. With `discard`, the
    documents are emptied before the project takes in their text, which saves much memory.
    """
    if not documents:
        raise EditRefused(phrase("There are no files to import."))
    for document in documents:
        if not document.sentences:
            raise FormatError(document.name, phrase("holds no text to import."))
    kind, result, workspace = Kind.CHECKED if training_only else kind, Imported(), workspace.on(0)
    with workspace.lock:
        layers = layers_with(workspace, documents)
        plan = _plan(workspace, documents, training_only, duplicates, result)
        plan = [(read_like(workspace, file, old, asked) if old else file, old) for file, old in plan]
        plan = [
            (read_with(file, layers, file.options.column if old else asked.column), old) for file, old in plan
        ]
        read = [*documents, *(file for file, _ in plan)] if discard else []
        plan = [(file, old) for file, old in plan if not _is_current(old, file, kind, result)]
        if not plan:
            _discard(read)
            return result
        result.warnings[:0] = concerns(workspace, [file for file, _ in plan], kind or Kind.IMPORTED)
        edit = Edit(EditKind.UPDATE if any(old for _, old in plan) else EditKind.IMPORT, "")
        vocabulary = workspace.vocabulary.with_layers(layers)
        added = _prepared(workspace, vocabulary, plan, kind, edit, result, part(progress, 0, 0.2))
        for new in added:
            new.row = new.row._replace(training_only=training_only)
        result.names, result.tokens = [new.row.name for new in added], sum(len(new.tokens) for new in added)
        what = result.names[0] if len(added) == 1 else phrase("{n} documents", "stored", len(added))
        edit.summary = _summary(what, kind, training_only, all(old for _, old in plan))
        edit.token_key = None if training_only else int(added[0].tokens.key[0])
        if layers != workspace.settings[LAYERS]:
            added += with_new_layers(workspace, layers, edit, added[-1].row.id + 1, part(progress, 0.2, 0.3))
        _discard(read)
        return_to_system()  # What reading left over, before the text is held twice for a moment.
        workspace.perform(edit, part(progress, 0.3, 1), added)
    return result


def _discard(documents: Sequence[Document]) -> None:
    for document in documents:
        document.discard()


def _plan(
    workspace: Workspace,
    documents: Sequence[Document],
    training_only: bool,
    duplicates: Duplicates,
    result: Imported,
) -> list[tuple[Document, DocumentRow | None]]:
    """The files to import, each with the document that it replaces."""
    named = {row.name: row for row in workspace.documents(training_only)}
    names, digests = {document.name for document in documents}, dict[str, str]()
    plan: list[tuple[Document, DocumentRow | None]] = []
    for document, twin in zip(documents, find_twins(workspace, documents, training_only), strict=True):
        earlier = digests.get(digest_of(document)) if document.source else None
        digests.setdefault(digest_of(document), document.name)
        old = _earlier_version(document, twin, named, names) if duplicates == Duplicates.UPDATE else None
        if old and (rival := next((file for file, row in plan if row == old), None)):
            raise EditRefused(
                phrase(
                    "Both {name} and {name2} would replace {name3}. Import only one.",
                    name=rival.name,
                    name2=document.name,
                    name3=old.name,
                )
            )
        remark = (
            twin.describe(document.name)
            if twin
            else earlier and phrase("{name} is the same as {earlier}.", name=document.name, earlier=earlier)
        )
        if remark and not old and duplicates != Duplicates.ADD:
            result.reports.append(remark + (" " + phrase("It was skipped.")))
            continue
        if remark and not old:
            result.warnings.append(remark)
            result.duplicates += 1
        plan.append((document, old))
    return plan


def _earlier_version(
    document: Document, twin: Twin | None, named: dict[str, DocumentRow], names: set[str]
) -> DocumentRow | None:
    """The document with the file's text, unless another file is named for it. Else that of the same name."""
    if twin and (twin.row.name == document.name or twin.row.name not in names):
        return twin.row
    return named.get(document.name)


def _is_current(old: DocumentRow | None, file: Document, kind: Kind | None, result: Imported) -> bool:
    if old is None or (old.digest, old.options) != (digest_of(file), file.options.to_json()):
        return False
    if unchanged := kind in (None, old.kind) or old.kind == Kind.RAW:
        result.reports.append(phrase("{name} is up to date.", name=old.name))
    return unchanged


def _prepared(
    workspace: Workspace,
    vocabulary: Vocabulary,
    plan: Sequence[tuple[Document, DocumentRow | None]],
    kind: Kind | None,
    edit: Edit,
    result: Imported,
    progress: Progress,
) -> list[NewDocument]:
    taken = {row.name for row in workspace.document_rows.values() if not row.removed}
    decided = decided_keys(workspace) if edit.kind == EditKind.UPDATE else []
    added: list[NewDocument] = []
    for number, (file, old) in enumerate(plan, max(workspace.document_rows, default=0) + 1):
        progress(len(added) / len(plan))
        if old is None:
            new = prepare(vocabulary, file, number, kind or Kind.IMPORTED)
            new.row = new.row._replace(name=free_name(new.row.name, taken), batch=number - len(added))
            taken.add(new.row.name)
        else:
            new = prepare_version(workspace, vocabulary, file, number, old, kind)
            same_column = ReadOptions.from_json(old.options).column in (None, file.options.column)
            keeping = Keeping(len(workspace.layers), kind, same_column or new.row.kind == Kind.RAW)
            carried = carry_over(workspace, old, new, file, decided, edit, keeping)
            report = (
                phrase("Updated {name}, keeping {n} decision(s).", "", carried.decisions, name=old.name)
                if file.name == old.name
                else phrase(
                    "Updated {name} from {file}, keeping {n} decision(s).",
                    "",
                    carried.decisions,
                    name=old.name,
                    file=file.name,
                )
            )
            result.reports.append(joined(" ", filter(None, (report, carried.remark))))
            result.updated += 1
            result.unplaced += [joined(", ", (old.name, each)) for each in carried.unplaced]
        added.append(new)
    return added


def _summary(name_phrase: str, kind: Kind | None, training_only: bool, updated: bool) -> str:
    done = (
        phrase("Updated {name_phrase}", "stored", name_phrase=name_phrase)
        if updated
        else phrase("Imported {name_phrase}", "stored", name_phrase=name_phrase)
    )
    if training_only:
        return phrase("{done_phrase} as a head start", "stored", done_phrase=done)
    if kind == Kind.CHECKED:
        return phrase("{done_phrase} as checked", "stored", done_phrase=done)
    return phrase("{done_phrase} as a draft", "stored", done_phrase=done) if kind == Kind.DRAFT else done
