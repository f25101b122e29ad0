"""Gathers the licences of what a bundle holds: wheels, conda's packages and Debian's libraries."""

import json
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from importlib.metadata import distributions
from pathlib import Path
from typing import NamedTuple

_TEXTS = Path(__file__).parent / "licences"
_QT_NOTICES = Path(__file__).parents[1] / "build/qt-notices"  # scripts/bundle fetches them.
_NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
_QT = ("pyside6_essentials", "shiboken6")
_QT_TERMS = "what is compiled into Qt, as Debian lists it for the version in each file's name"
_INTRODUCTION = """\
Tagproof is bundled with the packages below. Each has its licence in the folder of its name.

Qt and PySide6 are used under the LGPL, version 3, and psycopg too. They are unchanged, and their makers
publish the source of these versions. Qt's libraries are separate files, which you may replace. Tagproof's
own source is in the folder `tagproof` among the program's files. The texts that Debian's notices refer to
are in `common`.

"""


class Package(NamedTuple):
    name: str
    version: str
    terms: str
    notices: list[Path]


def _wheels(sources: set[Path]) -> Iterator[Package]:
    for wheel in distributions():
        files = [Path(wheel.locate_file(file)) for file in wheel.files or []]
        if wheel.name == "tagproof" or sources.isdisjoint(files):
            continue
        notices = [
            file
            for file in files
            if _NOTICE.search(file.name) or file.parent.name == "licenses"
            if file.suffix not in (".py", ".pyc", ".pyi") and file.is_file()
        ]
        terms = wheel.metadata.get("License-Expression") or wheel.metadata.get("License") or ""
        if wheel.name.lower().replace("-", "_") in _QT:
            notices += _TEXTS.glob("*GPL-3.0.txt")
        elif not notices and "Apache" in terms + str(wheel.metadata.get_all("Classifier")):
            notices = [_TEXTS / "Apache-2.0.txt"]
        notices += _TEXTS.glob(f"{wheel.name}/*")  # Of libraries inside the wheel, which it leaves out.
        yield Package(wheel.name, wheel.version, terms.partition("\n")[0][:80], notices)


def _conda_packages(sources: set[Path]) -> Iterator[Package]:
    prefix = Path(sys.prefix)
    for path in (prefix / "conda-meta").glob("*.json"):
        record = json.loads(path.read_text(encoding="utf-8"))
        if any(prefix / file in sources for file in record["files"] if "site-packages" not in file):
            texts = Path(record["extracted_package_dir"], "info/licenses").rglob("*")
            notices = list(filter(Path.is_file, texts)) or list(_TEXTS.glob(f"{record['name']}.txt"))
            yield Package(record["name"], record["version"], record.get("license", ""), notices)


def _owners(found: str) -> set[str]:
    """From lines such as `a:amd64, b: /path`. Those about a diversion have other words before the path."""
    lists = re.findall(r"^(\S+(?:, \S+)*): /", found, re.MULTILINE)
    return {name.partition(":")[0] for names in lists for name in names.split(", ")}


def _debian_packages(sources: set[Path]) -> Iterator[Package]:
    def query(*arguments: str) -> str:
        return subprocess.run(["dpkg-query", *arguments], capture_output=True, text=True, check=True).stdout

    libraries = [
        path.resolve() for path in sources if path.is_relative_to("/usr/lib") or path.is_relative_to("/lib")
    ]
    owners = query("--search", *(f"*/{path.parent.name}/{path.name}" for path in libraries))
    for name in _owners(owners):
        version = query("--show", "--showformat=${Version} ", name).split()[0]
        yield Package(name, version, "", [Path("/usr/share/doc", name, "copyright")])


def gather(sources: Iterable[str], folder: Path) -> None:
    """Fills a folder with the licences of the packages that the sources belong to. Fails if one has none."""
    paths = {Path(source) for source in sources}
    packages = [*_wheels(paths), *_conda_packages(paths)]
    if notices := sorted(_QT_NOTICES.glob("*.txt")):
        packages.append(Package("Qt-third-party", "", _QT_TERMS, notices))
    shutil.rmtree(folder, ignore_errors=True)
    if sys.platform == "linux":
        packages += _debian_packages(paths)
        shutil.copytree("/usr/share/common-licenses", folder / "common")
    if lacking := [package.name for package in packages if not package.notices]:
        raise SystemExit(f"No licence was found for {', '.join(lacking)}. Add it to installers/licences.")
    for package in packages:
        (home := folder / package.name).mkdir(parents=True, exist_ok=True)
        for number, notice in enumerate(package.notices):
            taken = (home / notice.name).exists()
            shutil.copyfile(notice, home / (f"{number}-{notice.name}" if taken else notice.name))
    lines = sorted((f"{each.name} {each.version}  {each.terms}".strip() for each in packages), key=str.lower)
    (folder / "README.txt").write_text(_INTRODUCTION + "\n".join(lines) + "\n", encoding="utf-8")
