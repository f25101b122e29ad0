"""Columns separated by spaces, as in the CoNLL-2000, 2002 and 2003 shared tasks."""

import re
from collections.abc import Sequence

from tagproof.corpus.sentence import Sentence
from tagproof.formats.base.codec import Content, Output
from tagproof.formats.base.extras import Extras
from tagproof.formats.base.lines import PADDING, SPACES
from tagproof.formats.base.parsed import Memo
from tagproof.formats.columns.token_lines import ColumnCodec, Line, uneven_row
from tagproof.wording import phrase


class Conll2000(ColumnCodec):
    other_lines = phrase("document marks")
    missing_tag = "_"

    def kind(self, line: str) -> Line | None:
        return Line.BOUNDARY if line.lstrip(PADDING).startswith("-DOCSTART-") else None

    def delimiter(self, lines: list[str]) -> str:
        return " "

    def separator(self, delimiter: str) -> re.Pattern[str]:
        return SPACES

    def check_row(self, line: str, cells: list[str], width: int, tag: int) -> None:
        if len(cells) != width:
            raise uneven_row(line, cells, width)

    def extras(self, output: Output) -> Extras:
        return output.extras.spelled(":", ",")

    def render(self, sentences: Sequence[Sentence], output: Output) -> Content:
        spelled = Memo(lambda cell: self.spell(cell, " ", output))
        extras = self.extras(output)

        def write(_: int, sentence: Sentence) -> str:
            tags = [tag or "_" for tag in sentence.tags]
            rows = zip(sentence.words, tags, *extras.columns(sentence), strict=True)
            return "".join([" ".join([spelled[cell] for cell in row]) + "\n" for row in rows]) + "\n"

        return output.each(sentences, write)
