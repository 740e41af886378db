"""Our own drawings go straight to the page. WeasyPrint's SVG reader would parse each number and shape each letter."""

from functools import lru_cache
from typing import Any

from weasyprint.css import InitialStyle
from weasyprint.images import SVGImage

from coursework.documents.drawing.fonts import FAMILY
from coursework.documents.pdf.weasy.text import Face, Shaped, face_of, shaped

_draw_any = SVGImage.draw


def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.4f}" for channel in bytes.fromhex(colour[1:]))


def _path(node: Any) -> str:
    fill, stroke = node.get("fill"), node.get("stroke")
    lines = (line.split("L") for line in node.get("d").split("M")[1:])
    outline = " ".join(f"{start} m {' l '.join([*rest, ''])}" for start, *rest in lines)
    pen = f"{_rgb(stroke)} RG {node.get('stroke-width')} w [{node.get('stroke-dasharray', '')}] 0 d" if stroke else ""
    if fill == "none":
        return f"{pen} {outline} {'S' if stroke else 'n'}"
    return f"{pen} {_rgb(fill)} rg {outline} {'B' if stroke else 'f'}"


@lru_cache(maxsize=64)
def _face(font_config: Any, size: str, slant: str) -> Face:
    """With no kerning or ligatures, as a label was measured."""
    style = InitialStyle(font_config)
    style.update(font_family=[FAMILY, "Times New Roman"], font_size=float(size), font_style=slant)
    style.update(font_kerning="none", font_variant_ligatures="none")
    return face_of(style)


def _shaped(font_config: Any, node: Any) -> Shaped:
    return shaped(_face(font_config, node.get("font-size"), node.get("font-style", "normal")), node.text, 0)


def draw(image: Any, stream: Any, width: float, height: float, style: Any) -> None:
    svg = image._svg
    if svg.tree.get("data-drawing") is None:
        _draw_any(image, stream, width, height, style)
        return
    nodes = list(svg.tree._etree_node)
    labels = [(node, _shaped(svg.font_config, node)) for node in nodes if node.text]
    if not all(text.recording(stream).is_whole for _, text in labels):
        _draw_any(image, stream, width, height, style)
        return
    *_, own_width, own_height = svg.get_viewbox()
    scale = min(width / own_width, height / own_height)
    with stream.stacked():
        stream.transform(a=scale, d=scale, e=(width - scale * own_width) / 2, f=(height - scale * own_height) / 2)
        stream.set_line_join(1)
        stream.stream += [_path(node) for node in nodes if node.get("d")]
        for node, text in labels:
            stream.stream.append(f"{_rgb(node.get('fill', '#000000'))} rg")
            text.draw(stream, float(node.get("x")), float(node.get("y")))
