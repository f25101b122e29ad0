"""A message that can reach the window is a phrase, so that it can be translated."""

import ast
import re
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src/tagproof"
# These speak only to the command line, the Python API or a bug report.
_ENGLISH = (
    "cli/",
    "doctor.py",
    "gui/application.py",
    "gui/toolkit.py",
    "project/project.py",
    "project/review/simulation.py",
    "storage/server/local.py",
    "storage/server/programs.py",
    "tagging/input_text.py",
    "tagging/material.py",
    "tagging/results.py",
)
_REPORTERS = {"Unreadable", "BadParcel", "lose", "note_content", "source.error", "warnings.append"}


def errors_among(trees):
    """The names of `TagproofError` and of all that derive from it."""
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    found = {"TagproofError"}
    while more := {each.name for each in classes if found & set(map(ast.unparse, each.bases))} - found:
        found |= more
    return found


def literals(node):
    """The pieces of a text that are written out in the source, other than in a call."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            return literals(left) + literals(right)
        case ast.JoinedStr(parts) | ast.BoolOp(_, parts):
            return [text for part in parts for text in literals(part)]
    return []


def test_no_error_or_warning_is_a_plain_literal():
    files = {path.relative_to(SOURCE).as_posix(): path for path in SOURCE.rglob("*.py")}
    trees = {name: ast.parse(path.read_bytes()) for name, path in files.items()}
    reporting = re.compile(rf"(.*\._?)?({'|'.join(_REPORTERS | errors_among(trees.values()))})")
    plain = []
    for name, tree in trees.items():
        for call in () if name.startswith(_ENGLISH) else ast.walk(tree):
            if not isinstance(call, ast.Call):
                continue
            called = ast.unparse(call.func)
            shown = [each.value for each in call.keywords] if called in ("tr", "phrase") else []
            shown += call.args if reporting.fullmatch(called) else []
            texts = [text for each in shown for text in literals(each)]
            plain += [(name, call.lineno, text) for text in texts if re.search(r"\b[a-z]{2}", text)]
    assert not plain
