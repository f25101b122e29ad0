"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tagproof.tagging.settings import PRESETS


def _expanded(paths: list[Path] | None) -> list[Path]:
    """Before the command runs, so that its checks see the real files."""
    from tagproof.formats.paths import expand_patterns

    return expand_patterns(paths or ())


Corpora = Annotated[
    list[Path],
    Argument(
        metavar="CORPUS...",
        help="Tagged files, folders or projects; - is standard input.",
        callback=_expanded,
    ),
]
Project = Annotated[Path, Argument(metavar="PROJECT", help="A .tagproof file.")]
InputFile = Annotated[Path, Argument(metavar="FILE", help="The file to read; - is standard input.")]
OutputFile = Annotated[
    Path | None, Option("--output", "-o", metavar="PATH", help="Write here instead of to standard output.")
]
AsJson = Annotated[bool, Option("--json", help="Print the figures as JSON.")]

Column = Annotated[
    str | None,
    Option("--column", metavar="upos|xpos|NAME|N", help="The column with the tags. Detected if not given."),
]
WordColumn = Annotated[
    str | None,
    Option("--word-column", metavar="NAME|N", help="The column with the words. Detected if not given."),
]
Layers = Annotated[
    str | None,
    Option("--layers", metavar="NAME,...", help="The layers, as in upos,feats,lemma. One, if not given."),
]
Format = Annotated[
    str | None, Option("--format", metavar="FORMAT", help="The input's format. Detected if not given.")
]
Encoding = Annotated[
    str | None, Option("--encoding", metavar="NAME", help="The input's encoding. Detected if not given.")
]
DocumentName = Annotated[
    str | None, Option("--document", metavar="NAME", help="Of a project, read only this document.")
]

Preset = Annotated[str, Option("--preset", metavar="NAME", help=f"The model: {', '.join(PRESETS)}.")]
Dictionaries = Annotated[
    list[Path] | None,
    Option(
        "--dictionary",
        metavar="FILE",
        help="Words with their possible tags. May be repeated.",
        callback=_expanded,
    ),
]
Integration = Annotated[
    str, Option("--integration", metavar="good-turing|add-one", help="How a dictionary joins the counts.")
]
Order = Annotated[
    int | None,
    Option("--order", metavar="1|2", help="Tags of context, instead of the preset's number."),
]
SecondOrderEmissions = Annotated[
    bool | None,
    Option(
        "--second-order-emissions/--first-order-emissions",
        help="Whether a word also depends on the tag before its own, instead of the preset's choice.",
        show_default=False,
    ),
]
LexicalStates = Annotated[
    int | None,
    Option("--lexical-states", metavar="K", help="How many words get a state of their own."),
]
Splitting = Annotated[
    str, Option("--splitting", metavar="pseudo|full", help="How far such a state departs from its tag.")
]
Encoder = Annotated[
    str | None,
    Option(
        "--encoder",
        metavar="NAME_OR_FOLDER",
        help="Add a pretrained encoder as evidence: default, quick, a name on Hugging Face, or a folder.",
    ),
]
