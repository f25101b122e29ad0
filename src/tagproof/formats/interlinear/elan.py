"""ELAN's annotation files (.eaf), with time-aligned or symbolic tiers and any number of speakers."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, groupby

from tagproof.corpus.layer import LEMMA
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.parsed import Parsed, Source, shown, tidy
from tagproof.formats.interlinear.elan_choice import choose_tiers, fields_of, is_below_sentences, named
from tagproof.formats.interlinear.elan_tiers import (
    ALIGNABLE,
    ASSOCIATION,
    END,
    IDENTITY,
    REFERRING,
    START,
    Annotation,
    Tier,
    read_tiers,
)
from tagproof.formats.interlinear.elements import Element, ElementEditor, read_elements, start_tag
from tagproof.formats.interlinear.tiers import (
    GLOSS,
    GLOSS_TIERS,
    IDENTIFIER,
    LEMMA_TIERS,
    TRANSLATION,
    TRANSLATION_TIERS,
    Changes,
    ParsedTiers,
    TierCodec,
)
from tagproof.progress import Progress
from tagproof.wording import phrase

_PAUSE_MS = 1000
_NEW_TYPE = phrase("word annotation")


@dataclass(kw_only=True)
class ParsedElan(ParsedTiers):
    root: Element
    all_tiers: list[Tier]
    fields: dict[Tier, list[Tier]]
    """The tiers that annotate each speaker's words."""
    annotations: list[Annotation] = field(default_factory=list)
    """Each token's."""
    below: dict[Annotation, dict[str, list[Annotation]]] = field(default_factory=dict)
    """What annotates each word, by the role of its tier."""

    def gather(self, words: Tier) -> None:
        by_time = {(each.start, each.end): each for each in words.annotations}
        for tier in self.fields[words]:
            dependent = words in tier.lineage()
            for each in sorted(tier.annotations, key=lambda each: each.order):
                above = (word for word in each.lineage() if word.tier is words)
                if word := next(above, None) if dependent else by_time.get((each.start, each.end)):
                    self.below.setdefault(word, {}).setdefault(tier.role, []).append(each)


def _sentences(words: Tier) -> Iterator[tuple[Annotation | None, list[Annotation]]]:
    """The words of each utterance. On an independent tier, a pause or a full stop ends one."""
    level = next((tier for tier in words.lineage()[1:] if not is_below_sentences(tier)), None)
    ordered = sorted((each for each in words.annotations if tidy(each.text)), key=lambda each: each.order)
    for utterance, group in groupby(
        ordered, lambda word: next((each for each in word.lineage() if each.tier is level), None)
    ):
        run: list[Annotation] = []
        for word in group:
            if (
                not utterance
                and run
                and (word.start - run[-1].end >= _PAUSE_MS or run[-1].text[-1] in ".!?。")
            ):
                yield None, run
                run = []
            run.append(word)
        yield utterance, run


def _associated(annotation: Annotation) -> Iterator[Annotation]:
    yield annotation
    for child in annotation.children:
        if child.tier.is_association:
            yield from _associated(child)


def _add_sentence(
    parsed: ParsedElan, utterance: Annotation | None, words: list[Annotation], names: dict[Tier, str]
) -> None:
    for parent, parts in groupby(words, lambda word: word.parent):
        first = len(parsed.words)
        for word in parts:
            cells = parsed.below.get(word, {})
            parsed.add_token(word.text, {role: " ".join(each.text for each in cells[role]) for role in cells})
            parsed.annotations.append(word)
        if parent and parent is not utterance:
            parsed.group_from(first, parent.text)
    while utterance and utterance.tier.is_association and utterance.parent:
        utterance = utterance.parent
    for each in _associated(utterance) if utterance else ():
        parsed.add_note(names.get(each.tier, each.tier.role), each.text)
    tier = words[0].tier
    parsed.add_note(
        "speaker", tier.element.get("PARTICIPANT") or tier.name.replace(tier.role, "").strip("@-_ ")
    )
    parsed.end_sentence()


def _note_names(tiers: Sequence[Tier]) -> dict[Tier, str]:
    """The tiers that hold the sentences' identifiers and their first translation."""
    names: dict[Tier, str] = {}
    sentences = [tier for tier in tiers if not is_below_sentences(tier)]
    for name, keys in ((TRANSLATION, (*TRANSLATION_TIERS, "gls")), (IDENTIFIER, ("ref", "segnum"))):
        found = named(sentences, keys)
        names |= {tier: name for tier in found if tier.role == found[0].role}
    return names


class Elan(TierCodec):
    program = "ELAN"
    is_xml = True

    def read(self, source: Source, progress: Progress) -> ParsedElan:
        root = read_elements(source, progress)
        if not (tiers := read_tiers(root)):
            raise source.error(
                phrase("has no ELAN tiers. Choose an .eaf file with annotations, or another format.")
            )
        warnings: list[str] = []
        chosen, word_name, tag_role = choose_tiers(source, tiers, warnings)
        fields = {words: fields_of(words, tiers) for words in chosen}
        parsed = ParsedElan(source.options, warnings=warnings, root=root, all_tiers=tiers, fields=fields)
        below = [tier for each in fields.values() for tier in each]
        parsed.tiers = {tier.role: {} for tier in below}
        for words in chosen:
            parsed.gather(words)
        names = _note_names(tiers)
        sentences = [sentence for words in chosen for sentence in _sentences(words)]
        for utterance, run in sorted(sentences, key=lambda each: (each[0] or each[1][0]).start):
            _add_sentence(parsed, utterance, run, names)
        for layer, keys in ((GLOSS, GLOSS_TIERS), (LEMMA, LEMMA_TIERS)):
            if found := named(below, keys):
                parsed.standard[layer] = found[0].role
        parsed.settle(tag_role, word_name)
        _warn(parsed, chosen)
        return parsed

    def write(self, source: Source, parsed: Parsed, changes: Changes, output: Output) -> Content:
        assert isinstance(parsed, ParsedElan)
        writer = _Writer(parsed, ElementEditor(source, output), output)
        for token, cells in changes.items():
            for role, value in cells.items():
                writer.set(parsed.annotations[token], role, value)
        return writer.finish()


def _warn(parsed: ParsedElan, chosen: Sequence[Tier]) -> None:
    read = {each for word in parsed.annotations for each in word.lineage()}
    roles = {words.parent.role for words in chosen if words.parent}
    left = [
        tier.name
        for tier in parsed.all_tiers
        if tier.role in roles and any(each.text.strip() and each not in read for each in tier.annotations)
    ]
    if left:
        parsed.warnings.append(
            phrase(
                "Annotations on {names} that are not divided into {role} are not read.",
                names=", ".join(left),
                role=chosen[0].role,
            )
        )
    lemmas = parsed.standard.get(LEMMA, "")
    ambiguous = [
        word.text
        for word, below in parsed.below.items()
        if len({each.parent for each in below.get(lemmas, ())}) == 1 < len(below[lemmas])
    ]
    if ambiguous:
        parsed.warnings.append(
            phrase(
                "Words with several readings show all their values together, first {ambiguous}.",
                ambiguous=shown(ambiguous[0]),
            )
        )
    if not any(words.holds_words for words in chosen):
        parsed.warnings.append(
            phrase("The tier {name} holds phrases, and each is read as one token.", name=chosen[0].name)
        )


class _Writer:
    def __init__(self, parsed: ParsedElan, editor: ElementEditor, output: Output) -> None:
        self._parsed, self._editor, self._output = parsed, editor, output
        self._counters = [
            each
            for each in parsed.root.all("HEADER", "PROPERTY")
            if each.get("NAME") == "lastUsedAnnotationId"
        ]
        used = [each.element.get(IDENTITY) for tier in parsed.all_tiers for each in tier.annotations]
        numbers = re.findall("[0-9]{1,15}", " ".join([*used, *(each.text for each in self._counters)]))
        self._last = max(map(int, numbers), default=0)
        self._added: dict[Tier, list[str]] = defaultdict(list)
        self._new_tiers: dict[tuple[Tier, str], Tier] = {}
        self._margin = editor.margin(parsed.all_tiers[0].element)
        self._indent = self._margin.lstrip("\r\n")
        self._vocabularies = {
            each.get("CV_ID"): {entry.text: "" for entry in each.all("CV_ENTRY")}
            | {
                value.text: entry.get("CVE_ID")
                for entry in each.all("CV_ENTRY_ML")
                for value in entry.all("CVE_VALUE")
            }
            for each in parsed.root.all("CONTROLLED_VOCABULARY")
        }

    def set(self, word: Annotation, role: str, value: str) -> None:
        old = self._parsed.below.get(word, {}).get(role, [])
        if not old:
            self._create(word, role, value)
            return
        parts = value.split(" ") if len(old) > 1 and value else [value] * len(old)
        if len(parts) != len(old):
            self._output.lose(
                phrase("A word with several annotations on {role} needs a value for each", role=role),
                word.text,
            )
            return
        for each, part in zip(old, parts, strict=True):
            if tidy(each.text) != part:
                self._editor.set_content(
                    next(each.element.all("ANNOTATION_VALUE")), self._editor.escaped(part)
                )
                self._editor.set_attribute(each.element, "CVE_REF", self._entry(each.tier, part))

    def _entry(self, tier: Tier, value: str) -> str | None:
        """The value's identifier in the tier's controlled vocabulary."""
        name = tier.kind.get("CONTROLLED_VOCABULARY_REF")
        entries = self._vocabularies.get(name, {})
        if entries and value and value not in entries:
            self._output.lose(
                phrase("A value is written that ELAN's vocabulary {name} does not list", name=name), value
            )
        return entries.get(value)

    def _create(self, word: Annotation, role: str, value: str) -> None:
        existing = (tier for tier in self._parsed.fields[word.tier] if tier.role == role)
        tier = next(existing, None) or self._new_tier(word.tier, role)
        direct = tier.parent is word.tier or tier.is_alignable
        parents = (
            [word]
            if direct or not tier.parent
            else self._parsed.below.get(word, {}).get(tier.parent.role, [])
        )
        if len(parents) != 1:
            self._output.lose(
                phrase("A value on {role} has no place without one annotation on its parent tier", role=role),
                word.text,
            )
            return
        self._last += 1
        attributes = {IDENTITY: f"a{self._last}"}
        if tier.is_alignable:
            attributes |= {slot: word.element.get(slot) for slot in (START, END)}
        else:
            attributes["ANNOTATION_REF"] = parents[0].element.get(IDENTITY)
        if entry := self._entry(tier, value):
            attributes["CVE_REF"] = entry
        name = ALIGNABLE if tier.is_alignable else REFERRING
        outer, middle, inner = (self._margin + self._indent * depth for depth in (1, 2, 3))
        self._added[tier].append(
            f"<ANNOTATION>{middle}{start_tag(name, attributes)}{inner}<ANNOTATION_VALUE>"
            f"{self._editor.escaped(value)}</ANNOTATION_VALUE>{middle}</{name}>{outer}</ANNOTATION>"
        )

    def _new_tier(self, words: Tier, role: str) -> Tier:
        if (words, role) not in self._new_tiers:
            taken = {tier.name for tier in [*self._parsed.all_tiers, *self._new_tiers.values()]}
            prefixed = not words.name.startswith(words.role)
            name = (
                words.name.removesuffix(words.role) + role
                if prefixed
                else role + words.name.removeprefix(words.role)
            )
            free = next(each for number in count() if (each := name + "+" * number) not in taken)
            attributes = {"LINGUISTIC_TYPE_REF": _NEW_TYPE, "PARENT_REF": words.name}
            if speaker := words.element.get("PARTICIPANT"):
                attributes["PARTICIPANT"] = speaker
            element = Element("TIER", attributes | {"TIER_ID": free}, 0)
            self._new_tiers[words, role] = Tier(element, Element("", {}, 0), role, words)
        return self._new_tiers[words, role]

    def finish(self) -> Content:
        editor, outer = self._editor, self._margin + self._indent
        last_tier = self._parsed.all_tiers[-1].element
        for tier, annotations in self._added.items():
            content = "".join(outer + each for each in annotations) + self._margin
            if tier in self._new_tiers.values():
                editor.add_after(last_tier, f"{start_tag('TIER', tier.element.attributes)}{content}</TIER>")
            elif tier.element.children:
                editor.add_after(tier.element.children[-1], outer.join(annotations))
            else:
                editor.set_content(tier.element, content)
        if self._new_tiers:
            self._declare_type(last_tier)
        for counter in self._counters if self._added else ():
            editor.set_content(counter, str(self._last))
        return editor.blocks()

    def _declare_type(self, last_tier: Element) -> None:
        """The schema wants types after the tiers, and constraints after types, locales and languages."""
        root = self._parsed.root
        if not any(kind.get("LINGUISTIC_TYPE_ID") == _NEW_TYPE for kind in root.all("LINGUISTIC_TYPE")):
            attributes = {
                "CONSTRAINTS": ASSOCIATION,
                "LINGUISTIC_TYPE_ID": _NEW_TYPE,
                "TIME_ALIGNABLE": "false",
            }
            self._editor.add_after(last_tier, start_tag("LINGUISTIC_TYPE", attributes, "/>"))
        if not any(each.get("STEREOTYPE") == ASSOCIATION for each in root.all("CONSTRAINT")):
            earlier = [
                each
                for each in root.children
                if each.name in ("TIER", "LINGUISTIC_TYPE", "LOCALE", "LANGUAGE")
            ]
            self._editor.add_after(earlier[-1], start_tag("CONSTRAINT", {"STEREOTYPE": ASSOCIATION}, "/>"))
