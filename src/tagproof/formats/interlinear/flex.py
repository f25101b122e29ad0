"""Interlinear texts from FieldWorks Language Explorer (.flextext), by word or by morpheme."""

from dataclasses import dataclass, field

from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.parsed import Parsed, Source, tidy
from tagproof.formats.base.xml_parsing import root_name
from tagproof.formats.interlinear.elements import Element, ElementEditor, read_elements, start_tag
from tagproof.formats.interlinear.tiers import (
    IDENTIFIER,
    TRANSLATION,
    Changes,
    ParsedTiers,
    TierCodec,
    asked_tags,
    asked_words,
    chosen_tier,
    first_named,
)
from tagproof.progress import Progress
from tagproof.wording import phrase

WORD, MORPH = "word", "morph"
_USUAL_TAGS = {WORD: "pos", MORPH: "msa"}
_LEVEL_NAMES = {"txt": WORD, "words": WORD, "morpheme": MORPH, "morphemes": MORPH}
_UNDECIDED = "<Not Sure>"  # What FLEx writes for a category that nobody has chosen.
_NOTE_NAMES = {"segnum": IDENTIFIER, "gls": TRANSLATION, "txt": "text"}


def is_flextext(source: Source) -> bool:
    return root_name(source.text) == "document" and "<interlinear-text" in source.text[:20_000]


@dataclass(kw_only=True)
class ParsedFlex(ParsedTiers):
    holders: list[Element | None] = field(default_factory=list)
    """Each token's <word> or <morph>. None for punctuation, and among morphemes for an unanalysed word."""
    languages: dict[tuple[str, str], str] = field(default_factory=dict)
    """The first language of each type of item, by the name of its parent and the type."""
    kinds: dict[str, dict[str, str]] = field(default_factory=dict)
    """The attributes for a new item of each tier."""
    analysis_language: str = "en"

    def items(self, holder: Element) -> dict[str, Element]:
        """The holder's items by tier. Those in a further language are named like gls-fr."""
        found: dict[str, Element] = {}
        for item in holder.all("item"):
            kind, language = item.get("type") or "item", item.get("lang")
            usual = self.languages.setdefault((holder.name, kind), language)
            found.setdefault(kind if language == usual else f"{kind}-{language}", item)
        return found


def _form(holder: Element, *kinds: str) -> str:
    items = (item for kind in kinds for item in holder.all("item") if item.get("type") == kind)
    return next((item.text for item in items if tidy(item.text)), "")


def _level(source: Source, words: list[Element]) -> str:
    if asked := asked_words(source):
        return chosen_tier(source, _LEVEL_NAMES.get(asked.lower(), asked), [WORD, MORPH], "--word-column")
    of_words = {item.get("type") for word in words for item in word.all("item")}
    of_morphs = {item.get("type") for word in words for item in word.all("morphemes", "morph", "item")}
    wanted = asked_tags(source) or ("pos" if "pos" in of_words else "msa")
    return MORPH if wanted.partition("-")[0] in of_morphs - of_words else WORD


def _add(parsed: ParsedFlex, form: str, holder: Element | None) -> None:
    items = parsed.items(holder) if holder else {}
    items.pop("txt", None)
    for name, item in items.items():
        parsed.kinds.setdefault(name, {"type": item.get("type"), "lang": item.get("lang")})
    parsed.add_token(
        form, {name: item.text for name, item in items.items() if item.text.strip() != _UNDECIDED}
    )
    parsed.holders.append(holder)


def _add_word(parsed: ParsedFlex, word: Element, level: str) -> None:
    first = len(parsed.words)
    morphs = [morph for morph in word.all("morphemes", "morph") if _form(morph, "txt", "cf")]
    form = _form(word, "txt") or "".join(_form(morph, "txt", "cf").strip("-=") for morph in morphs)
    if level == MORPH and morphs:
        for morph in morphs:
            _add(parsed, _form(morph, "txt", "cf"), morph)
        parsed.group_from(first, form)
    elif tidy(form):
        _add(parsed, form, word if level == WORD and word.children else None)
        for kind in ("txt", "gls", "msa") if morphs else ():
            joined = " ".join(tidy(_form(morph, kind)) or "?" for morph in morphs)
            parsed.shown_tiers.setdefault(f"{MORPH} {kind}", {})[first] = joined
    elif mark := _form(word, "punct"):
        _add(parsed, mark, None)


class Flex(TierCodec):
    program = "FLEx"
    is_xml = True

    def read(self, source: Source, progress: Progress) -> ParsedFlex:
        root = read_elements(source, progress)
        groups = root.all("interlinear-text", "paragraphs", "paragraph", "phrases")
        phrases = [each for group in groups for each in group.children]  # Some versions call them <word>.
        words = [word for each in phrases for word in each.all("words", "word")]
        if not words:
            raise source.error(
                phrase("is not a FLEx text with words. Open it in FLEx's Gloss tab and export it again.")
            )
        parsed, level = ParsedFlex(source.options), _level(source, words)
        unread = 0
        for each in phrases:
            for word in each.all("words", "word"):
                _add_word(parsed, word, level)
            if len(parsed.words) == parsed.starts[-1]:
                unread += bool(_form(each, "txt"))
                continue
            for name, item in parsed.items(each).items():
                parsed.add_note(_NOTE_NAMES.get(name, name), item.text)
            parsed.add_note("speaker", each.get("speaker"))
            parsed.end_sentence()
        languages = root.all("interlinear-text", "languages", "language")
        analysis = (each.get("lang") for each in languages if each.get("vernacular") != "true")
        parsed.analysis_language = parsed.languages.get((level, "gls")) or next(analysis, "en")
        usual = first_named(parsed.tiers, [_USUAL_TAGS[level], "pos"]) or _USUAL_TAGS[level]
        choices = list(dict.fromkeys([usual, *parsed.tiers]))
        parsed.settle(chosen_tier(source, asked_tags(source) or usual, choices, "--column"), level)
        if any(_form(morph, "msa") for word in words for morph in word.all("morphemes", "morph")):
            parsed.columns += [] if "msa" in parsed.columns else ["msa"]  # Choosing it chooses morphemes.
        _warn(parsed, unread)
        return parsed

    def write(self, source: Source, parsed: Parsed, changes: Changes, output: Output) -> Content:
        assert isinstance(parsed, ParsedFlex)
        editor = ElementEditor(source, output)
        for token, cells in changes.items():
            if (holder := parsed.holders[token]) is None:
                output.lose(
                    phrase("FLEx has no place for a value on punctuation or an unanalysed word"),
                    parsed.words[token],
                )
                continue
            items = parsed.items(holder)
            for name, value in cells.items():
                if name in items:
                    editor.set_content(items[name], editor.escaped(value))
                else:
                    kind = parsed.kinds.get(name, {"type": name, "lang": parsed.analysis_language})
                    editor.add_after(
                        holder.children[-1], f"{start_tag('item', kind)}{editor.escaped(value)}</item>"
                    )
        return editor.blocks()


def _warn(parsed: ParsedFlex, unread: int) -> None:
    if unread:
        parsed.warnings.append(
            phrase("Phrases that FLEx has not divided into words are not read: {unread:,}.", unread=unread)
        )
    tags = (parsed.items(holder).get(parsed.columns[0]) for holder in parsed.holders if holder)
    if guesses := sum(tag.get("analysisStatus").startswith("guess") for tag in tags if tag):
        parsed.warnings.append(
            phrase("Tags that FLEx only guessed are read like the others: {guesses:,}.", guesses=guesses)
        )
