"""What the user says about how a file is to be read, and what the reader has to say in return."""

import logging
from dataclasses import dataclass, field

from ritz.tables.declarations import Declared


@dataclass
class Choices:
    columns: Declared = field(default_factory=dict)
    decimal: str | None = None  # "." or ","
    quiet: bool = False  # keep the notices, for a caller that may read the file again
    notices: list[str] = field(default_factory=list)

    def tell(self, *notices: str) -> None:
        for notice in notices:
            self.notices.append(notice)
            if not self.quiet:
                logging.getLogger("ritz").warning(notice)
