import json
from dataclasses import astuple

import pytest
from tagging.texts import SAMPLES, parse

from tagproof.analysis.evaluation import evaluate
from tagproof.tagging.settings import Recipe

TRAIN, TEST = SAMPLES / "short_story.txt", SAMPLES / "emails.txt"


@pytest.fixture
def command(tagproof):
    return lambda *arguments: astuple(tagproof("evaluate", *arguments))


def test_json_has_the_functions_figures(command):
    status, output, messages = command(TRAIN, "--test", TEST, "--preset", "tnt", "--order", 1, "--json")
    expected = evaluate(
        parse(TRAIN.read_text("utf-8")), parse(TEST.read_text("utf-8")), Recipe("tnt", order=1)
    )
    figures = json.loads(output)
    assert (status, messages) == (0, "")
    assert (figures["accuracy"], figures["deviation"]) == (expected.overall.mean, None)
    assert (figures["unknown_accuracy"], figures["effort"]) == (expected.unknown.mean, expected.effort)
    assert figures["learning_curve"][-1]["accuracy"] == figures["accuracy"]
    assert len(figures["confusions"]) == 10


def test_a_test_file_that_repeats_the_training_text_is_pointed_out(command, tmp_path):
    both = tmp_path / "both.txt"
    both.write_text(f"{TEST.read_text('utf-8')}\n{TRAIN.read_text('utf-8')}", "utf-8")
    options = "--preset", "tnt", "--no-learning-curve"
    fresh = json.loads(command(TRAIN, "--test", TEST, "--json", *options)[1])
    mixed = json.loads(command(TRAIN, "--test", both, "--json", *options)[1])
    assert mixed["repeated_tokens"] == mixed["tokens"] - fresh["tokens"]
    assert mixed["accuracy_without_repeats"] == fresh["accuracy"] < mixed["accuracy"]
    status, output, messages = command(TRAIN, "--test", both, *options)
    assert status == 0
    assert f"Accuracy without them: {fresh['accuracy']:.2%}" in output
    assert "both.txt" in messages and "repeat training ones" in messages


def test_the_report_covers_ten_folds_by_default(command):
    status, output, _ = command(SAMPLES, "--preset", "hmm")
    assert status == 0
    for words in (
        "10 contiguous folds",
        "Unknown words",
        "±",
        "Effort",
        "10,000",
        "Predicted",
        "Training tokens",
    ):
        assert words in output


def test_parts_can_be_left_out(command):
    _, output, _ = command(TRAIN, "--folds", 3, "--no-learning-curve", "--confusions", 0)
    assert "3 contiguous folds" in output
    assert "Predicted" not in output
    assert "Training tokens" not in output


def test_a_dictionary_raises_the_accuracy(command, tmp_path):
    entries = {token for sentence in parse(TEST.read_text("utf-8")) for token in sentence}
    (tmp_path / "words").write_text("".join(f"{word}\t{tag}\n" for word, tag in sorted(entries)), "utf-8")
    plain, helped = (
        json.loads(command(TRAIN, "--test", TEST, "--json", *more)[1])["accuracy"]
        for more in ([], ["--dictionary", tmp_path / "words", "--integration", "add-one"])
    )
    assert helped > plain + 0.1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--test", TEST, "--folds", 3], "not both"),
        (["--folds", 0], "2 or more"),
        (["--folds", 5000], "fewer folds"),
        (["--preset", "best"], "no preset"),
        (["--test", "absent.tt"], "absent.tt"),
    ],
)
def test_failures_name_their_cause(command, arguments, cause):
    status, output, messages = command(TRAIN, *arguments)
    assert status != 0
    assert output == ""
    assert cause in messages
