"""What every reading has, of a file or of an object: a name, the options, and its notes."""

from mstref.formats.options import ReadOptions
from mstref.model.graph import Graph
from mstref.support.errors import InputError
from mstref.support.limits import require_room
from mstref.support.progress import note


class Context:
    """Words a reading's errors, and holds its notes. A Python object has no name."""

    def __init__(self, name: str, options: ReadOptions, claim_of: Graph | None = None) -> None:
        self.name = name
        self.options = options
        self.claim_of = claim_of  # The graph, where a claimed forest is being read.
        self.notes: list[str] = []

    def error(self, cause: object, line: int | None = None) -> InputError:
        """Return the error to raise. Its message starts with the place."""
        text = self._placed(str(cause), line)
        return InputError(text if text.endswith((".", "?")) else f"{text}.")

    def place(self, line: int | None = None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"

    def note(self, text: str) -> None:
        """Record a choice made for the user, who is told once the reading is over."""
        if (line := self._placed(text)) not in self.notes:
            self.notes.append(line)

    def tell(self) -> None:
        """Give the user the notes."""
        for text in self.notes:
            note(text)

    def require_room(self, vertices: int, edges: int = 0, line: int | None = None) -> None:
        require_room(vertices, edges, self.place(line))

    def flag(self, format: str) -> str:
        """Return the flag that has a file read in the given format."""
        return f"--format {format}" if self.claim_of is None else f"--forest-format {format}"

    def option(self, name: str) -> str:
        """Return an option as the user writes it: a flag for a file, a keyword for an object."""
        return f"--{name}" if self.name else f"{name}="

    def _placed(self, text: str, line: int | None = None) -> str:
        return f"{self.place(line)}: {text}" if self.name else text
