"""Paint a drawing as SVG. It has no script, style sheet, id or link, so it can go in any page."""

from html import escape

from mstref.render.paint.shapes import Discs, Drawing, Lines, Shape
from mstref.render.paint.style import PAPER


def svg(drawing: Drawing) -> str:
    """Return an svg element, which is also a whole SVG file."""
    width, height = drawing.width, drawing.height
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" stroke-linejoin="round" '
        'font-family="DejaVu Sans, Verdana, Arial, sans-serif">',
        f"<title>{escape(drawing.description)}</title>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
        *filter(None, map(_element, drawing.shapes)),
        "</svg>\n",
    ]
    return "\n".join(parts)


def _element(shape: Shape) -> str:
    if isinstance(shape, Lines):
        close = "Z" if shape.fill else ""
        data = "".join(
            f"M{' '.join(f'{value:.1f}' for value in path.ravel().tolist())}{close}"
            for path in shape.paths
        )
        ends = (
            f'stroke-dasharray="{shape.dash[0]} {shape.dash[1]}"'
            if shape.dash
            else 'stroke-linecap="round"'
        )
        return data and f'<path {_paint(shape)} {ends} d="{data}"/>'
    if isinstance(shape, Discs):
        circles = "".join(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}"/>'
            for x, y in shape.centres.tolist()
        )
        return circles and f"<g {_paint(shape)}>{circles}</g>"
    weight = ' font-weight="bold"' if shape.bold else ""
    anchor = ' text-anchor="middle"' if shape.centred else ""
    return (
        f'<text x="{shape.x:.1f}" y="{shape.y:.1f}" font-size="{shape.size}" '
        f'fill="{shape.colour}"{weight}{anchor}>{escape(shape.text)}</text>'
    )


def _paint(shape: Lines | Discs) -> str:
    return f'fill="{shape.fill or "none"}" stroke="{shape.colour}" stroke-width="{shape.width:.1f}"'
