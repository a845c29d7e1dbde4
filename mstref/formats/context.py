"""What every reading has, of a file or of an object: a name, options, notes and warnings."""

from collections.abc import Sequence
from dataclasses import dataclass

from mstref.formats.options import ReadOptions
from mstref.model.graph import Graph, info_of
from mstref.support.errors import InputError
from mstref.support.limits import require_room
from mstref.support.progress import note, warn


@dataclass
class Choices:
    """What a table's reader settled. Doubts about it start here, and its claims follow it."""

    headings: Sequence[str] = ()
    target: str | None = None  # The headings of the second end and of the weight.
    weight: str | None = None
    guessed_ends: bool = False  # Neither a flag nor a heading said which columns are the ends.
    guessed_weight: bool = False
    id_column: str | None = None  # The heading of the edges' own ids.
    two_way: bool = False  # There is a reverse cost too, so a negative cost closes one direction.
    decimal_mark: str | None = None  # Where numbers have a decimal comma, or thousands set apart.
    file: tuple[str, ReadOptions] | None = None  # How to read it again, if that can be done.


class Context:
    """Words a reading's errors, and holds its notes and warnings. A Python object has no name."""

    def __init__(self, name: str, options: ReadOptions, claim_of: Graph | None = None) -> None:
        self.name = name
        self.options = options
        self.claim_of = claim_of  # The graph, where a claimed forest is being read.
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.choices = Choices()
        self._told: set[str] = set()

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

    def warn(self, text: str, line: int | None = None) -> None:
        """Record a sign that the input is misread. Name the likelier reading, and its option."""
        if (placed := self._placed(text, line)) not in self.warnings:
            self.warnings.append(placed)

    def tell(self) -> None:
        """Give a file's new notes, and any new warnings. If strict, raise InputError at those."""
        for text in self.notes if self.name else ():
            if text not in self._told:
                note(text)
        if self.options.strict:
            refuse_warnings(self.warnings)
        for text in self.warnings:
            if text not in self._told:
                warn(text)
        self._told.update(self.notes, self.warnings)

    def require_room(self, vertices: int, edges: int = 0, line: int | None = None) -> None:
        require_room(vertices, edges, self.place(line))

    def flag(self, format: str) -> str:
        """Return the flag that has a file read in the given format."""
        return f"--format {format}" if self.claim_of is None else f"--forest-format {format}"

    def option(self, name: str, value: str = "") -> str:
        """Return an option as the user writes it: a flag for a file, a keyword for an object."""
        return f"--{name} {value}".rstrip() if self.name else f"{name}={value}"

    def _placed(self, text: str, line: int | None = None) -> str:
        return f"{self.place(line)}: {text}" if self.name else text


def refuse_warnings(warnings: Sequence[str]) -> None:
    """Raise InputError if there are any, as a strict reading does."""
    if warnings:
        lines = (f"warning: {text}" for text in warnings)
        raise InputError("\n".join(["a strict reading allows no warning.", *lines]))


def choices_of(graph: Graph | None) -> Choices:
    """Return what was settled when a graph was read."""
    choices = None if graph is None else info_of(graph).choices
    return choices if isinstance(choices, Choices) else Choices()
