"""Drives the real window on small and large Brown projects, half checked, and times what a user feels.

Run it on an idle machine with a screen, real or virtual. Each project gets processes of its own.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from reference_data import CORPORA, corpus_path

SHAPES = {"small-500": (10, 500), "small-1": (10, 1), "large-500": (1, 500), "large-1": (1, 1)}
TREEBANKS = {"Latin": "la_perseus", "EWT": "en_ewt"}
ROWS = {
    "key": "Key press to saved, learned, re-tagged and repainted",
    "slider": "Slider step",
    "scroll": "Scroll step",
    "next": "Next flagged token",
    "stall": "Longest stall during background work",
    "launch": "Launch to usable text",
    "import": "Import",
    "export": "Export",
    "close": "Closing during background work",
    "memory": "Peak memory",
}


# The real command, which prints the time once it has painted the text. Its imports stay in their order.
_LAUNCH = """
import os, sys, threading, time
from tagproof.cli import main

def watch():
    while not hasattr(view := sys.modules.get("tagproof.gui.text.view"), "TextView"):
        time.sleep(0.02)
    paint = view.TextView.paintEvent

    def report(self, event):
        paint(self, event)
        print(time.time(), flush=True)
        os._exit(0)

    view.TextView.paintEvent = report

threading.Thread(target=watch).start()
main()
"""


def write_texts(folder, divisor, documents):
    sentences = CORPORA["Brown"].train() + CORPORA["Brown"].test()
    sentences = sentences[: len(sentences) // divisor]
    ends = np.cumsum(list(map(len, sentences)))
    half = ends.searchsorted(ends[-1] // 2)
    blocks = [
        "".join(f"{word}\t{tag}\n" if number < half else f"{word}\n" for word, tag in sentence) + "\n"
        for number, sentence in enumerate(sentences)
    ]
    folder.mkdir()
    for number, part in enumerate(np.array_split(np.arange(len(blocks)), documents)):
        (folder / f"{number:03}.tt").write_text("".join(blocks[at] for at in part), encoding="utf-8")
    return int(ends[-1])


def measure(divisor, documents):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tokens = write_texts(folder / "texts", divisor, documents)
        environment = os.environ | {"TAGPROOF_CONFIG": name, "TAGPROOF_BACKUPS": name}

        def run(*arguments):
            return json.loads(subprocess.check_output([sys.executable, *arguments], env=environment))

        figures = run(Path(__file__).with_name("window_driver.py"), name)
        launches = [-time.time() + run("-c", _LAUNCH, folder / "brown.tagproof") for _ in range(3)]
        figures["launch"] = float(np.median(launches))
        return f"{tokens:,} in {documents}", figures


def cell(name, value):
    if isinstance(value, list):
        return "{:.1f} / {:.1f} ms".format(*1000 * np.percentile(value, [50, 95]))
    return {"memory": f"{value:,.0f} MB", "stall": f"{1000 * value:.0f} ms"}.get(name, f"{value:.2f} s")


def measure_layers(treebank, layers):
    files = [corpus_path(f"ud/{treebank}-ud-{part}.conllu") for part in ("train", "test")]
    with tempfile.TemporaryDirectory() as name:
        command = [
            sys.executable,
            Path(__file__).with_name("layer_driver.py"),
            Path(name) / "layers.tagproof",
        ]
        environment = os.environ | {"TAGPROOF_CONFIG": name, "TAGPROOF_BACKUPS": name}
        return json.loads(subprocess.check_output([*command, *files, layers], env=environment))


def compare_layers(names):
    print("| Treebank | One layer | Three layers | Ratio | In the window's processor time | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in names:
        one, three = (measure_layers(TREEBANKS[name], layers) for layers in ("upos", "upos,feats,lemma"))
        ratios = [f"{np.median(three[kind]) / np.median(one[kind]):.2f}" for kind in ("key", "processor")]
        memory = f"{one['memory']:,.0f} / {cell('memory', three['memory'])}"
        print(
            "|", " | ".join([name, cell("key", one["key"]), cell("key", three["key"]), *ratios, memory]), "|"
        )


def measure_encoder(run):
    """With an empty cache of vectors, which is removed afterwards."""
    from tagproof.tagging.encoder.encoder import fetch_encoder
    from tagproof.tagging.encoder.fetching import local_folder

    encoder = local_folder(fetch_encoder("default").choice)
    with tempfile.TemporaryDirectory() as name:
        tokens = write_texts(Path(name) / "texts", *SHAPES["large-500"]) if run == "memory" else None
        folders = dict.fromkeys(("TAGPROOF_CONFIG", "TAGPROOF_BACKUPS", "TAGPROOF_ENCODERS"), name)
        command = [sys.executable, Path(__file__).with_name("encoder_driver.py"), run, name, encoder]
        figures = json.loads(subprocess.check_output(command, env=os.environ | folders))
    if tokens:
        peak = cell("memory", figures["memory"])
        print(f"Peak memory for {tokens:,} tokens, with the real network loaded and stand-in vectors: {peak}")
        return
    print("| Encoder | Key press | Ratio of medians |\n|---|--:|--:|")
    for state, seconds in figures.items():
        print(
            f"| {state} | {cell('key', seconds)} | {np.median(seconds) / np.median(figures['without']):.2f} |"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", default=SHAPES, help=", ".join(SHAPES))
    parser.add_argument(
        "--layers", nargs="*", choices=TREEBANKS, help="compare three layers with one instead"
    )
    parser.add_argument("--encoder", choices=("keys", "memory"), help="measure the default encoder instead")
    arguments = parser.parse_args()
    if arguments.encoder:
        measure_encoder(arguments.encoder)
        return
    if arguments.layers is not None:
        compare_layers(arguments.layers or TREEBANKS)
        return
    columns = dict(measure(*SHAPES[shape]) for shape in arguments.shapes)
    print(f"| Tokens in documents | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for name, title in ROWS.items():
        print(f"| {title} | {' | '.join(cell(name, each[name]) for each in columns.values())} |")


if __name__ == "__main__":
    main()
