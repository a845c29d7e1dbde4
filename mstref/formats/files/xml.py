"""XML, streamed through expat. A document that declares entities, or nests deeply, is refused."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from xml.parsers import expat

from mstref.formats.context import Context
from mstref.formats.files.source import Source
from mstref.support.errors import InputError

DEEPEST = 200

_OWN_ENCODING = re.compile(rb"<\?xml[^>]*encoding=.(?!utf|us-ascii)", re.IGNORECASE)


@dataclass(slots=True)
class Element:
    tag: str  # Without the prefix of its namespace.
    given: dict[str, str]  # Its XML attributes.
    line: int
    parts: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)  # For what a reader finds inside it.

    @property
    def text(self) -> str:
        """The text before its first child, without outer spaces."""
        return "".join(self.parts).strip()


class Document:
    """One parse. A subclass sees each element start and end, with its ancestors in `open`."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.open: list[Element] = []
        self._childless = False
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype

    def start(self, element: Element) -> None:
        """See an element of which only the attributes are known yet."""

    def end(self, element: Element) -> None:
        """See a whole element."""

    def required(self, element: Element, key: str) -> str:
        if key not in element.given:
            raise self.context.error(f"this <{element.tag}> has no {key}", element.line)
        return element.given[key]

    def parse_file(self, source: Source) -> None:
        self.parse(source.chunks if _OWN_ENCODING.match(source.head) else source.pieces())

    def parse(self, parts: Iterable[str | bytes]) -> None:
        try:
            for index, part in enumerate(parts):
                self._parser.Parse(part if index else part.lstrip(), False)
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
            raise self.context.error(cause, error.lineno) from None
        except InputError:
            raise
        except (LookupError, ValueError) as error:
            cause = f"its declared encoding cannot be read ({error}). Use UTF-8"
            raise self.context.error(cause) from None

    def _doctype(self, name: str, system: str | None, public: str | None, subset: bool) -> None:
        if subset:
            raise self.context.error(
                "its DOCTYPE may declare XML entities, which can expand without limit. "
                "The format needs none: remove it",
                self._parser.CurrentLineNumber,
            )

    def _start(self, name: str, given: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], given, self._parser.CurrentLineNumber)
        if len(self.open) >= DEEPEST:
            raise self.context.error(f"its elements are nested over {DEEPEST} deep", element.line)
        self.start(element)
        self.open.append(element)
        self._childless = True

    def _text(self, text: str) -> None:
        if self._childless:
            self.open[-1].parts.append(text)

    def _end(self, name: str) -> None:
        self._childless = False
        self.end(self.open.pop())
