"""An ELAN file's tiers and annotations, each linked to its parent."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from tagproof.formats.base.limits import MAX_TIERS, MAX_XML_DEPTH
from tagproof.formats.base.parsed import Unreadable, shown
from tagproof.formats.interlinear.elements import Element
from tagproof.wording import phrase

ASSOCIATION = "Symbolic_Association"
ALIGNABLE, REFERRING = "ALIGNABLE_ANNOTATION", "REF_ANNOTATION"
START, END, IDENTITY = "TIME_SLOT_REF1", "TIME_SLOT_REF2", "ANNOTATION_ID"
_AFFIXES = (re.compile(r"^[^-_ ]+[-_ ]+(?=.)"), re.compile(r"(?<=.)[-_ ]+[^-_ ]+$"))


@dataclass(eq=False)
class Annotation:
    element: Element
    tier: "Tier"
    text: str
    parent: "Annotation | None" = None
    children: list["Annotation"] = field(default_factory=list)
    start: int = 0
    end: int = 0
    order: tuple[int, ...] = ()
    """Sorts the annotations of all speakers into the order in which they are read."""

    def lineage(self) -> Iterator["Annotation"]:
        """This one, and then its ancestors."""
        each: Annotation | None = self
        while each:
            yield each
            each = each.parent


@dataclass(eq=False)
class Tier:
    element: Element
    kind: Element
    """Its <LINGUISTIC_TYPE>."""
    role: str = ""
    """Its name without the speaker's, and so the same for all speakers."""
    parent: "Tier | None" = None
    annotations: list[Annotation] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.element.get("TIER_ID")

    @property
    def is_association(self) -> bool:
        return self.kind.get("CONSTRAINTS") == ASSOCIATION

    @property
    def is_alignable(self) -> bool:
        return self.parent is None or self.kind.get("CONSTRAINTS") in ("Time_Subdivision", "Included_In")

    @property
    def holds_words(self) -> bool:
        """Whether its annotations are mostly single words, not phrases."""
        texts = [text for each in self.annotations[:2000] if (text := each.text.strip())]
        return 3 * sum(" " in text for text in texts) < len(texts)

    def lineage(self) -> list["Tier"]:
        """This one, and then its ancestors."""
        found = [self]
        while parent := found[-1].parent:
            found.append(parent)
            if len(found) > MAX_XML_DEPTH:
                raise Unreadable(
                    phrase(
                        "the tier {name} depends on itself or on too many. Mend it in ELAN.",
                        name=shown(self.name),
                    )
                )
        return found


def read_tiers(root: Element) -> list[Tier]:
    kinds = {kind.get("LINGUISTIC_TYPE_ID"): kind for kind in root.all("LINGUISTIC_TYPE")}
    unknown = Element("", {}, 0)
    tiers = [Tier(each, kinds.get(each.get("LINGUISTIC_TYPE_REF"), unknown)) for each in root.all("TIER")]
    if len(tiers) > MAX_TIERS:
        raise Unreadable(
            phrase("has more than the limit of {n} tiers. Export fewer from ELAN.", "", MAX_TIERS)
        )
    named = {tier.name: tier for tier in tiers}
    for tier in tiers:
        if named[tier.name] is not tier:
            raise Unreadable(
                phrase("has two tiers named {name}. Rename one in an XML editor.", name=shown(tier.name))
            )
        tier.parent = named.get(tier.element.attributes.get("PARENT_REF", "\0"))
        for element in (each for wrapper in tier.element.all("ANNOTATION") for each in wrapper.children):
            for value in islice(element.all("ANNOTATION_VALUE"), 1):
                tier.annotations.append(Annotation(element, tier, value.text))
    times, time = {}, 0
    for slot in root.all("TIME_ORDER", "TIME_SLOT"):
        # A slot without a time lies after the one before it.
        time = int(slot.get("TIME_VALUE")) if re.fullmatch("[0-9]{1,15}", slot.get("TIME_VALUE")) else time
        times[slot.get("TIME_SLOT_ID")] = time
    timed = {
        slot.get("TIME_SLOT_ID") for slot in root.all("TIME_ORDER", "TIME_SLOT") if slot.get("TIME_VALUE")
    }
    for number, tier in sorted(enumerate(tiers), key=lambda entry: len(entry[1].lineage())):
        _link(tier, number, times, timed)
    _assign_roles(tiers)
    return tiers


def _in_sequence(annotations: list[Annotation]) -> list[Annotation]:
    """Each is followed by the one that names it as the previous, or that starts in the slot where it ends."""

    def link(each: Annotation, by_time: str, by_reference: str) -> str:
        return each.element.get(by_time if each.element.name == ALIGNABLE else by_reference)

    following = {link(each, START, "PREVIOUS_ANNOTATION"): each for each in annotations}
    ends = {link(each, END, IDENTITY) for each in annotations}
    heads = [each for each in annotations if link(each, START, "PREVIOUS_ANNOTATION") not in ends]
    found: dict[Annotation, None] = {}
    for head in [*heads, *annotations]:
        each: Annotation | None = head
        while each and each not in found:
            found[each] = None
            each = following.get(link(each, END, IDENTITY))
    return list(found)


def _link(tier: Tier, number: int, times: dict[str, int], timed: set[str]) -> None:
    """Finds each annotation's parent, times and order. The parent tier's are known already."""
    parents = sorted(tier.parent.annotations if tier.parent else (), key=lambda each: each.start)
    starts = [each.start for each in parents]
    by_identity = {each.element.get(IDENTITY): each for each in parents}
    by_slot = {each.element.get(START): each for each in parents}
    previous = None
    for place, each in enumerate(_in_sequence(tier.annotations)):
        element = each.element
        if element.name == ALIGNABLE:
            slot = element.get(START)
            each.start, each.end = times.get(slot, 0), times.get(element.get(END), 0)
            if slot in by_slot:
                each.parent = by_slot[slot]
            elif previous and slot not in timed and previous.element.get(END) == slot:
                each.parent, each.start = previous.parent, previous.start
            elif at := bisect_right(starts, each.start):
                each.parent = parents[at - 1]
        elif parent := by_identity.get(element.get("ANNOTATION_REF")):
            each.parent, each.start, each.end = parent, parent.start, parent.end
        else:
            raise Unreadable(
                phrase(
                    "the annotation {identity} refers to none on the parent of the tier "
                    "{name}. Open the file in ELAN and save it again.",
                    identity=shown(element.get(IDENTITY)),
                    name=shown(tier.name),
                )
            )
        if each.parent:
            each.parent.children.append(each)
        each.order = (*(each.parent.order if each.parent else ()), each.start, number, place)
        previous = each


def _assign_roles(tiers: list[Tier]) -> None:
    """Speakers are told by names such as pos@Ana, or by what a tier and all below it share, as in A_pos."""
    families = defaultdict(list)
    for tier in tiers:
        families[tier.lineage()[-1]].append(tier)
        tier.role = tier.name.rpartition("@")[0] or tier.name
    roles = set()
    for family in sorted(families.values(), key=len, reverse=True):
        for affix in () if any("@" in tier.name for tier in family) else _AFFIXES:
            shared = {found[0] if (found := affix.search(tier.name)) else None for tier in family}
            bare = affix.sub("", family[0].name)
            if len(shared) == 1 and None not in shared and (len(family) > 1 or bare in roles):
                for tier in family:
                    tier.role = affix.sub("", tier.name)
                    roles.add(tier.role)
                break
