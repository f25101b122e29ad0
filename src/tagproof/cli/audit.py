"""`tagproof audit`: the tags of a corpus that are most likely wrong."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tagproof.cli import options
from tagproof.cli.console import counted, is_file, prepare_kernels, print_lines, progress_bar, report
from tagproof.cli.corpora import is_project, read_annotations, require_project_for, require_tags
from tagproof.cli.encoders import fetched
from tagproof.cli.failures import UsageError
from tagproof.corpus import Layer, Sentence
from tagproof.corpus.layer import parse_layer_names
from tagproof.errors import FormatError
from tagproof.progress import Progress, part

if TYPE_CHECKING:
    from tagproof.analysis.audit import Suspect
    from tagproof.tagging.encoder.encoder import Encoder

_COLUMNS = ("sentence", "token", "word", "given", "proposed", "score")
_EXPLAINING = ("document", "context", "reasons", "conflicts")
_CONTEXT = 5


def audit(
    corpora: options.Corpora,
    limit: Annotated[
        int | None, Option("--limit", metavar="N", min=0, help="Print only the N most suspect tokens.")
    ] = None,
    explain: Annotated[
        bool, Option("--explain", help="Add the document, the context, the reasons and conflicting tokens.")
    ] = False,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="Write a table for spreadsheets: .xlsx, .csv or .tsv."),
    ] = None,
    layers: options.Layers = None,
    encoder: options.Encoder = None,
    document: options.DocumentName = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """List the tags that are most likely wrong.

    Prints a tab-separated table, the most suspect first. Sentences count from 1 through the whole corpus.
    """
    from tagproof.formats.tables.spreadsheets import tab_separated, write_table

    if output and (is_project(output) or output.resolve() in {path.resolve() for path in corpora}):
        raise UsageError(f"{output}: the table would replace a project or the corpus. Choose another name.")
    require_project_for(document, corpora)
    read = read_annotations(corpora, column, format, encoding, document, layers, word_column, offered=True)
    if layers is None or not read:
        require_tags(corpora, read)
    sentences = [sentence for each in read for sentence in each.sentences]
    homes = [f"{each.name}, sentence {at}" for each in read for at in range(1, len(each.sentences) + 1)]
    opened = _opened(encoder)
    prepare_kernels()
    with progress_bar("Auditing") as progress:
        from tagproof.analysis.audit import audit as find_suspects

        if layers is None:
            further = dict.fromkeys(name for one in sentences for name in one.layers or ())
            others = {name: [one.values(name) for one in sentences] for name in further}
            pairs = [list(zip(one.words, one.tags, strict=True)) for one in sentences]
            found = find_suspects(pairs, progress, limit, others, opened)
            suspects = [("", each) for each in found]
        else:
            names = parse_layer_names(layers)
            suspects = _in_layers(str(corpora[0]), sentences, read[0].layers, names, progress, limit, opened)
    header = [*_COLUMNS, *(["layer"] if layers else ()), *(_EXPLAINING if explain else ())]
    to_file = is_file(output)
    rows: list[list[str | int | float]] = []
    for layer, suspect in suspects:
        score = round(suspect.score, 4) if to_file else f"{suspect.score:.4f}"
        rows.append(
            [suspect.sentence + 1, suspect.token + 1, suspect.word, suspect.given, suspect.proposed, score]
        )
        if layers:
            rows[-1].append(layer)
        if explain:
            rows[-1] += [
                homes[suspect.sentence],
                _in_context(sentences[suspect.sentence].words, suspect.token),
                " ".join(suspect.reasons),
                " ".join(f"{sentence + 1}:{token + 1}" for sentence, token in suspect.conflicts),
            ]
    if output and to_file:
        write_table(output, header, rows)
    else:
        print_lines(map(tab_separated, [header, *rows]))
    report(f"{counted(len(suspects), 'suspect value' if layers else 'suspect tag')}.")


def _opened(name: str | None) -> "Encoder | None":
    if (choice := fetched(name)) is None:
        return None
    from tagproof.tagging.encoder.encoder import open_encoder

    return open_encoder(choice)


def _in_layers(
    source: str,
    sentences: list[Sentence],
    layers: list[Layer],
    names: list[str],
    progress: Progress,
    limit: int | None,
    encoder: "Encoder | None",
) -> list[tuple[str, "Suspect"]]:
    """The suspects of the named layers in one ranking, each with its layer's name."""
    from tagproof.analysis.layer_audit import audit_layer

    asked = [(number, layer.name) for number, layer in enumerate(layers) if layer.name in names]
    for number, name in asked:
        if not any(any(one.values(name) if number else one.tags) for one in sentences):
            raise FormatError(source, f"no token has a value for {name}. Leave it out of --layers.")
    found = []
    for step, (number, name) in enumerate(asked):
        share = part(progress, step / len(asked), (step + 1) / len(asked))
        found += [(name, each) for each in audit_layer(sentences, layers, number, share, limit, (), encoder)]
    return sorted(found, key=lambda pair: -pair[1].score)[:limit]


def _in_context(words: list[str], token: int) -> str:
    before, after = words[max(0, token - _CONTEXT) : token], words[token + 1 : token + 1 + _CONTEXT]
    return " ".join([*before, f"[{words[token]}]", *after])
