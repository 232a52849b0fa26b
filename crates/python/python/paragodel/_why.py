"""What a verdict rests on."""

from __future__ import annotations

import html
import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._formula import Formula


class Origin(NamedTuple):
    """Where a premise comes from. `place` counts from 0 among the `global_` premises, or among those of `assume`."""

    name: str | None
    file: str | None
    line: int | None
    place: int


@dataclass(frozen=True, kw_only=True)
class Why:
    """Frame properties and premises that are enough for a verdict. A notebook shows them as a table.

    Attributes:
        minimal: Whether none can be dropped. If not, a limit came before that was shown.
        frames: The frame properties. Like the next two, they can be given to the keyword of this name.
        global_: The global premises.
        assume: The local premises.
        origins: Where each premise comes from: first the global ones, then the local ones.
        unneeded: The frame properties that were given and are not needed.
        instead: One property that follows from `frames`, and would do in place of them all.
        clash: Whether these have no model, whatever the formula.
        further_clash: Whether the premises were found to have no model even without those of this clash.
        proof: The command that gives a proof from just these.
    """

    minimal: bool
    frames: tuple[str, ...]
    global_: tuple[Formula, ...]
    assume: tuple[Formula, ...]
    origins: tuple[Origin, ...] = field(repr=False)
    unneeded: tuple[str, ...] = field(repr=False)
    instead: str | None = field(repr=False)
    clash: bool = field(repr=False)
    further_clash: bool = field(repr=False)
    proof: str = field(repr=False)
    _json: str = field(repr=False, compare=False)

    def _repr_html_(self) -> str:
        rows = [("frames", condition, "", "") for condition in self.frames]
        premises = [("global", one) for one in self.global_] + [("assumed", one) for one in self.assume]
        for (kind, premise), (name, file, line, _) in zip(premises, self.origins, strict=True):
            rows.append((kind, premise.to_unicode(), name or "", f"{file}:{line}" if file and line else ""))
        cells = ("".join(f'<td style="text-align: left">{html.escape(cell)}</td>' for cell in row) for row in rows)
        caption = "These clash" if self.clash else "It rests on these" if rows else "It rests on no premise"
        doubt = "" if self.minimal else ", or on fewer"
        return f"<table><caption>{caption}{doubt}</caption>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"


def why_of(found: dict[str, Any] | None) -> Why | None:
    """The `Why` of a field of the library's JSON, if that is there."""
    if found is None:
        return None
    return Why(
        minimal=found["minimal"],
        frames=tuple(found["frames"]),
        global_=tuple(Formula(text, no_warnings=True) for text in found["global"]),
        assume=tuple(Formula(text, no_warnings=True) for text in found["assume"]),
        origins=tuple(Origin(one["name"], one["file"], one["line"], one["index"]) for one in found["origins"]),
        unneeded=tuple(found["unneeded"]),
        instead=found.get("instead"),
        clash=found["clash"],
        further_clash=found["further_clash"],
        proof=found["proof"],
        _json=json.dumps(found),
    )
