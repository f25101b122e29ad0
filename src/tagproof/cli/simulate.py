"""`tagproof simulate`: how much checking a corpus would take."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

from typer import Option

from tagproof.cli import options
from tagproof.cli.console import prepare_kernels, print_json, print_lines, progress_bar, table
from tagproof.cli.corpora import read_annotations, refuse_project, require_tags
from tagproof.cli.encoders import fetched
from tagproof.cli.failures import UsageError
from tagproof.corpus import Layer, LayerValues, Sentence
from tagproof.shares import percent
from tagproof.tagging.settings import DEFAULT_PRESET, Recipe


def simulate(
    corpora: options.Corpora,
    start_tokens: Annotated[
        int, Option("--start-tokens", metavar="N", min=0, help="Tokens that are checked at the outset.")
    ] = 2_000,
    max_tokens: Annotated[
        int | None, Option("--max-tokens", metavar="N", min=1, help="Use only the first N tokens.")
    ] = None,
    threshold: Annotated[
        float | None, Option("--threshold", metavar="Q", help="Check the tokens under this quotient.")
    ] = None,
    target: Annotated[
        float | None, Option("--target", metavar="A", help="Check until this accuracy, such as 0.99.")
    ] = None,
    reading_order: Annotated[
        bool, Option("--reading-order", help="Check in reading order, not least certain first.")
    ] = False,
    confirm: Annotated[bool, Option("--confirm", help="Confirm each sentence after its last flag.")] = False,
    draft: Annotated[
        Path | None,
        Option("--draft", metavar="FILE", help="Start from another program's tags for the same text."),
    ] = None,
    preset: options.Preset = DEFAULT_PRESET,
    as_json: options.AsJson = False,
    layers: options.Layers = None,
    encoder: options.Encoder = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Play an annotator who answers from a tagged corpus.

    The figures are for the text after the starting tokens.
    """
    from tagproof.project.core.threshold import DEFAULT_THRESHOLD
    from tagproof.project.review import simulation
    from tagproof.project.review.cursor import Order

    if threshold is not None and target is not None:
        raise UsageError("Give --threshold or --target, not both.")
    plan = simulation.Plan(
        start_tokens=start_tokens,
        max_tokens=max_tokens,
        threshold=DEFAULT_THRESHOLD if threshold is None else threshold,
        target=target,
        order=Order.READING if reading_order else Order.UNCERTAIN,
        confirm=confirm,
        recipe=Recipe(preset),
    )
    documents = read_annotations(corpora, column, format, encoding, layers=layers, word_column=word_column)
    require_tags(corpora, documents)
    if layers is not None:
        plan = replace(plan, layers=documents[0].layers)
    gold = [_without_statuses(one) for each in documents for one in each.sentences]
    drafted = None if draft is None else _read_draft(draft, column, plan.layers)
    plan = replace(plan, encoder=fetched(encoder))
    prepare_kernels()
    with progress_bar("Checking") as progress:
        outcome = simulation.simulate(gold, plan, progress, drafted)
    if as_json:
        print_json({key: value for key, value in asdict(outcome).items() if key != "layers" or value})
        return
    rows = [
        ("Tokens", f"{outcome.tokens:,}"),
        ("Checked", percent(outcome.checked_share, 2)),
        ("Right at the end", percent(outcome.final_accuracy, 2)),
        ("Estimated right", _estimate_text(outcome.estimated_accuracy)),
    ]
    if not outcome.layers:
        print_lines(table(rows, "<>"))
        return
    results = [
        (name, percent(each.final_accuracy, 2), _estimate_text(each.estimated_accuracy))
        for name, each in outcome.layers.items()
    ]
    titles, together = zip(*rows[2:], strict=True)
    print_lines([*table(rows[:2], "<>"), ""])
    print_lines(table([("Layer", *titles), *results, ("all layers", *together)], "<>>"))


def _estimate_text(estimate: float | None) -> str:
    return "too little evidence" if estimate is None else percent(estimate, 2, estimate=True)


def _without_statuses(sentence: Sentence) -> Sentence:
    layers = {name: LayerValues(each.values) for name, each in (sentence.layers or {}).items()}
    return Sentence(sentence.words, sentence.tags, layers=layers or None)


def _read_draft(path: Path, column: str | None, layers: Sequence[Layer]) -> list[Sentence]:
    """The file may be of another format than the corpus, so only the columns that it has are asked for."""
    from tagproof.analysis.annotations import Annotation, choose_layers
    from tagproof.formats import ReadOptions, read_bytes, read_document

    refuse_project(path)
    document = read_document(path)
    offered = {layer.name for layer in document.offered_layers} if layers else set()
    names = ",".join(layer.name for layer in layers if layer.name in offered)
    if names or column in document.columns:
        asked = ReadOptions(column=column if column in document.columns else None, layers=names or None)
        document = read_bytes(document.source, document.name, asked)
    require_tags([path], [document])
    if not names:
        return document.sentences
    own = [layers[0], *document.layers[1:]]  # Its tags are the first layer, whatever they are called there.
    return choose_layers(Annotation(document.name, document.sentences, layers=own), layers).sentences
