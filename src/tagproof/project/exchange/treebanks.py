"""Fetches a Universal Dependencies treebank from GitHub."""

import json
import math
import re
import ssl
import time
from collections.abc import Iterable
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError
from urllib.parse import unquote, urlsplit
from urllib.request import Request, urlopen

from tagproof.errors import TagproofError
from tagproof.progress import Progress, part, silent
from tagproof.wording import phrase

GITHUB = "https://api.github.com"
TIMEOUT_SECONDS = 20.0
SIZE_LIMIT = 500_000_000

_DESCRIPTION_SIZE_LIMIT = 5_000_000
_BLOCK_SIZE = 64 * 1024
_NAME = re.compile(r"UD_[A-Za-z][A-Za-z_]*-[A-Za-z0-9]+")
# Large training sets come in parts, such as de_hdt-ud-train-a-1.conllu.
_TRAINING_FILE = re.compile(r".+-ud-train.*\.conllu")
_HELD_OUT_FILE = re.compile(r".+-ud-(dev|test).*\.conllu")
_WORD_FORM = re.compile(rb"^\d+\t([^\t]*)\t", re.MULTILINE)


@dataclass(frozen=True)
class Treebank:
    name: str
    licence: str
    files: tuple[str, ...]
    """The URLs of all its CoNLL-U files."""
    download_size: int = 0
    """The bytes that `download_treebank` will fetch, or 0 if unknown."""


def describe_treebank(name: str, base_url: str = GITHUB) -> Treebank:
    """Looks up a treebank's licence and files, without fetching its text."""
    name = name.strip()
    if not _NAME.fullmatch(name):
        raise TagproofError(
            phrase(
                "“{name}” is not a treebank's name. Write it as UD_Language-Treebank, such as UD_Wolof-WTB.",
                name=name,
            )
        )
    sizes = _list_repository(name, base_url)
    files = tuple(sorted(url for url in sizes if _file_name(url).endswith(".conllu")))
    wanted = _files_to_train_on(name, files)
    return Treebank(name, _fetch_licence(name, sizes), files, sum(sizes[url] for url in wanted))


def download_treebank(treebank: Treebank, progress: Progress = silent) -> list[tuple[str, bytes]]:
    """The name and content of its training, development and test files."""
    if treebank.download_size > SIZE_LIMIT:
        raise _too_large(treebank.name)
    urls = _files_to_train_on(treebank.name, treebank.files)
    downloaded = []
    allowance = SIZE_LIMIT
    for index, url in enumerate(urls):
        file_progress = part(progress, index / len(urls), (index + 1) / len(urls))
        content = _fetch(treebank.name, url, allowance, file_progress)
        if _words_are_withheld(content):
            raise TagproofError(
                phrase(
                    "{name} is published without its words, so it cannot train a tagger. "
                    "Choose another treebank.",
                    name=treebank.name,
                )
            )
        allowance -= len(content)
        downloaded.append((_file_name(url), content))
    progress(1.0)
    return downloaded


def _list_repository(name: str, base_url: str) -> dict[str, int]:
    """The size of each file at the top of the repository's default branch, by URL."""
    listing_url = f"{base_url.rstrip('/')}/repos/UniversalDependencies/{name}/contents"
    listing = _fetch(name, listing_url, _DESCRIPTION_SIZE_LIMIT)
    # urllib would also follow a file: URL, or leave HTTPS.
    scheme = urlsplit(base_url).scheme
    try:
        return {
            entry["download_url"]: int(entry["size"])
            for entry in json.loads(listing)
            if entry["type"] == "file" and urlsplit(entry["download_url"]).scheme == scheme
        }
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise TagproofError(
            phrase(
                "The answer about {name} is not a list of files. If this network has a "
                "sign-in page, sign in and try again.",
                name=name,
            )
        ) from error


def _fetch_licence(name: str, urls: Iterable[str]) -> str:
    for url in urls:
        if _file_name(url).lower() in ("license.txt", "license.md", "license"):
            return _fetch(name, url, _DESCRIPTION_SIZE_LIMIT).decode("utf-8-sig", "replace")
    return phrase(
        "{name} has no licence file. Read the terms in its repository's README before you use it.", name=name
    )


def _files_to_train_on(name: str, urls: tuple[str, ...]) -> list[str]:
    """All of them, since a small treebank keeps most of its text in the test file."""
    kinds = (_TRAINING_FILE, _HELD_OUT_FILE)
    if matching := [url for kind in kinds for url in urls if kind.fullmatch(_file_name(url))]:
        return matching
    raise TagproofError(phrase("{name} has not released any text yet. Choose another treebank.", name=name))


def _file_name(url: str) -> str:
    return unquote(urlsplit(url).path).rpartition("/")[2]


def _words_are_withheld(conllu: bytes) -> bool:
    """A treebank that may not pass on its source text has an underscore for each word."""
    forms = _WORD_FORM.findall(conllu[:_BLOCK_SIZE])
    return forms.count(b"_") > len(forms) / 2


def _fetch(name: str, url: str, size_limit: int, progress: Progress = silent) -> bytes:
    progress(0.0)
    content = bytearray()
    with _open(name, url) as response:
        announced_size = response.length or 0
        if announced_size > size_limit:
            raise _too_large(name)
        while block := _read_block(name, response):
            content += block
            if len(content) > size_limit:
                raise _too_large(name)
            progress(len(content) / announced_size if announced_size else 0.0)
    if len(content) < announced_size:
        raise _cut_short(name)
    return bytes(content)


def _read_block(name: str, response: HTTPResponse) -> bytes:
    try:
        # Unlike read, read1 does not wait for a full block, so Cancel works on a slow line.
        return response.read1(_BLOCK_SIZE)
    except (OSError, HTTPException) as error:
        raise _cut_short(name) from error


def _open(name: str, url: str) -> HTTPResponse:
    try:
        response: HTTPResponse = urlopen(
            Request(url, headers={"User-Agent": "Tagproof"}), timeout=TIMEOUT_SECONDS
        )
    except HTTPError as error:
        with error:
            raise TagproofError(_explain_refusal(name, error)) from error
    except (OSError, HTTPException) as error:
        if isinstance(getattr(error, "reason", None), ssl.SSLCertVerificationError):
            raise TagproofError(
                phrase(
                    "GitHub's certificate could not be verified. Check this computer's clock "
                    "and its certificates; on macOS, run Install Certificates.command in "
                    "Python's folder."
                )
            ) from error
        raise TagproofError(
            phrase("GitHub could not be reached; you may be offline. Check your connection and try again.")
        ) from error
    return response


def _explain_refusal(name: str, error: HTTPError) -> str:
    if error.code == HTTPStatus.NOT_FOUND:
        return phrase(
            "{name} was not found on GitHub. Check its name at universaldependencies.org.", name=name
        )
    wait = _seconds_to_wait(error)
    if wait is not None and error.code in (HTTPStatus.FORBIDDEN, HTTPStatus.TOO_MANY_REQUESTS):
        minutes = math.ceil(wait / 60)
        when = phrase("{minutes} minutes", minutes=minutes) if minutes > 1 else phrase("a minute")
        return phrase("GitHub has had too many requests from your network. Try again in {when}.", when=when)
    return phrase(
        "GitHub would not send {name} (HTTP status {code}). Try again later.", name=name, code=error.code
    )


def _seconds_to_wait(error: HTTPError) -> float | None:
    """How long a rate limit lasts, or None if the response shows no sign of one."""
    retry_after = error.headers.get("Retry-After", "")
    reset_time = error.headers.get("X-RateLimit-Reset", "")
    if retry_after.isdecimal():
        return int(retry_after)
    if error.headers.get("X-RateLimit-Remaining") == "0" and reset_time.isdecimal():
        return int(reset_time) - time.time()
    return 60 if error.code == HTTPStatus.TOO_MANY_REQUESTS else None


def _too_large(name: str) -> TagproofError:
    return TagproofError(
        phrase(
            "{name} is too large to download here. Choose a smaller treebank, or get one of "
            "its files from universaldependencies.org.",
            name=name,
        )
    )


def _cut_short(name: str) -> TagproofError:
    return TagproofError(
        phrase("The download of {name} was cut short. Check your connection and try again.", name=name)
    )


# Suggestions only: any name of this shape may be asked for.
KNOWN_TREEBANKS: tuple[str, ...] = (
    "UD_Afrikaans-AfriBooms",
    "UD_Akkadian-RIAO",
    "UD_Albanian-TSA",
    "UD_Amharic-ATT",
    "UD_Ancient_Greek-Perseus",
    "UD_Ancient_Greek-PROIEL",
    "UD_Ancient_Hebrew-PTNK",
    "UD_Arabic-PADT",
    "UD_Armenian-ArmTDP",
    "UD_Bambara-CRB",
    "UD_Basque-BDT",
    "UD_Belarusian-HSE",
    "UD_Bhojpuri-BHTB",
    "UD_Breton-KEB",
    "UD_Bulgarian-BTB",
    "UD_Cantonese-HK",
    "UD_Catalan-AnCora",
    "UD_Chinese-GSD",
    "UD_Chinese-GSDSimp",
    "UD_Chukchi-HSE",
    "UD_Classical_Chinese-Kyoto",
    "UD_Coptic-Scriptorium",
    "UD_Croatian-SET",
    "UD_Czech-CAC",
    "UD_Czech-FicTree",
    "UD_Danish-DDT",
    "UD_Dutch-Alpino",
    "UD_Dutch-LassySmall",
    "UD_English-EWT",
    "UD_English-GUM",
    "UD_English-LinES",
    "UD_Erzya-JR",
    "UD_Estonian-EDT",
    "UD_Faroese-FarPaHC",
    "UD_Finnish-FTB",
    "UD_Finnish-TDT",
    "UD_French-GSD",
    "UD_French-Sequoia",
    "UD_Galician-CTG",
    "UD_Galician-TreeGal",
    "UD_German-GSD",
    "UD_German-HDT",
    "UD_Gothic-PROIEL",
    "UD_Greek-GDT",
    "UD_Hebrew-HTB",
    "UD_Hebrew-IAHLTwiki",
    "UD_Hindi-HDTB",
    "UD_Hungarian-Szeged",
    "UD_Icelandic-IcePaHC",
    "UD_Icelandic-Modern",
    "UD_Indonesian-GSD",
    "UD_Irish-IDT",
    "UD_Italian-ISDT",
    "UD_Italian-VIT",
    "UD_Japanese-GSD",
    "UD_Javanese-CSUI",
    "UD_Kiche-IU",
    "UD_Komi_Zyrian-Lattice",
    "UD_Korean-GSD",
    "UD_Korean-Kaist",
    "UD_Latin-ITTB",
    "UD_Latin-Perseus",
    "UD_Latin-PROIEL",
    "UD_Latvian-LVTB",
    "UD_Lithuanian-ALKSNIS",
    "UD_Low_Saxon-LSDC",
    "UD_Maltese-MUDT",
    "UD_Manx-Cadhan",
    "UD_Marathi-UFAL",
    "UD_Naija-NSC",
    "UD_North_Sami-Giella",
    "UD_Norwegian-Bokmaal",
    "UD_Norwegian-Nynorsk",
    "UD_Old_Church_Slavonic-PROIEL",
    "UD_Old_East_Slavic-Birchbark",
    "UD_Persian-PerDT",
    "UD_Persian-Seraji",
    "UD_Polish-LFG",
    "UD_Polish-PDB",
    "UD_Portuguese-Bosque",
    "UD_Portuguese-GSD",
    "UD_Romanian-RRT",
    "UD_Russian-GSD",
    "UD_Russian-SynTagRus",
    "UD_Russian-Taiga",
    "UD_Sanskrit-Vedic",
    "UD_Scottish_Gaelic-ARCOSG",
    "UD_Serbian-SET",
    "UD_Slovak-SNK",
    "UD_Slovenian-SSJ",
    "UD_Spanish-AnCora",
    "UD_Spanish-GSD",
    "UD_Swedish-LinES",
    "UD_Swedish-Talbanken",
    "UD_Tagalog-TRG",
    "UD_Tamil-TTB",
    "UD_Telugu-MTG",
    "UD_Thai-PUD",
    "UD_Turkish-BOUN",
    "UD_Turkish-IMST",
    "UD_Ukrainian-IU",
    "UD_Urdu-UDTB",
    "UD_Uyghur-UDT",
    "UD_Vietnamese-VTB",
    "UD_Welsh-CCG",
    "UD_Wolof-WTB",
    "UD_Xibe-XDT",
    "UD_Yoruba-YTB",
)
