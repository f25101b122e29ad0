"""The audit of a project."""

from typing import TYPE_CHECKING

import numpy as np

from tagproof.analysis.verdicts import Case, Cases
from tagproof.corpus import LayerKind, Status
from tagproof.corpus.layer import LEMMA_NAMES
from tagproof.errors import EditRefused, EncoderError
from tagproof.progress import Progress, part, silent
from tagproof.project.core.settings import ENCODER
from tagproof.project.core.tokens import Tokens
from tagproof.project.core.workspace import Workspace
from tagproof.project.edits.marks import dismissals
from tagproof.project.edits.model_settings import dictionary_contents
from tagproof.project.quality.audit_list import Audit, Verdict
from tagproof.project.quality.disputes import Dispute, Disputes, origin_now
from tagproof.project.quality.saved_lists import load_list, save_list
from tagproof.tagging.text import NO_TAG
from tagproof.wording import phrase

if TYPE_CHECKING:
    from tagproof.tagging.encoder.encoder import Encoder

FEWEST_AUDITED = 200
_KIND = "audit"
_UNLEARNING_DETAILS = 3  # Older versions saved only the scores and two figures beside a list.
_RERANKED = 20_000  # Suspects beyond the limit, which earlier verdicts may lift into the list.


def audit_project(
    workspace: Workspace,
    limit: int,
    skip_checked: bool = False,
    progress: Progress = silent,
    earlier: list[Verdict] | None = None,
) -> Audit:
    """Lists and saves the layer's most suspect values that nobody has dismissed.

    The ranking heeds the `earlier` verdicts: by default, those that stand on the saved audit.
    """
    from tagproof.analysis.layer_audit import audit_layer

    with workspace.lock:
        tokens, origin = snapshot(workspace), origin_now(workspace)
    audited = int(np.count_nonzero(tokens.tag != NO_TAG))
    layers, layer, label = tokens.vocabulary.layers, tokens.vocabulary.layer, tokens.vocabulary.label
    if audited < FEWEST_AUDITED:
        holder = phrase("the layer {label}", label=label) if label else phrase("this project")
        raise EditRefused(
            phrase(
                "An audit needs at least {fewest_audited} tagged tokens to hold against each "
                "other, and {holder} has {audited}. Import tagged text, or check some more.",
                fewest_audited=FEWEST_AUDITED,
                holder=holder,
                audited=audited,
            )
        )
    skipped = np.isin(tokens.key, list(dismissals(workspace)))
    if skip_checked:
        skipped |= tokens.status == Status.CHECKED
    if earlier is None:
        saved = saved_audit(workspace)
        with workspace.lock:
            earlier = saved.standing_verdicts() if saved else []
    sentences = tokens.on(0).layered_sentences(predictions=False)
    lemmas = dictionary_contents(workspace)[1] if label.lower() in LEMMA_NAMES else []
    most = limit + int(skipped.sum()) + 1 + (_RERANKED if earlier else 0)
    encoder, remark = (None, "") if layers[layer].kind is LayerKind.WORD else _encoder_of(workspace)
    suspects = audit_layer(sentences, layers, layer, part(progress, 0.02, 1), most, lemmas, encoder)
    suspects = [each for each in suspects if not skipped[tokens.starts[each.sentence] + each.token]]
    cases = [Case(each.word, each.given, each.proposed, each.kind, each.score) for each in suspects]
    best = _ranking(cases, earlier)[:limit]
    entries = [
        Dispute(
            key_at(tokens, each.sentence, each.token),
            each.given,
            each.proposed,
            bool(tokens.status[tokens.starts[each.sentence] + each.token] == Status.CHECKED),
            each.marked_reasons,
            tuple(key_at(tokens, *place) for place in each.conflicts),
        )
        for each in map(suspects.__getitem__, best)
    ]
    details = [cases[row] for row in best], earlier, audited, len(suspects) > limit, remark
    disputes = Disputes(
        workspace,
        _KIND,
        phrase("Audit of {label}", "stored", label=label) if label else phrase("Audit", "stored"),
        entries,
        origin,
    )
    progress(1)
    save_list(workspace, disputes, details)
    return Audit(disputes, *details)


def _encoder_of(workspace: Workspace) -> tuple["Encoder | None", str]:
    """The project's encoder if it can run, or else a remark on why it cannot."""
    if (choice := workspace.settings[ENCODER]) is None:
        return None, ""
    from tagproof.tagging.encoder.encoder import open_encoder

    try:
        encoder = open_encoder(choice)
        encoder.network()
    except EncoderError as error:
        return None, phrase("Audited without the encoder. {error}", "stored", error=error)
    return encoder, ""


def _ranking(cases: list[Case], earlier: list[Verdict]) -> list[int]:
    judged = np.arange(len(cases) + len(earlier)) >= len(cases)
    wrong = np.array([False] * len(cases) + [verdict.wrong for verdict in earlier], bool)
    scores = Cases([*cases, *(verdict.case for verdict in earlier)]).scores(judged, wrong)
    return list(np.argsort(-scores[: len(cases)], kind="stable").tolist())


def saved_audit(workspace: Workspace) -> Audit | None:
    if (saved := load_list(workspace, _KIND)) is None:
        return None
    disputes, details = saved
    if len(details) == _UNLEARNING_DETAILS:
        scores, audited, more = details
        rows = zip(disputes.entries, scores, strict=True)
        cases = [Case(str(each.key), each.given, each.proposal, "", score) for each, score in rows]
        audit = Audit(disputes, cases, [], audited, more)
    else:
        cases, earlier, *rest = details
        verdicts = [Verdict(key, Case(*case), wrong) for key, case, wrong in earlier]
        audit = Audit(disputes, [Case(*case) for case in cases], verdicts, *rest)
    with workspace.lock:
        audit.rerank()
    return audit


def snapshot(workspace: Workspace) -> Tokens:
    """A copy that stays as it is while the user carries on."""
    with workspace.lock:
        return Tokens.join(workspace.vocabulary, [workspace.tokens])


def key_at(tokens: Tokens, sentence: int, token: int) -> int:
    """A place past the end is the last token."""
    return int(tokens.key[min(tokens.starts[sentence] + token, len(tokens) - 1)])
