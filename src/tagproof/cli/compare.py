"""`tagproof compare`: two annotations of one text."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tagproof.cli import options
from tagproof.cli.console import print_json, print_lines, say, table
from tagproof.cli.corpora import read_annotations, require_project_for, require_tags
from tagproof.cli.failures import UsageError
from tagproof.corpus import Layer
from tagproof.shares import percent

if TYPE_CHECKING:
    from tagproof.analysis.agreement import Comparison, Misalignment, Position
    from tagproof.analysis.annotations import Compared, Side

_ROWS_SHOWN = 10
_WORDS_SHOWN = 6


def compare(
    first: Annotated[Path, Argument(metavar="A", help="A tagged file, folder or project.")],
    second: Annotated[Path, Argument(metavar="B", help="Another annotation of the same text.")],
    as_json: options.AsJson = False,
    everything: Annotated[
        bool, Option("--all", help="List every difference, not only the first ten.")
    ] = False,
    layers: options.Layers = None,
    document: options.DocumentName = None,
    column: options.Column = None,
    word_column: options.WordColumn = None,
    format: options.Format = None,
    encoding: options.Encoding = None,
) -> None:
    """Measure how far two annotators agree.

    Tokens are aligned first. Those that differ between the texts are reported, and left out of the figures.
    Between projects, or files with statuses, the figures are about the tokens that both people decided.
    """
    from tagproof.analysis.agreement import NotComparable
    from tagproof.analysis.annotations import choose_layers, compare_annotations, with_first_layer

    if str(first) == str(second) == "-":
        raise UsageError("Only one of the two texts can come from standard input. Name a file for the other.")
    require_project_for(document, [first, second])
    sides = [
        read_annotations([path], column, format, encoding, document, layers, word_column=word_column)
        for path in (first, second)
    ]
    for path, documents in zip((first, second), sides, strict=True):
        if layers is None or not documents:
            require_tags([path], documents)
    chosen: list[Layer] = []
    if layers is not None:
        chosen = sides[0][0].layers
        sides[1] = [choose_layers(with_first_layer(each, chosen), chosen) for each in sides[1]]
    try:
        compared = compare_annotations(sides[0], sides[1], chosen)
    except NotComparable as error:
        raise NotComparable(f"{first} and {second}: {error}") from None
    if not compared.same_tagset:
        say("Warning: the two texts seem to use different tagsets. Check their tag columns (--column).")
    named = dict(zip((layer.name for layer in chosen), compared.by_layer, strict=False))
    if as_json:
        print_json(_as_json(compared, named))
    else:
        print_lines(_report(compared, named, None if everything else _ROWS_SHOWN))


def _as_json(compared: "Compared", layers: dict[str, "Comparison"]) -> dict[str, object]:
    found = {
        **_layer_json(compared.comparison),
        "basis": compared.basis,
        "documents_first": _documents(compared.first),
        "documents_second": _documents(compared.second),
        "unpaired_first": compared.first.unpaired,
        "unpaired_second": compared.second.unpaired,
        "misalignments": [
            {
                "kind": at.kind,
                "first": _position(at.first, words=at.first_words),
                "second": _position(at.second, words=at.second_words),
            }
            for at in compared.comparison.misalignments
        ],
    }
    if layers:
        found["layers"] = {name: _layer_json(each) for name, each in layers.items()}
        together = [name for name, each in layers.items() if each.compared]
        found["all_layers"] = {**_layer_json(compared.all_layers), "layers": together}
    return found


def _position(position: "Position", **more: object) -> dict[str, object]:
    return {"sentence": position[0] + 1, "token": position[1] + 1, **more}


def _layer_json(comparison: "Comparison") -> dict[str, object]:
    return {
        **vars(comparison.figures()),
        **({} if comparison.compared else {"agreement": None, "kappa": None}),
        "confusions": [
            {"first": tag, "second": other, "count": count} for tag, other, count in comparison.confusions
        ],
        "disagreements": [
            {
                "word": at.word,
                "first": _position(at.first, tag=at.first_tag),
                "second": _position(at.second, tag=at.second_tag),
            }
            for at in comparison.disagreements
        ],
    }


def _documents(side: "Side") -> list[dict[str, object]]:
    return [{"name": each.name, "sentences": len(each.sentences)} for each in side.compared]


def _figure_rows(columns: Sequence["Comparison"], by_decisions: bool) -> list[list[str]]:
    def counts(title: str, name: str, always: bool = True) -> list[list[str]]:
        numbers = [getattr(each, name) for each in columns]
        return [[title, *(f"{number:,}" for number in numbers)]] if always or any(numbers) else []

    return [
        ["Agreement", *(percent(each.agreement, 2) if each.compared else "-" for each in columns)],
        ["Cohen's kappa", *(f"{each.kappa:.4f}" if each.compared else "-" for each in columns)],
        *counts("Tokens compared", "compared"),
        *counts("  that came from a file", "from_file", always=False),
        ["Disagreements", *(f"{len(each.disagreements):,}" for each in columns)],
        *counts("Not decided by both", "undecided", always=by_decisions),
        *counts("  decided before the project was copied", "shared", always=False),
        *counts("  copied through a file", "copied", always=False),
        *counts("Untagged in A or B", "untagged"),
        *counts("Not aligned in A", "unaligned_first"),
        *counts("Not aligned in B", "unaligned_second"),
    ]


def _report(compared: "Compared", layers: dict[str, "Comparison"], most: int | None) -> Iterator[str]:
    columns = {**layers, "all layers": compared.all_layers} if len(layers) > 1 else {"": compared.comparison}
    figures = _figure_rows(list(columns.values()), compared.basis == "decided")
    header = [["", *columns]] if len(layers) > 1 else []
    yield from (*table(header + figures, "<" + ">" * len(columns)), "", compared.basis.explanation)
    unpaired = [["A", name] for name in compared.first.unpaired] + [
        ["B", name] for name in compared.second.unpaired
    ]
    yield from _section("Documents that the other lacks", ["In", "Name"], unpaired, "<<", most)
    for name, comparison in (layers if len(layers) > 1 else columns).items():
        yield from _layer_sections(comparison, name and f" in {name}", most)
    misalignments = compared.comparison.misalignments
    differences = [[_place(at.first), _place(at.second), *_describe(at)] for at in misalignments]
    title = "Differences between the texts"
    yield from _section(title, ["In A", "In B", "Kind", "A", "B"], differences, "<<<<<", most)


def _layer_sections(comparison: "Comparison", where: str, most: int | None) -> Iterator[str]:
    confusions = [[tag, other, f"{count:,}"] for tag, other, count in comparison.confusions]
    yield from _section(f"Confusions{where}", ["A", "B", "Tokens"], confusions, "<<>", most)
    disagreements = [
        [_place(at.first), _place(at.second), at.word, at.first_tag, at.second_tag]
        for at in comparison.disagreements
    ]
    title = f"Disagreements{where} (sentence:token)"
    yield from _section(title, ["In A", "In B", "Word", "A", "B"], disagreements, "<<<<<", most)


def _section(
    title: str, header: list[str], rows: list[list[str]], alignment: str, most: int | None
) -> Iterator[str]:
    if rows:
        yield from ("", title, *table([header, *rows[:most]], alignment))
    if most is not None and len(rows) > most:
        yield f"… and {len(rows) - most:,} more (--all lists them)"


def _place(position: "Position") -> str:
    return f"{position[0] + 1}:{position[1] + 1}"


def _describe(difference: "Misalignment") -> list[str]:
    from tagproof.analysis.agreement import Difference

    sides = [_excerpt(difference.first_words), _excerpt(difference.second_words)]
    if difference.kind is Difference.SENTENCE_BREAK:
        continuing = int(difference.first[1] == 0)
        sides[continuing] = f"… {sides[continuing]}"
    return [difference.kind, *sides]


def _excerpt(words: Sequence[str]) -> str:
    rest = f" … ({len(words):,} tokens)" if len(words) > _WORDS_SHOWN else ""
    return " | ".join(words[:_WORDS_SHOWN]) + rest
