"""`tagproof evaluate`: how well a model tags text that it has not seen."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tagproof.cli import options
from tagproof.cli.console import counted, prepare_kernels, print_json, print_lines, progress_bar, table, warn
from tagproof.cli.corpora import read_entries, read_tokens, require_project_for
from tagproof.cli.encoders import fetched
from tagproof.cli.failures import UsageError
from tagproof.progress import part
from tagproof.shares import percent
from tagproof.tagging.settings import DEFAULT_PRESET, Recipe

if TYPE_CHECKING:
    from tagproof.analysis.evaluation import CurvePoint, Evaluation, Figure

_USUAL_FOLDS = 10
_NOTABLE_REPEATS = 0.05  # Of the tokens. Any real text repeats some greetings and headings.


def evaluate(
    corpora: options.Corpora,
    test: Annotated[
        Path | None, Option("--test", metavar="FILE", help="Train on all of CORPUS, and score this file.")
    ] = None,
    folds: Annotated[
        int | None,
        Option("--folds", metavar="N", help="Score each of N contiguous parts in turn. 10 if not given."),
    ] = None,
    preset: options.Preset = DEFAULT_PRESET,
    dictionary: options.Dictionaries = None,
    integration: options.Integration = "good-turing",
    order: options.Order = None,
    second_order_emissions: options.SecondOrderEmissions = None,
    lexical_states: options.LexicalStates = None,
    splitting: options.Splitting = "pseudo",
    learning_curve: Annotated[
        bool,
        Option("--learning-curve/--no-learning-curve", help="Also train on 1,000, 2,000, 5,000... tokens."),
    ] = True,
    confusions: Annotated[
        int, Option("--confusions", metavar="N", min=0, help="How many of the commonest confusions to list.")
    ] = 10,
    as_json: options.AsJson = False,
    document: options.DocumentName = None,
    layers: options.Layers = None,
    encoder: options.Encoder = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Measure accuracy, the worth of the quotients, and the learning curve.

    In JSON, shares and accuracies run from 0 to 1.
    """
    recipe = Recipe(preset, integration, order, second_order_emissions, lexical_states, splitting)
    if test is not None and folds is not None:
        raise UsageError("Give --test or --folds, not both: with a test file there is only one fold.")
    if folds is not None and folds < 2:
        raise UsageError(f"--folds must be 2 or more, not {folds}.")
    require_project_for(document, corpora)
    tokens, found = read_tokens(corpora, column, format, encoding, document, layers, word_column=word_column)
    sentences, held_out = list(tokens), None
    if test is not None:
        tokens, tested = read_tokens([test], column, format, encoding, None, layers, word_column=word_column)
        held_out = list(tokens)
        if [layer.name for layer in tested[1:]] != [layer.name for layer in found[1:]]:
            raise UsageError(
                f"{test}: its layers are not those of the corpus. Name the tags first in --layers."
            )
    entries = read_entries(dictionary, found)

    choice = fetched(encoder)
    prepare_kernels()
    with progress_bar("Evaluating") as progress:
        from tagproof.analysis import evaluation

        scoring = part(progress, 0, 0.5 if learning_curve else 1)
        if held_out is None:
            result = evaluation.cross_validate(
                sentences,
                recipe,
                folds or _USUAL_FOLDS,
                layers=found,
                dictionary=entries,
                encoder=choice,
                progress=scoring,
            )
        else:
            result = evaluation.evaluate(
                sentences,
                held_out,
                recipe,
                layers=found,
                dictionary=entries,
                encoder=choice,
                progress=scoring,
            )
        curve = []
        if learning_curve:
            curve = evaluation.learning_curve(
                sentences,
                recipe,
                test=held_out,
                layers=found,
                dictionary=entries,
                encoder=choice,
                progress=part(progress, 0.5, 1),
            )
    if _has_notable_repeats(result):
        share = percent(result.repeated_tokens / result.tokens)
        cause = f"{share} of the scored tokens are in sentences that repeat training ones"
        warn(str(test or corpora[0]), [f"{cause}, so the accuracy is higher than new text would give."])
    if as_json:
        print_json(_as_json(preset, result, curve, confusions))
    else:
        print_lines(_as_text(preset, result, curve, confusions))


def _has_notable_repeats(result: "Evaluation") -> bool:
    return result.repeated_tokens >= _NOTABLE_REPEATS * result.tokens


def _accuracies(result: "Evaluation") -> dict[str, float | None]:
    fields: dict[str, float | None] = {}
    for prefix, figure in (("", result.overall), ("known_", result.known), ("unknown_", result.unknown)):
        fields[f"{prefix}accuracy"] = figure.mean if figure else None
        fields[f"{prefix}deviation"] = figure.deviation if figure else None
    return {
        **fields,
        "unknown_share": result.unknown_share,
        "effort": result.effort,
        "repeated_tokens": result.repeated_tokens,
        "accuracy_without_repeats": result.without_repeats,
    }


def _layers_as_json(result: "Evaluation", confusions: int) -> dict[str, object]:
    if not result.layers:
        return {}
    return {
        "layers": {name: _figures(layer, confusions) for name, layer in result.layers.items()},
        "all_layers": result.all_layers and _figures(result.all_layers, 0),
    }


def _figures(result: "Evaluation", confusions: int) -> dict[str, object]:
    return {
        "tokens": result.tokens,
        **_accuracies(result),
        "hidden_errors": result.hidden_errors,
        "reliability": [asdict(row) for row in result.reliability],
        "confusions": [asdict(confusion) for confusion in result.confusions[:confusions]],
    }


def _as_json(
    preset: str, result: "Evaluation", curve: Sequence["CurvePoint"], confusions: int
) -> dict[str, object]:
    return {
        "preset": preset,
        "folds": result.folds,
        **_figures(result, confusions),
        **_layers_as_json(result, confusions),
        "learning_curve": [_point_as_json(point) for point in curve],
    }


def _point_as_json(point: "CurvePoint") -> dict[str, object]:
    fields = {"training_tokens": point.training_tokens, **_accuracies(point.evaluation)}
    layers = {name: _accuracies(layer) for name, layer in point.evaluation.layers.items()}
    return {**fields, **({"layers": layers} if layers else {})}


def _percent(share: float | None) -> str:
    return "-" if share is None else percent(share, 2)


def _mean(figure: "Figure | None") -> str:
    return _percent(figure.mean if figure else None)


def _layers_as_text(result: "Evaluation") -> Iterator[str]:
    rows = [["Layer", "Tokens", "Accuracy", "Known", "Unknown", "Effort"]]
    for name, figures in [*result.layers.items(), ("All layers", result.all_layers)]:
        if figures:
            accuracies = map(_mean, (figures.overall, figures.known, figures.unknown))
            rows.append([name, f"{figures.tokens:,}", *accuracies, _percent(figures.effort)])
    yield from table(rows, "<>>>>>")
    yield from ("", f"The figures below are for {next(iter(result.layers))}.", "")


def _as_text(
    preset: str, result: "Evaluation", curve: Sequence["CurvePoint"], confusions: int
) -> Iterator[str]:
    folds = f" in {result.folds} contiguous folds" if result.folds > 1 else ""
    yield f"Preset {preset}, scored on {counted(result.tokens, 'token')}{folds}"
    yield ""
    if len(result.layers) > 1:
        yield from _layers_as_text(result)
    rows = [["", "Tokens", "Accuracy", "Deviation" if result.folds > 1 else ""]]
    for name, share, figure in (
        ("Overall", 1.0, result.overall),
        ("Known words", 1 - result.unknown_share, result.known),
        ("Unknown words", result.unknown_share, result.unknown),
    ):
        deviation = f"± {100 * figure.deviation:.2f}" if figure and figure.deviation is not None else ""
        rows.append([name, _percent(share), _mean(figure), deviation])
    yield from table(rows, "<>>>")
    yield ""
    if _has_notable_repeats(result):
        rest = (
            "There are no others."
            if result.without_repeats is None
            else f"Accuracy without them: {_percent(result.without_repeats)}."
        )
        yield f"In sentences that repeat training ones: {counted(result.repeated_tokens, 'token')}. {rest}"
    yield f"Effort: check {percent(result.effort)} of the tokens, least certain first, to have 99% right."
    hidden = percent(result.hidden_errors)
    yield f"Errors that no threshold shows (quotient above 10,000): {hidden} of all errors."
    yield ""
    rows = [["Threshold", "Reliable", "Their accuracy", "Accuracy of the rest"]]
    for row in result.reliability:
        shares = row.reliable_share, row.reliable_accuracy, row.rest_accuracy
        rows.append([f"{row.threshold:,}", *map(_percent, shares)])
    yield from table(rows, ">>>>")
    if shown := result.confusions[:confusions]:
        errors = sum(confusion.count for confusion in result.confusions)
        rows = [["Given", "Predicted", "Times", "Of all errors"]]
        rows += [[one.given, one.predicted, f"{one.count:,}", _percent(one.count / errors)] for one in shown]
        yield ""
        yield from table(rows, "<<>>")
    if curve:
        rows = [["Training tokens", "Overall", "Known", "Unknown", "Unknown words", "Effort"]]
        for point in curve:
            figures = point.evaluation
            accuracies = map(_mean, (figures.overall, figures.known, figures.unknown))
            size = f"{point.training_tokens:,}"
            rows.append([size, *accuracies, _percent(figures.unknown_share), _percent(figures.effort)])
        yield ""
        yield from table(rows, ">>>>>>")
