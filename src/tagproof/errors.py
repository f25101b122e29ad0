"""Failures that a user can understand and mend. Each message names the cause and the remedy."""

from tagproof.wording import joined, phrase

_USUAL_REASONS = {
    str(reason): reason
    for reason in (
        phrase("Permission denied"),
        phrase("Access is denied"),
        phrase("Operation not permitted"),
        phrase("No such file or directory"),
        phrase("File exists"),
        phrase("Is a directory"),
        phrase("Not a directory"),
        phrase("File name too long"),
        phrase("Read-only file system"),
        phrase("No space left on device"),
        phrase("Disk quota exceeded"),
        phrase("Input/output error"),
        phrase("Invalid argument"),
        phrase("syntax error", "in XML"),
        phrase("no element found", "in XML"),
        phrase("not well-formed (invalid token)", "in XML"),
        phrase("unclosed token", "in XML"),
        phrase("mismatched tag", "in XML"),
        phrase("duplicate attribute", "in XML"),
        phrase("junk after document element", "in XML"),
        phrase("undefined entity", "in XML"),
        phrase("unbound prefix", "in XML"),
    )
}


def reason_of(failure: OSError | str) -> str:
    """What the system or the XML parser says, as a phrase if it is one of their usual messages."""
    text = failure if isinstance(failure, str) else failure.strerror or str(failure)
    return _USUAL_REASONS.get(text, text)


class TagproofError(Exception):
    """Base of every expected failure; its text is fit to show as it is."""


class FormatError(TagproofError):
    """A file cannot be read or written."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        place = file if line is None else phrase("{file}, line {line}", file=file, line=line)
        super().__init__(joined(": ", (place, cause)))
        self.file = file
        self.cause = cause
        self.line = line


class EncodingError(FormatError):
    """A file's bytes cannot be read as text. The message suggests naming the encoding."""


class ModelError(TagproofError):
    """A model cannot be trained, changed or loaded."""


class EncoderError(ModelError):
    """A pretrained encoder cannot be fetched or run."""


class ProjectError(TagproofError):
    """A project cannot be opened or saved."""


class ProjectInUse(ProjectError):
    """Another program is changing the project. It can still be read."""


class ProjectDamaged(ProjectError):
    """The project file is corrupt. A backup can replace it."""


class EditRefused(TagproofError):
    """An edit was not made, and nothing changed."""


class ServerError(TagproofError):
    """A team's server refused something. Trying again will not help until somebody acts."""


class Offline(ServerError):
    """The team's server cannot be reached just now. That is normal, and a later sync makes up for it."""


class PasswordNeeded(ServerError):
    """The team's server wants a password, or another one."""


class Cancelled(TagproofError):
    """Raised by a progress callback to stop the work that called it."""

    def __init__(self) -> None:
        super().__init__(phrase("Cancelled."))
