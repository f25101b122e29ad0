"""`tagproof team assign`, `blind`, `reveal`, `disputes` and `agreement`. None of them needs a server."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tagproof.cli import options
from tagproof.cli.console import counted, print_json, print_lines, progress_bar, say, table
from tagproof.cli.failures import UsageError
from tagproof.cli.workspaces import opened
from tagproof.shares import percent
from tagproof.wording import for_a_shell

if TYPE_CHECKING:
    from tagproof.project.core.workspace import Workspace

_DISPUTE_FIELDS = ("place", "word", "layer", "judgements")
_People = Annotated[list[str] | None, Argument(metavar="[NAME...]", show_default=False)]
_Documents = Annotated[
    list[str] | None, Option("--document", metavar="NAME", help="Only this document. May be repeated.")
]


def assign(
    project: options.Project,
    people: _People = None,
    documents: _Documents = None,
    nobody: Annotated[
        bool, Option("--nobody", help="Take the documents back from whoever has them.")
    ] = False,
) -> None:
    """Give documents to a person, whose review then deals them first. Lists who has which.

    Without --document, the unfinished documents that nobody has are shared out evenly among the people.
    """
    from tagproof.project.team import assignments

    people = people or []
    if (nobody and people) or (documents and len(people) + nobody != 1):
        raise UsageError("A document goes to one person. Give one name, or --nobody.")
    with opened(project, read_only=not (people or nobody)) as workspace:
        rows = [workspace.document_named(name) for name in documents or ()]
        strangers = _strangers(workspace, people)
        if rows or nobody:
            assignments.assign(workspace, rows or workspace.documents(), None if nobody else people[0])
        elif people:
            assignments.share_out(workspace, people)
        listed = assignments.assignments(workspace)
        if people or nobody:
            _advise(workspace, strangers)
    cells = [
        (
            each.document.name,
            each.person or "",
            f"{each.tokens:,}",
            percent(each.decided / (each.tokens or 1)),
        )
        for each in listed
    ]
    print_lines(table([("Document", "Assigned to", "Tokens", "Decided"), *cells], "<<>>"))


def blind(
    project: options.Project,
    people: _People = None,
    share: Annotated[float, Option("--share", metavar="PERCENT", help="How much of the text.")] = 10,
    readers: Annotated[int, Option("--readers", metavar="N", help="How many people get each passage.")] = 2,
    name: Annotated[str, Option("--round", metavar="NAME", help="What to call the round.")] = "",
    documents: _Documents = None,
    seed: Annotated[int | None, Option("--seed", metavar="N", help="Makes the draw repeatable.")] = None,
) -> None:
    """Have passages annotated by several people who do not see each other's answers. Lists the rounds."""
    from tagproof.project.team import rounds

    with opened(project, read_only=not people) as workspace:
        if people:
            rows = [workspace.document_named(each) for each in dict.fromkeys(documents or ())]
            strangers = _strangers(workspace, people)
            rounds.start_round(workspace, people, share / 100, readers, name, rows, seed)
            _advise(workspace, strangers)
        _print_rounds(workspace)


def reveal(
    project: options.Project,
    name: Annotated[str | None, Argument(metavar="[ROUND]", help="Needed if several are blind.")] = None,
) -> None:
    """End a blind round, for good: its answers are exchanged, and where they differ they are disputes."""
    from tagproof.project.core.plan import PLAN
    from tagproof.project.team import rounds

    with opened(project) as workspace:
        hidden = list(workspace.settings[PLAN].open_rounds)
        if name is None and len(hidden) != 1:
            raise UsageError(f"Name the round: {', '.join(hidden)}." if hidden else "No round is blind.")
        rounds.reveal(workspace, hidden[0] if name is None else name)
        _advise(workspace, [])
        _print_rounds(workspace)


def disputes(project: options.Project, as_json: options.AsJson = False) -> None:
    """List the tokens on which people differ, with each judgement. They are settled in the window."""
    from tagproof.project.query.search import place_name
    from tagproof.project.team.adjudication import dispute_at, sides_text
    from tagproof.project.team.disputes import disputed_keys

    with opened(project, read_only=True) as workspace:
        tokens = workspace.tokens
        found = [
            (place_name(workspace, tokens, index), tokens.word_at(index), layer.name, sides)
            for index in tokens.find_all(disputed_keys(workspace))[0].tolist()
            for at, layer in enumerate(workspace.layers)
            if (sides := dispute_at(workspace, int(tokens.key[index]), at)[1])
        ]
    if as_json:
        print_json([dict(zip(_DISPUTE_FIELDS, (*head, dict(sides)), strict=True)) for *head, sides in found])
    elif found:
        cells = [(place, word, layer, sides_text(sides)) for place, word, layer, sides in found]
        print_lines(table([[each.capitalize() for each in _DISPUTE_FIELDS], *cells], "<<<<"))


def agreement(
    project: options.Project,
    name: Annotated[str | None, Option("--round", metavar="NAME", help="Only this round's passages.")] = None,
    as_json: options.AsJson = False,
) -> None:
    """Measure how far the team agrees, by layer, pair and tag."""
    from tagproof.project.team import agreement as figures

    with opened(project, read_only=True) as workspace, progress_bar("Measuring") as progress:
        layers = figures.team_agreement(workspace, name, progress)
    if not layers:
        say(figures.NOTHING_TO_MEASURE)
    if as_json:
        print_json({"layers": {layer: figures.as_json(each) for layer, each in layers.items()}})
    elif layers:
        tables = [("Layer", figures.layer_rows(layers))]
        for layer, each in layers.items():
            tables += [(f"{layer} by pair", figures.pair_rows(each))]
            tables += [(f"{layer} by value", figures.value_rows(each))]
        for title, rows in tables:
            print_lines([*table([(title, *figures.COLUMNS), *rows], "<>>>>>"), ""])
        print_lines([figures.BASIS])


def _print_rounds(workspace: "Workspace") -> None:
    from tagproof.project.team.rounds import round_figures

    cells = [
        (
            each.name,
            "revealed" if each.revealed else "blind",
            f"{counted(each.tokens, 'token')} in {counted(each.passages, 'passage')}",
            ", ".join(each.people),
        )
        for each in round_figures(workspace)
    ]
    print_lines(table([("Round", "State", "Size", "People"), *cells], "<<<<"))


def _strangers(workspace: "Workspace", people: list[str]) -> list[str]:
    from tagproof.project.team.assignments import known_people

    known = known_people(workspace)
    return [name for name in people if name.strip() not in known]


def _advise(workspace: "Workspace", strangers: list[str]) -> None:
    from tagproof.project.core.settings import MEMBER

    if strangers:
        say(f"Warning: this copy does not know {', '.join(strangers)} yet. Names must match exactly.")
    if MEMBER in workspace.settings:
        say(f"Run `tagproof team sync {for_a_shell(workspace.path)}` to tell the team.")
