"""Holds a project, or one of its documents, against a second person's file or project."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from tagproof.analysis.agreement import Comparison, Difference, Figures, Misalignment, NotComparable
from tagproof.analysis.annotations import (
    Annotation,
    choose_layers,
    compare_annotations,
    file_annotation,
    same_tagset,
    with_first_layer,
)
from tagproof.analysis.reasons import marked
from tagproof.corpus import Layer, Status
from tagproof.errors import FormatError
from tagproof.formats import Document, ReadOptions, read_bytes, read_document
from tagproof.progress import Progress, part, silent
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.exchange.annotations import annotations_of, decisions_of, read_project
from tagproof.project.quality.auditing import key_at, snapshot
from tagproof.project.quality.disputes import Dispute, Disputes, origin_now
from tagproof.project.quality.saved_lists import load_list, save_list
from tagproof.wording import phrase

_KIND = "compare"


@dataclass(frozen=True)
class TextDifference:
    key: int  # The project's token where it begins.
    kind: str
    your_words: list[str]
    their_words: list[str]


@dataclass(frozen=True)
class Account:
    """What was compared with what."""

    yours: str
    theirs: str
    basis: str  # A `Basis`.
    same_tagset: bool
    unpaired: list[str]  # The documents, of either side, that the other lacks.


@dataclass(frozen=True)
class SecondOpinion:
    account: Account
    figures: Figures
    disputes: Disputes
    differences: list[TextDifference]
    all_layers: Figures | None = None  # Of whole analyses, if several layers were compared.


def compare_layers(
    workspace: Workspace, path: Path, document_id: int | None = None, progress: Progress = silent
) -> list[SecondOpinion]:
    """Compares all documents, or one, and saves each layer's result in the project."""
    workspace = workspace.on(0)
    if path.resolve() == workspace.path.resolve():
        raise NotComparable(phrase("That is this project. Choose the other annotator's file or project."))
    with workspace.lock:
        tokens, decided, layers = snapshot(workspace), decisions_of(workspace), workspace.layers
        views = [workspace.on(layer) for layer in range(len(layers))]
        origins = list(map(origin_now, views))
        rows = [row for row in workspace.documents() if document_id in (None, row.id)]
    own = annotations_of(workspace, rows, tokens, decided)
    name = rows[0].name if len(rows) == 1 else workspace.path.name
    if not any(any(each.values(layer)) for each in own for layer in range(len(layers))):
        raise NotComparable(
            phrase(
                "{name_phrase} has only predictions. Check some of it, or choose a tagged document.",
                name_phrase=name,
            )
        )
    is_project = path.suffix.lower() == ".tagproof"
    source, other = (
        (path.name, read_project(path)) if is_project else _from_file(path, own, part(progress, 0, 0.6))
    )
    if not other:
        raise NotComparable(
            phrase("{name} has no documents. Choose another project or file.", name=path.name)
        )
    progress(0.6)
    if len(layers) > 1:
        other = [choose_layers(with_first_layer(each, layers), layers) for each in other]
    try:
        compared = compare_annotations(own, other, layers)
    except NotComparable as error:
        raise NotComparable(
            phrase("{name_phrase} and {source}: {error}", name_phrase=name, source=source, error=error)
        ) from None
    progress(0.9)
    ids = {row.name: row.id for row in rows}
    tokens = Tokens.join(
        tokens.vocabulary, [tokens.document(ids[each.name]) for each in compared.first.compared]
    )
    theirs = (
        phrase(
            "{name_phrase} in {source}", "stored", name_phrase=_named(compared.second.compared), source=source
        )
        if is_project
        else source
    )
    # Where the user chose one document, or one file, that the others are left out goes without saying.
    unpaired = (
        [*compared.first.unpaired, *compared.second.unpaired] if is_project and document_id is None else []
    )
    account = Account(_named(compared.first.compared), theirs, compared.basis, compared.same_tagset, unpaired)
    differences = [_difference(tokens, each) for each in compared.comparison.misalignments]
    several = sum(each.compared > 0 for each in compared.by_layer) > 1
    together = compared.all_layers.figures() if several else None
    progress(1)
    opinions = []
    for view, origin, comparison in zip(views, origins, compared.by_layer, strict=True):
        title = (
            phrase(
                "Comparison of {layer} with {name}", "stored", layer=layers[view.layer].name, name=path.name
            )
            if len(layers) > 1
            else phrase("Comparison with {name}", "stored", name=path.name)
        )
        disputes = Disputes(view, _KIND, title, _entries(tokens.on(view.layer), comparison, source), origin)
        figures = comparison.figures()
        details = [
            asdict(account),
            asdict(figures),
            list(map(vars, differences)),
            together and asdict(together),
        ]
        save_list(view, disputes, details)
        opinions.append(SecondOpinion(account, figures, disputes, differences, together))
    return opinions


def saved_comparison(workspace: Workspace) -> SecondOpinion | None:
    if not (saved := load_list(workspace, _KIND)):
        return None
    disputes, (account, figures, differences, *rest) = saved
    together = Figures(**rest[0]) if any(rest) else None
    listed = [TextDifference(**each) for each in differences]
    return SecondOpinion(Account(**account), Figures(**figures), disputes, listed, together)


def _named(documents: list[Annotation]) -> str:
    return documents[0].name if len(documents) == 1 else phrase("{n} documents", "stored", len(documents))


def _entries(tokens: Tokens, comparison: Comparison, source: str) -> list[Dispute]:
    entries = []
    for each in comparison.disagreements:
        index = tokens.starts[each.first[0]] + each.first[1]
        reason = phrase(
            "You have {first_tag}, and {source_phrase} has {second_tag}.",
            "stored",
            first_tag=marked(each.first_tag),
            source_phrase=source,
            second_tag=marked(each.second_tag),
        )
        checked = bool(tokens.status[index] == Status.CHECKED)
        given = tokens.shown_at(index) or each.first_tag  # As it is spelled in the project.
        entries.append(Dispute(int(tokens.key[index]), given, each.second_tag, checked, (reason,)))
    return entries


def _difference(tokens: Tokens, found: Misalignment) -> TextDifference:
    kind = {
        Difference.ONLY_FIRST: phrase("only in yours", "stored"),
        Difference.ONLY_SECOND: phrase("only in theirs", "stored"),
        Difference.SENTENCE_BREAK: phrase("sentence break only in theirs", "stored")
        if found.first[1]
        else phrase("sentence break only in yours", "stored"),
        Difference.WORDS: phrase("different words", "stored"),
        Difference.TOKENISATION: phrase("tokenisation", "stored"),
    }[found.kind]
    return TextDifference(key_at(tokens, *found.first), kind, [*found.first_words], [*found.second_words])


def _from_file(path: Path, own: list[Annotation], progress: Progress) -> tuple[str, list[Annotation]]:
    """Of a file with several tag columns, the one in the project's own tagset."""
    document = read_document(path, progress=progress)
    if len(own[0].layers) > 1 and (layered := _with_layers(document, own[0].layers)):
        return document.name, [file_annotation(layered)]
    usual = [file_annotation(document)]
    for column in () if same_tagset(own, usual) else document.columns:
        progress(1)
        options = ReadOptions(document.options.format, document.options.encoding, column)
        # Nobody asked for this column, so its faults are not worth a message.
        with suppress(FormatError):
            other = [file_annotation(read_bytes(document.source, document.name, options))]
            if same_tagset(own, other):
                return phrase("{name} (column {column})", "stored", name=document.name, column=column), other
    return document.name, usual


def _with_layers(document: Document, layers: list[Layer]) -> Document | None:
    """The file with those of the layers that it offers, if it offers any beyond the first."""
    offered = {each.name for each in document.offered_layers}
    if not offered & {each.name for each in layers[1:]}:
        return None
    names = ",".join(each.name for each in layers if each.name in offered)
    options = ReadOptions(document.options.format, document.options.encoding, layers=names)
    return read_bytes(document.source, document.name, options)
