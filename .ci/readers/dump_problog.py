"""Does for ProbLog what dump.js does for the systems from npm."""

import sys
from pathlib import Path

from problog.logic import Term
from problog.program import PrologString


def canonical(term: object) -> str:
    """ProbLog's own printer leaves out brackets, and so hides differences."""
    if isinstance(term, list | tuple):
        return f"[{','.join(map(canonical, term))}]"
    if not isinstance(term, Term):
        return repr(term)
    return f"{canonical(term.probability)}::{term.functor!r}{canonical(term.args)}"


def dump(text: str) -> list[str]:
    try:
        return [*map(canonical, PrologString(text)), "end_of_file"]
    except Exception:  # noqa: BLE001 (odd input raises errors of every class)
        return ["unreadable"]


for line in sys.stdin:
    name = line.strip()[1:-2]
    print("=====", *dump(Path(name).read_text(encoding="utf-8")), sep="\n")
