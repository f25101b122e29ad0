"""TnT columns: a word, tabs and a tag on each line, with %% comments."""

import re
from collections.abc import Sequence

from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import BOM, PADDING, SPACES
from tagproof.formats.base.parsed import Parsed, Source, Unreadable, shown
from tagproof.formats.base.plain_lines import plain_lines
from tagproof.formats.base.revision import tag_runs
from tagproof.formats.base.tag_column import exceeds
from tagproof.formats.columns.token_lines import ColumnCodec, Line
from tagproof.wording import phrase

_TABS = re.compile(r"(\t(?:[ \t]*\t)?)")


def is_comment(line: str) -> bool:
    """A token that begins with %% is written with a space before it and a tab after it."""
    line = line.lstrip(BOM)
    return line.lstrip(PADDING).startswith("%%") and not (line.startswith(" ") and "\t" in line)


def is_metadata(line: str) -> bool:
    """A line such as `# sent_id = 1`. Any other # is a word."""
    return line[0] == "#" and "\t" not in line and re.match(r"# ?[\w. ]+ = ", line) is not None


class Tnt(ColumnCodec):
    spreads_alternatives = True
    has_plain_lines = True

    def kind(self, line: str) -> Line | None:
        return Line.OTHER if ("%%" in line and is_comment(line)) or is_metadata(line) else None

    def delimiter(self, lines: list[str]) -> str:
        return " " if exceeds(lines, lambda line: "\t" not in line and " " in line.strip(), 0.5) else "\t"

    def separator(self, delimiter: str) -> re.Pattern[str]:
        return SPACES if delimiter == " " else _TABS

    def check_row(self, line: str, cells: list[str], width: int, tag: int) -> None:
        if len(cells) < width:
            if line.lstrip(BOM + " ").startswith("\t"):
                raise Unreadable(
                    phrase("{line} has no word before it. Add the word or remove the line.", line=shown(line))
                )
            if " " in cells[0] and "\t" not in line:
                raise Unreadable(
                    phrase(
                        "{line} has a space where other lines have a tab. Put a tab before "
                        "the tag, or after the word if it has no tag.",
                        line=shown(line),
                    )
                )
        elif len(cells) > width == 2 and tag == 1 and ("\t" not in line or not _is_number(cells[2])):
            raise Unreadable(
                phrase(
                    "{line} has {count} columns where other lines have 2. Leave one word and "
                    "one tag, with a tab between them.",
                    line=shown(line),
                    count=len(cells),
                )
            )

    def retag(self, source: Source, parsed: Parsed, tags: Sequence[str | None], output: Output) -> Content:
        """Plain lines are written anew in bulk, unless one without a tag may have a tab or a _ to keep."""
        is_plain = parsed.is_plain and (parsed.options.column, parsed.options.delimiter) == ("2", "\t")
        if is_plain and "\r" not in source.text and (all(tags) or "\t" not in source.text):
            return plain_lines(source.text, parsed, tag_runs(tags, output.progress))
        return super().retag(source, parsed, tags, output)

    def guard(self, line: str) -> str:
        if is_comment(line):
            return " " + line.lstrip(PADDING) + ("" if "\t" in line else "\t")
        return line

    def extras(self, output: Output) -> Extras:
        return output.extras.spelled("\t", "\t")

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        extras = self.extras(output)

        def write(_: int, sentence: Sentence) -> str:
            words, tags = sentence.words, sentence.tags
            if extras:
                rows = zip(words, [tag or "_" for tag in tags], *extras.columns(sentence), strict=True)
                lines = list(map("\t".join, rows))
            else:
                lines = [
                    f"{word}\t{tag}" if tag else f"{word}\t" if " " in word else word
                    for word, tag in zip(words, tags, strict=True)
                ]
            text = "\n".join(lines)
            return ("\n".join(map(self.guard, lines)) if "%%" in text else text) + "\n\n"

        return output.each(sentences, write)


def _is_number(cell: str) -> bool:
    """TnT itself adds probabilities after the tags of some tokens only."""
    return re.fullmatch(r"[\d.]+(e[-+]?\d+)?|inf", cell.strip()) is not None
