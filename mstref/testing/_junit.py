"""One run of `mstref stress` as a JUnit XML report."""

from xml.etree import ElementTree

from mstref.support.output import FilePath, write_lines
from mstref.testing._report import printable
from mstref.testing._search import Outcome


def write_junit(path: FilePath, name: str, outcome: Outcome, text: str) -> None:
    """Write one test case, which holds `text` as its failure or as its output."""
    failure, seconds = outcome.failure, f"{outcome.seconds:.3f}"
    counts = {"tests": "1", "failures": "1" if failure else "0", "errors": "0", "time": seconds}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="mstref stress")
    case = ElementTree.SubElement(
        suite, "testcase", classname="mstref.stress", name=printable(name), time=seconds
    )
    # XML has no way to write most control characters, so they are spelt out.
    text = printable(text)
    if failure:
        summary = text.partition("\n")[0]
        body = ElementTree.SubElement(case, "failure", type=failure.fault.reason, message=summary)
    else:
        body = ElementTree.SubElement(case, "system-out")
    body.text = text
    ElementTree.indent(root)
    declaration = '<?xml version="1.0" encoding="utf-8"?>\n'
    write_lines(path, [declaration, ElementTree.tostring(root, "unicode"), "\n"])
