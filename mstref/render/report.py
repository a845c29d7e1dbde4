"""A verdict as one HTML page that needs no other file, and runs no script."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape

from mstref.model.edges import edge_text
from mstref.model.finding import Finding, Witness, judged_in
from mstref.model.weights.values import message_text, short_text
from mstref.render.paint.compose import compose
from mstref.render.paint.shapes import printable
from mstref.render.paint.style import BLUE, INK, MUTED, VERMILION
from mstref.render.paint.svg import svg
from mstref.render.scenes.pictures import headline, verdict_scene
from mstref.support.wording import name_text

_OPEN_CYCLE = 40  # A longer cycle is folded away.

_STYLE = f"""
body {{ margin: 0; background: #f3f5f7; color: {INK}; font: 16px/1.5 system-ui, sans-serif }}
main {{ max-width: 880px; margin: 0 auto; padding: 24px 16px; overflow-wrap: anywhere }}
header, section, figure {{ margin: 0 0 16px; background: #fff; border-radius: 8px }}
header, section {{ padding: 16px 24px }}
header {{ border-left: 8px solid {VERMILION} }}
header.confirmed {{ border-color: {BLUE} }}
h1 {{ margin: 0 0 8px; font-size: 24px }}
h2 {{ margin: 0 0 8px; font-size: 18px }}
pre {{ margin: 0; white-space: pre-wrap; font-size: 14px }}
svg {{ display: block; width: 100%; height: auto }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ padding: 6px 0; border-top: 1px solid #e4e7eb; text-align: left; vertical-align: top }}
th {{ width: 30%; padding-right: 16px; color: {MUTED}; font-weight: normal }}
summary {{ cursor: pointer }}
"""


def report_html(verdict: Finding, inputs: Mapping[str, str]) -> str:
    """Return the page. `inputs` are rows that say what was judged, such as the files' names."""
    scene, graph = verdict_scene(verdict), judged_in(verdict).graph
    facts = dict(inputs)
    if graph is not None and not judged_in(verdict).hierarchy:
        facts |= {"Vertices": f"{graph.vertex_count:,}", "Edges": f"{graph.edge_count:,}"}
    if (claim := judged_in(verdict).claim) is not None:
        facts["Entries in the claim"] = f"{len(claim):,}"
    if verdict.excess is not None:
        facts["Distance from the optimum"] = message_text(verdict.excess)
    if verdict.weight is not None and verdict.optimum is not None:
        facts["The forest's total"] = message_text(verdict.weight)
        facts["The optimum's total"] = message_text(verdict.optimum)
    if verdict.swaps:
        facts["Swaps to reach the optimum"] = f"{verdict.swaps:,}"
    rows = [*facts.items(), *(("Note", note) for note in (graph.notes if graph else ()))]
    message = "\n".join(map(_text, str(verdict).split("\n")))
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta http-equiv="Content-Security-Policy" '
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(headline(verdict))} · mstref</title>",
        f"<style>{_STYLE}</style>\n</head>\n<body>\n<main>",
        f'<header class="{"confirmed" if verdict else "rejected"}">',
        f"<h1>{_text(headline(verdict))}</h1>\n<pre>{message}</pre>\n</header>",
        f"<figure>{svg(compose(replace(scene, title='')))}</figure>" if scene else "",
        _section("Witness", _witness_rows(verdict.witness)) if verdict.witness else "",
        _section("What was checked", ((label, _text(text)) for label, text in rows)),
        "</main>\n</body>\n</html>\n",
    ]
    return "\n".join(filter(None, parts))


def _text(text: str) -> str:
    return escape(printable(text))


def _section(title: str, rows: Iterable[tuple[str, str]]) -> str:
    """Return a table of plain labels and cells that are already HTML."""
    body = "".join(f'<tr><th scope="row">{_text(k)}</th><td>{cell}</td></tr>\n' for k, cell in rows)
    return body and f"<section>\n<h2>{title}</h2>\n<table>\n{body}</table>\n</section>"


def _witness_rows(witness: Witness) -> Iterable[tuple[str, str]]:
    for label, edge in (("Edge", witness.edge), ("Add", witness.add), ("Drop", witness.drop)):
        if edge is not None:
            yield label, _text(edge_text(edge, short_text if witness.weights else message_text))
    if witness.weights:
        yield "The graph's weights there", _text(", ".join(map(short_text, witness.weights)))
    if witness.cycle:
        yield "Cycle", _cycle(witness.cycle)


def _cycle(cycle: Sequence[Hashable]) -> str:
    text = _text(" - ".join(map(name_text, [*cycle, cycle[0]])))
    if len(cycle) <= _OPEN_CYCLE:
        return text
    return f"<details><summary>{len(cycle):,} edges</summary>{text}</details>"
