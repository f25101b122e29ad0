"""`tagproof train`: a model from tagged text."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from typer import Option

from tagproof.cli import options
from tagproof.cli.console import counted, prepare_kernels, print_lines, progress_bar, report, say
from tagproof.cli.corpora import is_project, read_entries, read_tokens, require_project_for
from tagproof.cli.encoders import fetched
from tagproof.cli.failures import UsageError
from tagproof.cli.models import is_tnt_model
from tagproof.tagging.settings import DEFAULT_PRESET, Recipe

_MOST_TAGS_NAMED = 12


def train(
    corpora: options.Corpora,
    output: Annotated[
        Path,
        Option(
            "--output", "-o", metavar="MODEL", help="The model to write. NAME.lex writes TnT's two files."
        ),
    ],
    preset: options.Preset = DEFAULT_PRESET,
    dictionary: options.Dictionaries = None,
    integration: options.Integration = "good-turing",
    order: options.Order = None,
    second_order_emissions: options.SecondOrderEmissions = None,
    lexical_states: options.LexicalStates = None,
    splitting: options.Splitting = "pseudo",
    show_lexicalised: Annotated[
        bool,
        Option("--show-lexicalised", "--show-lexicalized", help="Print the words with a state of their own."),
    ] = False,
    long: Annotated[bool, Option("--long", help="In NAME.123, spell out every n-gram.")] = False,
    document: options.DocumentName = None,
    layers: options.Layers = None,
    encoder: options.Encoder = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Train a model on tagged text."""
    from tagproof.formats.plain.examples import Examples

    recipe = Recipe(preset, integration, order, second_order_emissions, lexical_states, splitting)
    require_project_for(document, corpora)
    _check_output(output, [*corpora, *(dictionary or ())])
    if is_tnt_model(output):
        if recipe not in (Recipe(), Recipe("tnt")) or dictionary or encoder:
            say(f"Warning: {output}: TnT's files hold only counts, not the model's options or a dictionary.")
        recipe, dictionary, encoder = Recipe("tnt"), None, None
    elif long:
        raise UsageError("--long is a layout of TnT's model files. Write those with -o NAME.lex.")
    examples = Examples()
    sentences, found = read_tokens(corpora, column, format, encoding, document, layers, word_column, examples)
    if found[1:] and is_tnt_model(output):
        raise UsageError(
            f"{output}: TnT's files hold one layer. Give the model another ending, such as .model."
        )
    entries = read_entries(dictionary, found)
    tags = Counter(sentences.columns[1])
    del tags[None]
    _report_foreign_tags([entry for entry in entries if len(entry) == 2], tags)

    choice = fetched(encoder)
    prepare_kernels()
    with progress_bar("Training") as progress:
        from tagproof.formats.lexicons.tnt_model import write_tnt_model
        from tagproof.tagging.tagger import Tagger

        tagger = Tagger.train(
            sentences,
            **vars(recipe),
            layers=found or None,
            dictionary=entries,
            encoder=choice,
            progress=progress,
        )
        if is_tnt_model(output):
            write_tnt_model(output, *tagger.counts(), long=long)
        else:
            tagger.spacing = examples.to_bytes()
            tagger.save(output)
    if choice and not tagger.encoder_helps:
        say(f"Warning: {choice.title} adds little. It may not know the language, or the text is too short.")
    if show_lexicalised:
        print_lines(f"{word}\t{tag}" for word, tag in tagger.lexicalised)
        if not tagger.lexicalised:
            say("No word has a state of its own. Ask for some with --lexical-states or --preset lexicalized.")
    named = f", in the layers {', '.join(tagger.layers)}" if found[1:] else ""
    report(f"{output}: trained on {counted(tags.total(), 'token')} with {counted(len(tags), 'tag')}{named}.")


def _check_output(output: Path, inputs: Sequence[Path]) -> None:
    """Fails before the training, not after it."""
    if output.is_dir() or not output.parent.is_dir() or str(output) == "-":
        raise UsageError(f"{output}: a model cannot be written here. Name a file in a folder that exists.")
    if output.exists() and (is_project(output) or any(map(output.samefile, filter(Path.exists, inputs)))):
        raise UsageError(f"{output}: the model would overwrite your data. Choose another name for it.")


def _report_foreign_tags(entries: Sequence[tuple[str, str]], known: Counter[str | None]) -> None:
    foreign = Counter(tag for _, tag in entries if tag not in known)
    if foreign:
        named = [f"{tag} ({counted(count, 'word')})" for tag, count in foreign.most_common(_MOST_TAGS_NAMED)]
        say(
            f"Warning: the dictionary has {counted(len(foreign), 'tag')} that the corpus does not use: "
            f"{', '.join(named)}{', …' if len(foreign) > len(named) else ''}. "
            "Check that both follow one tagset."
        )
