"""An encoder's files, its pieces, its arithmetic and its cache."""

import itertools
import json
import math
import shutil
from pathlib import Path

import numpy as np
import pytest
from encoder import tiny
from safetensors.numpy import load_file, save_file

from tagproof.errors import Cancelled, EncoderError
from tagproof.tagging.encoder import choice
from tagproof.tagging.encoder.encoder import fetch_encoder, open_encoder
from tagproof.tagging.encoder.network import Network
from tagproof.tagging.encoder.vectors import compressed, expanded

SENTENCES = tiny.words_of(tiny.tagged()[:30])


@pytest.fixture
def folder(tiny_encoder, tmp_path):
    return shutil.copytree(tiny_encoder, tmp_path / "own")


def plain_forward(folder, pieces):
    """BERT as its paper has it. Returns the state after each layer."""
    weights = {
        name.removeprefix("bert."): value for name, value in load_file(folder / "model.safetensors").items()
    }

    def dense(values, name):
        return values @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]

    def normalised(values, name):
        centred = values - values.mean(axis=1, keepdims=True)
        return (
            centred / centred.std(axis=1, keepdims=True) * weights[f"{name}.weight"] + weights[f"{name}.bias"]
        )

    tables = (weights[f"embeddings.{name}_embeddings.weight"] for name in ("word", "position", "token_type"))
    state = sum(table[rows] for table, rows in zip(tables, (pieces, range(len(pieces)), 0), strict=True))
    states = [normalised(state, "embeddings.LayerNorm")]
    for layer in (f"encoder.layer.{number}" for number in range(tiny.LAYERS)):
        query, key, value = (
            dense(states[-1], f"{layer}.attention.self.{part}").reshape(len(pieces), 2, -1).swapaxes(0, 1)
            for part in ("query", "key", "value")
        )
        attention = np.exp(query @ key.swapaxes(1, 2) / math.sqrt(tiny.WIDTH / 2))
        mixed = (
            (attention / attention.sum(axis=2, keepdims=True) @ value).swapaxes(0, 1).reshape(len(pieces), -1)
        )
        state = normalised(
            states[-1] + dense(mixed, f"{layer}.attention.output.dense"),
            f"{layer}.attention.output.LayerNorm",
        )
        inner = dense(state, f"{layer}.intermediate.dense")
        inner = inner * (1 + np.vectorize(math.erf)(inner / math.sqrt(2))) / 2
        states.append(normalised(state + dense(inner, f"{layer}.output.dense"), f"{layer}.output.LayerNorm"))
    return states


@pytest.mark.parametrize(("quantised", "tolerance"), [(False, 1e-4), (True, 0.1)])
def test_the_graph_computes_bert(tiny_encoder, quantised, tolerance):
    network, short, long = Network(tiny_encoder, quantised), [2, 9, 17, 3], [2, 5, 6, 7, 8, 9, 3]
    for tap, states in zip(network.taps, network.states([short, long]), strict=True):
        for own, pieces in zip(states, (short, long), strict=True):
            assert np.abs(own[: len(pieces)] - plain_forward(tiny_encoder, pieces)[tap]).max() < tolerance


def test_a_sentences_vectors_do_not_depend_on_its_company(tiny_encoder):
    network = Network(tiny_encoder)
    for words, together in zip(SENTENCES, network.encode(SENTENCES), strict=True):
        assert np.abs(network.encode([words])[0].astype(int) - together).mean() < 0.1


def test_compression_keeps_small_and_large_values():
    values = np.array([0.05, -0.3, 1, -20], np.float32)
    restored = expanded(compressed(values))
    assert restored / restored[2] == pytest.approx(values, rel=0.1)


def test_every_word_of_a_long_or_odd_sentence_gets_its_own_vector(tiny_encoder):
    network = Network(tiny_encoder)
    words = ["the", "market", "\u200d", "[SEP]", "x" * 99, "\ud800", "a b", "."] * 40
    windows = list(network.splitter.windows(words))
    assert max(len(each.pieces) for each in windows) <= tiny.POSITIONS
    assert sum(len(each.bounds) - 1 for each in windows) == len(words)
    assert network.splitter.pieces("[SEP]") != [3]
    vectors = expanded(network.encode([words])[0])
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    assert (vectors[::8] @ vectors[0]).min() > (vectors[1::8] @ vectors[0]).max()


def test_older_and_sharded_files_give_the_same_vectors(tiny_encoder, folder):
    weights = load_file(folder / "model.safetensors")
    renamed = [
        (name.replace("Norm.weight", "Norm.gamma").replace("Norm.bias", "Norm.beta"), value)
        for name, value in weights.items()
    ]
    for shard in (1, 2):
        save_file(dict(renamed[shard - 1 :: 2]), folder / f"model-0000{shard}-of-00002.safetensors")
    pieces = json.loads((folder / "tokenizer.json").read_text(encoding="utf-8"))["model"]["vocab"]
    (folder / "vocab.txt").write_text("\n".join(sorted(pieces, key=pieces.get)), encoding="utf-8")
    (folder / "tokenizer_config.json").write_text('{"do_lower_case": false}')
    for name in ("model.safetensors", "tokenizer.json"):
        (folder / name).unlink()
    words = [["The", "market", "opens"]]
    assert np.array_equal(Network(folder).encode(words)[0], Network(tiny_encoder).encode(words)[0])


def edit_config(folder, **changes):
    (folder / "config.json").write_text(
        json.dumps(json.loads((folder / "config.json").read_text()) | changes)
    )


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda folder: (folder / "config.json").unlink(), "no config.json"),
        (lambda folder: (folder / "config.json").write_text("[1"), "cannot be read"),
        (lambda folder: edit_config(folder, model_type="gpt2"), "gpt2"),
        (lambda folder: edit_config(folder, num_hidden_layers=12), "lack encoder.layer.3"),
        (lambda folder: edit_config(folder, num_attention_heads=5), "do not belong together"),
        (lambda folder: (folder / "model.safetensors").rename(folder / "pytorch_model.bin"), "pickle"),
        (lambda folder: (folder / "model.safetensors").write_bytes(b"half"), "damaged"),
        (lambda folder: (folder / "tokenizer.json").unlink(), "no tokenizer.json"),
        (lambda folder: (folder / "tokenizer.json").write_text("{}"), "tokenizer cannot be read"),
    ],
)
def test_a_folder_without_a_supported_model_is_refused(folder, spoil, cause):
    spoil(folder)
    with pytest.raises(EncoderError, match=cause):
        fetch_encoder(folder).network()


def test_a_changed_folder_is_another_encoder(folder):
    chosen = fetch_encoder(folder).choice
    tiny.build(folder, seed=1)
    with pytest.raises(EncoderError, match=r"has changed\. Put it back"):
        open_encoder(chosen)


def test_a_network_keeps_no_file_open(folder):
    """Windows could then neither delete the folder nor move it."""
    network = Network(folder)
    expected = network.encode(SENTENCES[:1])[0]
    if (mapped := Path("/proc/self/maps")).exists():
        assert str(folder) not in mapped.read_text()
    moved = folder.rename(folder.with_name("moved"))
    with pytest.raises(EncoderError, match="Fetch the encoder again"):
        network.encode(SENTENCES[:1])
    moved.rename(folder)
    assert np.array_equal(network.encode(SENTENCES[:1])[0], expected)


def test_clearing_waits_a_little_for_a_file_in_use(tiny_encoder, monkeypatch):
    fetch_encoder(tiny_encoder).vectors(SENTENCES)
    unlink, refusals = Path.unlink, iter(range(3))

    def as_on_windows(path, **options):
        if next(refusals, None) is not None:
            raise PermissionError(13, "In use")
        unlink(path, **options)

    monkeypatch.setattr(Path, "unlink", as_on_windows)
    choice.clear_folder(choice.vectors_folder())
    assert not choice.vectors_folder().exists()
    fetch_encoder(tiny_encoder).vectors(SENTENCES)
    refusals = itertools.count()
    monkeypatch.setattr(choice, "_PATIENCE", 0.05)
    with pytest.raises(EncoderError, match=r"cannot be emptied \(In use\)"):
        choice.clear_folder(choice.vectors_folder())


def test_a_missing_library_is_named(tiny_encoder, monkeypatch):
    monkeypatch.setattr(choice, "_LIBRARIES", ("numpy", "absent_runtime"))
    with pytest.raises(EncoderError, match="need absent_runtime"):
        fetch_encoder(tiny_encoder)


def test_a_sentence_is_encoded_once_even_if_the_work_is_cancelled(tiny_encoder, monkeypatch):
    encoder, encoded, encode = fetch_encoder(tiny_encoder), [], Network.encode
    monkeypatch.setattr(
        Network, "encode", lambda self, some: encoded.extend(map(tuple, some)) or encode(self, some)
    )
    sentences = tiny.words_of(tiny.tagged()[:150])

    def stop_midway(share):
        if share > 0.4:
            raise Cancelled

    with pytest.raises(Cancelled):
        encoder.vectors(sentences, stop_midway)
    assert 0 < len(encoder.uncached(sentences)) < len(sentences)
    assert np.array_equal(
        encoder.vectors(sentences * 2)[: sum(map(len, sentences))], encoder.vectors(sentences)
    )
    assert sorted(encoded) == sorted(set(map(tuple, sentences)))


@pytest.mark.parametrize("place", [0, 0.3, 0.6, 0.95, None])
def test_a_damaged_or_missing_cache_is_made_again(tiny_encoder, place):
    encoder = fetch_encoder(tiny_encoder)
    expected, (file,) = encoder.vectors(SENTENCES), choice.vectors_folder().iterdir()
    if place is None:
        choice.clear_folder(choice.vectors_folder())
    else:
        with file.open("r+b") as stream:
            stream.seek(int(place * file.stat().st_size))
            stream.write(b"\xff" * 3_000)
    assert np.abs(encoder.vectors(SENTENCES).astype(int) - expected).mean() < 0.1
    encoder.vectors(SENTENCES)
    assert encoder.uncached(SENTENCES) == [] and encoder.cache.trouble is None


def test_vectors_that_the_disk_refuses_stay_in_memory(tiny_encoder):
    choice.vectors_folder().parent.mkdir()
    choice.vectors_folder().write_text("in the way")
    encoder = fetch_encoder(tiny_encoder)
    assert len(encoder.vectors(SENTENCES)) == sum(map(len, SENTENCES))
    assert "cannot be saved" in encoder.cache.trouble and encoder.uncached(SENTENCES) == []
