"""Checks that entries from elsewhere are such as Tagproof makes, before any of them is stored."""

import hashlib
from collections.abc import Callable
from dataclasses import asdict
from itertools import pairwise
from typing import Any

import msgspec

from tagproof.corpus import LayerKind, Status
from tagproof.corpus.keys import DOCUMENT_SHIFT, TOKEN_STEP
from tagproof.errors import TagproofError
from tagproof.project.core.plan import PLAN, Plan
from tagproof.project.core.settings import LAYERS, RECIPE, RENAMED, SETTLED
from tagproof.project.core.tagsets import TAGSET, Tagset
from tagproof.project.sharing import wire
from tagproof.project.sharing.wire import BadParcel, Name, Support
from tagproof.storage.records import CONTRADICTED, DECISIONS, DISPUTED, EditKind, Prompt
from tagproof.tagging.settings import Recipe
from tagproof.wording import phrase

_STATUSES = frozenset("01235678")
_WORDS = msgspec.json.Decoder(list[str]).decode
_VALUES = msgspec.json.Decoder(list[str | None]).decode
_KEYS = msgspec.json.Decoder(list[int]).decode
_SUPPORTS = msgspec.json.Decoder(list[Support]).decode
_Layer = tuple[list[str | None], str, list[Support] | None, list[str | None] | None]
_LAYERS = msgspec.json.Decoder(dict[Name, _Layer]).decode
_ENTRIES = msgspec.json.Decoder(list[list[str]]).decode
_SETTINGS: dict[str, tuple[Any, Callable[[Any], object]]] = {
    RECIPE.name: (Recipe, RECIPE.decode),
    LAYERS.name: (list[tuple[Name, LayerKind]], LAYERS.decode),
    TAGSET.name: (Tagset, TAGSET.decode),
    RENAMED.name: (dict[Name, Name], RENAMED.decode),
    PLAN.name: (Plan, PLAN.decode),
    SETTLED.name: (dict[str, bool], SETTLED.decode),
}
_MAKE_DOCUMENTS = (EditKind.IMPORT, EditKind.UPDATE, EditKind.DOCUMENT, EditKind.LAYERS)
_LAST_PROMPT = max(Prompt)
_MAY_BE_FIXED = (EditKind.DICTIONARY, EditKind.PLAN, EditKind.IMPORT)  # Format 1 could not undo an import.


def check_contents(contents: wire.Contents, member: str | None) -> None:
    """`member` is the sender, if that is someone who may only speak for themselves."""
    try:
        for entry in contents.entries:
            _require(member in (None, entry.annotator), phrase("it holds work under another person's name"))
            _require(
                entry.documents_named() <= contents.documents.keys(), phrase("it names an unknown document")
            )
            _check_entry(entry, member)
    except BadParcel:
        raise
    except (msgspec.MsgspecError, TagproofError, ValueError, TypeError, RecursionError) as error:
        raise BadParcel(phrase("it is damaged: {error}", error=error)) from error


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise BadParcel(fault)


def _check_entry(entry: wire.Entry, member: str | None) -> None:
    changes, kind = entry.changes, entry.kind
    _require(
        entry.clock and not (entry.is_fixed and entry.turn.turn), phrase("an entry has no place in the log")
    )
    _require(
        kind in _MAY_BE_FIXED or not entry.is_fixed, phrase("it holds a step that nobody could take back")
    )
    _require(
        kind == EditKind.REVERT or not entry.cancels, phrase("an entry that is no revert cancels another")
    )
    _require(
        kind in (*DECISIONS, EditKind.REVERT) or not changes, phrase("an entry holds decisions out of place")
    )
    _require(
        len({change[:2] for change in changes}) == len(changes), phrase("a token is decided twice at once")
    )
    _require(
        entry.token_key is None or entry.token_key >> DOCUMENT_SHIFT, phrase("a token is in no document")
    )
    for key, _, _, before, was, value, status, shown, _, prompt, _ in changes:
        _require(key >> DOCUMENT_SHIFT and prompt <= _LAST_PROMPT, phrase("a decision is on no token"))
        fits = (before is None) == (was == 0) and (value is None) == (status == 0)
        _require(fits and CONTRADICTED not in (was, status), phrase("a value does not fit its status"))
        if shown is None and before is not None and before == value:
            _require(status != DISPUTED, phrase("a flag has no status"))
        elif kind != EditKind.REVERT:
            _require(status in (Status.ACCEPTED, Status.CHECKED), phrase("a decision has no status"))
            _require(_is_one_field(value or ""), phrase("a value holds a tab or a line break"))
    if entry.detail:
        _require(kind not in (*DECISIONS, EditKind.REVERT), phrase("a decision holds other changes"))
        _check_detail(entry.detail, kind, member)


def _is_one_field(text: str) -> bool:
    return text.isprintable() or not {*"\t\n\r\0"} & {*text}


def _check_detail(detail: wire.Detail, kind: EditKind, member: str | None) -> None:
    _require(kind in _MAKE_DOCUMENTS or not detail.documents, phrase("an entry holds documents out of place"))
    _require(kind == EditKind.RENAME or not detail.renaming, phrase("an entry renames a tag out of place"))
    _require(
        all(_is_one_field(new) for _, new in detail.renaming), phrase("a value holds a tab or a line break")
    )
    _require(all(name.isprintable() for _, _, name in detail.names), phrase("a name holds a line break"))
    _require(bool(detail.before) == bool(detail.after), phrase("a change of words has nothing on one side"))
    keys = [key for words in detail.before + detail.after for key, _ in words] + [
        each[1] for each in detail.marks
    ]
    numbers = [
        *detail.removals,
        *(each[0] for each in detail.names),
        *(key >> DOCUMENT_SHIFT for key in keys),
    ]
    _require(all(numbers), phrase("a change is in no document"))
    old, new = ([token for words in side for token in words] for side in (detail.before, detail.after))
    _require(
        _rises([key for key, _ in old]) and _rises([key for key, _ in new]), phrase("tokens are out of order")
    )
    _require(
        all(_is_one_field(word) for _, word in {*new} - {*old}), phrase("a word holds a tab or a line break")
    )
    for name, before, after in msgspec.json.decode(detail.settings):  # Stricter than `json` about text.
        _require(
            name != PLAN.name or member is None, phrase("only the leader may change assignments and rounds")
        )
        _check_setting(name, before, after)
    for document in detail.documents:
        _check_document(document)
    if detail.dictionary is not None:
        dictionary_size(detail.dictionary)


def _rises(keys: list[int]) -> bool:
    return all(low < high for low, high in pairwise(keys))


def _check_setting(name: object, before: Any, after: Any) -> None:
    own = name.partition(":")[0] if isinstance(name, str) else None
    _require(
        own in _SETTINGS and (own == name or own in (TAGSET.name, RENAMED.name)),
        phrase("it sets {name}", name=repr(name)),
    )
    kind, decode = _SETTINGS[own or ""]
    for value in (after, *([] if before is None else [before])):
        msgspec.convert(value, kind)
        decode(value)
    if own == LAYERS.name:
        _require(after and len(dict(after)) == len(after), phrase("its layers are not distinct"))
        _require(not before or after[1 : len(before)] == before[1:], phrase("it takes a layer away"))


def dictionary_size(packed: bytes) -> int:
    entries = [entry for line in wire.unpacked(packed).split(b"\n") for entry in _ENTRIES(line)]
    _require(
        all(len(entry) >= 2 and all(entry[:2]) for entry in entries), phrase("a dictionary entry has no tag")
    )
    return len(entries)


def _check_document(document: wire.Document) -> None:
    from tagproof.formats import ReadOptions  # The formats are slow to load.

    msgspec.convert(asdict(ReadOptions.from_json(document.options)), ReadOptions)
    source = wire.unpacked(document.source)
    _require(
        not source or hashlib.sha256(source).hexdigest() == document.digest, phrase("a file is not whole")
    )
    _require(document.id and document.batch and document.sentences, phrase("a document has no text"))
    _require(document.replaces != 0, phrase("a document replaces none"))
    for first, last, shift in document.moves:
        old, new = (
            {first >> DOCUMENT_SHIFT, last >> DOCUMENT_SHIFT},
            {first + shift >> DOCUMENT_SHIFT, last + shift >> DOCUMENT_SHIFT},
        )
        _require(
            first <= last and old == {document.replaces} and new == {document.id},
            phrase("tokens move astray"),
        )
    _require(_rises([first for first, _, _ in document.moves]), phrase("tokens move astray"))
    last = (document.id << DOCUMENT_SHIFT) - 1
    for first, number, words, tags, statuses, keys, supports, drafts, layers in document.sentences:
        size, own = len(statuses), _KEYS(_listed(keys)) if keys is not None else None
        _require(size and len(_WORDS(_listed(words))) == size, phrase("a sentence's columns do not match"))
        _require(
            own is None or (len(own) == size and own[0] == first and _rises(own)),
            phrase("tokens are out of order"),
        )
        _require(number == document.id and first > last, phrase("tokens are out of order"))
        last = own[-1] if own else first + (size - 1) * TOKEN_STEP
        _check_layer(
            size,
            _VALUES(_listed(tags)),
            statuses,
            None if supports is None else _SUPPORTS(_listed(supports)),
            None if drafts is None else _VALUES(_listed(drafts)),
        )
        for layer in () if layers is None else _LAYERS(layers).values():
            _check_layer(size, *layer)
    _require(last >> DOCUMENT_SHIFT == document.id, phrase("a token lies outside its document"))


def _listed(text: str) -> str:
    """The rows are read by cutting off their first and last character."""
    _require(text[:1] == "[" and text[-1:] == "]", phrase("a sentence's columns do not match"))
    return text


def _check_layer(
    size: int,
    values: list[str | None],
    statuses: str,
    supports: list[float] | None,
    drafts: list[str | None] | None,
) -> None:
    fits = len(values) == len(statuses) == size and _STATUSES.issuperset(statuses)
    fits = fits and all(part is None or len(part) == size for part in (supports, drafts))
    _require(fits, phrase("a sentence's columns do not match"))
    missing = values.count(None)
    _require(
        missing == statuses.count("0")
        and (
            missing in (0, size)
            or all(each is None for each, own in zip(values, statuses, strict=True) if own == "0")
        ),
        phrase("a value does not fit its status"),
    )
