"""One question of a suite."""

from __future__ import annotations

import shlex
from dataclasses import dataclass

CLASSICAL = "--logic k"


@dataclass(frozen=True)
class Problem:
    name: str
    question: str  # prove or sat
    logic: str  # paragodel's flags for it
    formula: str
    expected: str | None = None  # the right verdict, if it is known
    frames: str = ""  # a system of the modal cube, such as kd45
    premise: str = ""  # holds at every world

    def words(self) -> list[str]:
        """The command and flags that ask paragodel this question."""
        words = [self.question, *self.logic.split()]
        if self.frames:
            words += ["--frames", self.frames]
        if self.premise:
            words += ["--global", self.premise]
        return words

    def text(self) -> str:
        """A file for paragodel's `-f`, which opens with a comment that says how to ask."""
        return f"# {shlex.join(self.words())}\n{self.formula}\n"
