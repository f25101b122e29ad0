"""Features and long tags in little room."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics

_PLAIN = {"Case", "Gender", "Number", "Person", "Tense", "Mood", "VerbForm", "Voice", "Degree", "PronType"}
_PLAIN |= {"NumType", "Definite", "Aspect", "Animacy"}
# Values that several features share get the glosses that are usual in interlinear text.
_GLOSSES = {
    "Aspect=Imp": "Ipfv",
    "Aspect=Perf": "Pfv",
    "Tense=Imp": "Impf",
    "Definite=Ind": "Indef",
    "PronType=Ind": "IndefPron",
    "PronType=Neg": "NegPron",
    "Polarity=Neg": "Neg",
    "Gender=Com": "Common",
    "VerbForm=Sup": "Supine",
    "Degree=Abs": "AbsSup",
    "Case=Sub": "Subl",
    "Case=Cmp": "CmpCase",
}


def short_feature(feature: str) -> str:
    """Without its name, where the value alone says which feature it is."""
    name, _, value = feature.partition("=")
    if name.endswith("]") and value:  # A layered feature, such as the number of a possessor.
        plain, _, layer = name[:-1].partition("[")
        return f"{layer}:{short_feature(f'{plain}={value}')}"
    if value == "Yes":
        return name
    return _GLOSSES.get(feature) or (value if value and name in _PLAIN else feature)


@lru_cache(maxsize=5_000)
def short_features(features: str) -> str:
    return ".".join(map(short_feature, features.split("|")))


def fitted_tag(tag: str, metrics: QFontMetrics, width: int) -> str:
    """Features lose their names before anything is cut, since cut ones would all look alike."""
    if "=" in tag and metrics.horizontalAdvance(tag) > width:
        tag = short_features(tag)
    return metrics.elidedText(tag, Qt.TextElideMode.ElideMiddle, width)
