"""A derivation as a sequence of titled equations, for the terminal, LaTeX, JSON and notebooks."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy

from ritz.symbolic.series import Expr

LINE_LENGTH = 260  # characters of LaTeX that fit on a line, roughly


@dataclass(frozen=True)
class Step:
    title: str
    symbol: str  # LaTeX for the left side
    expression: Expr

    def retitled(self, prefix: str) -> "Step":
        return Step(f"{prefix} {self.title.lower()}", self.symbol, self.expression)

    def latex_lines(self) -> list[str]:
        """The right side, broken between its terms so that it fits a page."""
        lines = [""]
        for index, term in enumerate(self.expression.as_ordered_terms()):
            text = sympy.latex(term)
            text = text if index == 0 or text.startswith("-") else f"+ {text}"
            if lines[-1] and len(lines[-1]) + len(text) > LINE_LENGTH:
                lines.append("")
            lines[-1] += f" {text}"
        return lines

    def latex(self) -> str:
        return rf"\begin{{aligned}} {self.symbol} = {{}} &" + r" \\ &".join(self.latex_lines()) + r" \end{aligned}"

    def __str__(self) -> str:
        symbol = (
            self.symbol.replace(r"\nabla", "del").replace("\\partial ", "d").translate(str.maketrans("", "", "\\{}"))
        )
        return f"{self.title}\n    {symbol} = {self.expression}"

    def _repr_markdown_(self) -> str:
        return f"**{self.title}**\n\n$$\n{self.latex()}\n$$"


class Steps:
    """Anything with ``steps``: iterate over them, pick one by title, or print them all."""

    @property
    def steps(self) -> tuple[Step, ...]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __getitem__(self, title: str) -> Step:
        for step in self.steps:
            if step.title.lower() == title.lower():
                return step
        raise KeyError(f"no step is titled {title!r}: the steps are {', '.join(step.title for step in self.steps)}")

    def latex(self) -> str:
        """A fragment for a document that loads amsmath."""
        return "\n\n".join(f"\\paragraph{{{step.title}}}\n\\[\n{step.latex()}\n\\]" for step in self.steps)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.steps))

    def _repr_markdown_(self) -> str:
        return "\n\n".join(step._repr_markdown_() for step in self.steps)
