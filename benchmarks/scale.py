"""The window on Brown once and nine times over, and the commands on Brown, beside another checkout.

python benchmarks/scale.py [--against CHECKOUT] [window] [commands]

Run it on an idle machine with a screen, real or virtual. Each checkout's window is driven by its own driver.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from reference_data import corpus_path
from responsiveness import ROWS, cell, write_texts

COPIES = (1, 9)
WINDOW_ROWS = ("key", "stall", "memory", "import", "export", "close")
REPEATS = 3
BYTECODE = Path(tempfile.gettempdir()) / "tagproof-bytecode"


def run(checkout, folder, *arguments):
    settings = {"PYTHONPATH": checkout / "src", "TAGPROOF_CONFIG": folder, "TAGPROOF_BACKUPS": folder}
    # With bytecode, as in any installation.
    settings |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": BYTECODE}
    return subprocess.check_output([sys.executable, *arguments], env=os.environ | settings)


def window_figures(checkout, copies):
    """Each copy of Brown is a document, of which the first half is checked."""
    with tempfile.TemporaryDirectory() as name:
        texts = Path(name) / "texts"
        tokens = write_texts(texts, 1, 1) * copies
        for number in range(1, copies):
            shutil.copy(texts / "000.tt", texts / f"{number:03}.tt")
        return tokens, json.loads(run(checkout, name, checkout / "benchmarks" / "window_driver.py", name))


def window_rows(checkouts):
    for copies in COPIES:
        sizes, figures = zip(*(window_figures(each, copies) for each in checkouts), strict=True)
        for name in WINDOW_ROWS:
            yield f"{ROWS[name]}, {sizes[0]:,} tokens", *(cell(name, each[name]) for each in figures)


def command_rows(checkouts):
    """The best of a few runs, which the checkouts take in turns."""
    with tempfile.TemporaryDirectory() as name:
        folder, (train, test) = Path(name), (corpus_path(f"brown/{part}.tt") for part in ("train", "test"))
        lines = (train.read_text("utf-8") + test.read_text("utf-8")).splitlines()
        (words := folder / "words.tt").write_text(
            "".join(f"{line.split(chr(9))[0]}\n" for line in lines), "utf-8"
        )

        def seconds(at, *arguments):
            start = time.perf_counter()
            run(
                checkouts[at],
                name,
                "-m",
                "tagproof",
                *(str(each).format(folder / str(at)) for each in arguments),
            )
            return time.perf_counter() - start

        def best(*arguments):
            runs = [[seconds(at, *arguments) for at in range(len(checkouts))] for _ in range(REPEATS)]
            return [f"{min(each):.2f} s" for each in zip(*runs, strict=True)]

        def accuracy(at):
            output = run(checkouts[at], name, "-m", "tagproof", "tag", folder / str(at), test).decode()
            pairs = zip(output.split()[1::2], test.read_text("utf-8").split()[1::2], strict=True)
            right = [own == given for own, given in pairs]
            return f"{100 * sum(right) / len(right):.2f}%"

        for preset in ("hmm", "stacked"):
            yield f"`train`, `{preset}`", *best("train", train, "--preset", preset, "-o", "{}")
            yield f"`tag --quotients`, `{preset}`", *best("tag", "{}", words, "--quotients", "-o", "{}.tt")
            yield f"Accuracy on the test file, `{preset}`", *map(accuracy, range(len(checkouts)))


def main():
    sections = {"window": window_rows, "commands": command_rows}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sections", nargs="*", default=sections, help=", ".join(sections))
    parser.add_argument("--against", type=Path, metavar="CHECKOUT", help="such as a worktree of a release")
    asked = parser.parse_args()
    checkouts = [Path(__file__).resolve().parents[1], *([asked.against.resolve()] if asked.against else [])]
    for each in checkouts:
        run(each, tempfile.gettempdir(), "-m", "tagproof.tagging.warm_up")
    print(f"| Measure | {' | '.join(each.name for each in checkouts)} |\n|---|{'--:|' * len(checkouts)}")
    for section in asked.sections:
        for row in sections[section](checkouts):
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
