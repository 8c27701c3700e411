"""A derivation as a sequence of titled equations, for the terminal, LaTeX, JSON and notebooks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ritz.symbolic import typeset
from ritz.symbolic.series import Expr
from ritz.symbolic.symbols import MEANINGS


@dataclass(frozen=True)
class Step:
    title: str
    symbol: str  # LaTeX for the left side
    expression: Expr

    def retitled(self, prefix: str) -> "Step":
        return Step(f"{prefix} {self.title.lower()}", self.symbol, self.expression)

    def latex_lines(self) -> list[str]:
        """The right side, broken between its terms so that it fits a page."""
        return typeset.lines(self.expression, typeset.LATEX)

    def latex(self, environment: str = "aligned") -> str:
        body = f"{self.symbol} = {{}} & " + " \\\\\n& ".join(self.latex_lines())
        return f"\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}"

    @property
    def plain_symbol(self) -> str:
        symbol = self.symbol.replace(r"\nabla", "del").replace("\\partial ", "d").replace(" / ", "/")
        return symbol.translate(str.maketrans("", "", "\\{}"))

    def __str__(self) -> str:
        body = "\n        ".join(typeset.lines(self.expression, typeset.TEXT))
        return f"{self.title}\n    {self.plain_symbol} = {body}"

    def _repr_markdown_(self) -> str:
        return f"**{self.title}**\n\n$$\n{self.latex()}\n$$"


class Steps:
    """Iterate over them, pick one by title, or print them all. A derivation works its own out when first asked."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self.steps = tuple(steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __getitem__(self, title: str) -> Step:
        for step in self.steps:
            if step.title.lower() == title.lower():
                return step
        raise KeyError(f"no step is titled {title!r}: the steps are {', '.join(step.title for step in self.steps)}")

    def legend(self) -> dict[Expr, str]:
        """What the symbols that appear stand for."""
        used = {symbol.name for step in self.steps for symbol in step.expression.free_symbols}
        return {symbol: meaning for symbol, meaning in MEANINGS.items() if symbol.name in used}

    def latex(self) -> str:
        """A fragment for a document that loads amsmath."""
        return "\n\n".join(f"\\paragraph{{{step.title}}}\n{step.latex('align*')}" for step in self.steps)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.steps))

    def _repr_markdown_(self) -> str:
        return "\n\n".join(step._repr_markdown_() for step in self.steps)
