"""`tagproof encoder`, and the fetching of the encoder that another command names."""

from typing import Annotated

from typer import Option

from tagproof.cli import options
from tagproof.cli.console import print_json, print_lines, progress_bar, say, table
from tagproof.tagging.encoder import choice
from tagproof.tagging.encoder.choice import EncoderChoice, megabytes


def fetched(name: str | None) -> EncoderChoice | None:
    """Downloads the encoder if this computer lacks it. None for no name, and for the name "none"."""
    if name is None or name.strip().lower() == "none":
        return None
    choice.require_libraries()
    from tagproof.tagging.encoder.encoder import open_encoder
    from tagproof.tagging.encoder.fetching import download, look_up

    offer = look_up(name)
    if offer.files:
        licence = offer.licence or "not stated"
        say(f"Downloading {offer.choice.name}: {megabytes(offer.size)}, licence {licence}.")
        with progress_bar("Downloading") as progress:
            download(offer, progress)
    open_encoder(offer.choice).network()  # So that nothing is begun with one that cannot run.
    return offer.choice


def encoder(
    fetch: Annotated[
        str | None, Option("--fetch", metavar="NAME[@REVISION]", help="Download this encoder for later use.")
    ] = None,
    clear_vectors: Annotated[bool, Option("--clear-vectors", help="Empty the cache of vectors.")] = False,
    clear_downloads: Annotated[
        bool, Option("--clear-downloads", help="Remove the downloaded encoders.")
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Show or clear the downloaded encoders and their cached vectors."""
    folders = {"downloads": choice.downloads_folder(), "vectors": choice.vectors_folder()}
    for folder, cleared in zip(folders.values(), (clear_downloads, clear_vectors), strict=True):
        if cleared:
            choice.clear_folder(folder)
    fetched(fetch)
    if reason := choice.why_unavailable():
        say(reason)
    sizes = {name: choice.folder_size(folder) for name, folder in folders.items()}
    if as_json:
        print_json({name: {"folder": str(folder), "bytes": sizes[name]} for name, folder in folders.items()})
    else:
        rows = [(name.capitalize(), megabytes(sizes[name]), str(folder)) for name, folder in folders.items()]
        print_lines(table(rows, "<><"))
