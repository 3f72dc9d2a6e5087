"""A page of Markdown, set in a PDF document."""

from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from markdown_it.tree import SyntaxTreeNode as Node
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, Image, Paragraph, Spacer

from ..document import WIDTH, Document, Kind
from ..figure import INKS
from ..typeface import BOLD
from .pages import Page, markdown_parser

_INDENT = 5 * mm
_TALLEST_PICTURE = 110 * mm


def add_page(document: Document, page: Page) -> None:
    """All but its title. The pages are the program's own: no user's text comes this way."""
    blocks = Node(markdown_parser().parse(page.markdown)).children
    for block in blocks[1:]:
        document.add(*_flowables(document, block, page.folder))


def _flowables(document: Document, node: Node, folder: Path, depth: int = 0, bullet: str = "") -> Iterator[Flowable]:
    if node.type == "heading":
        yield CondPageBreak(28 * mm)
        yield _paragraph(document, node, "heading" if node.tag == "h2" else "subheading")
    elif node.type == "paragraph":
        pictures = [each for each in node.walk() if each.type == "image"]
        yield from (_picture(folder / str(each.attrs["src"])) for each in pictures)
        if _markup(node).strip():
            yield _paragraph(document, node, "body", depth, bullet)
    elif node.type in ("bullet_list", "ordered_list"):
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            mark = "•" if node.type == "bullet_list" else f"{number}."
            for index, part in enumerate(item.children):
                yield from _flowables(document, part, folder, depth + 1, "" if index else mark)
    elif node.type in ("fence", "code_block"):
        lines = escape(node.content.rstrip()).replace("  ", "\u00a0 ").replace("\n", "<br/>")
        style = ParagraphStyle("code", document.text("", colour="accent").style, leftIndent=(depth + 1) * _INDENT)
        yield Paragraph(lines, style)
    elif node.type == "table":
        yield _table(document, node)
        yield Spacer(0, 2)
    else:
        for part in node.children:
            yield from _flowables(document, part, folder, depth + 1)


def _paragraph(document: Document, node: Node, kind: Kind, depth: int = 0, bullet: str = "") -> Paragraph:
    style = document.text("", kind).style
    style.leftIndent, style.bulletIndent = depth * _INDENT, max(depth - 1, 0) * _INDENT
    style.bulletFontName, style.bulletFontSize = style.fontName, style.fontSize
    return Paragraph(_markup(node), style, bulletText=bullet or None)


def _markup(node: Node) -> str:
    if node.type in ("softbreak", "hardbreak", "image"):
        return " "
    if node.type == "code_inline":
        return f'<font color="#{INKS["accent"].hexval()[2:]}">{escape(node.content)}</font>'
    inside = "".join(map(_markup, node.children)) if node.children else escape(node.content)
    return f"<b>{inside}</b>" if node.type == "strong" else inside


def _words(node: Node) -> str:
    return "".join(map(_words, node.children)) if node.children else node.content


def _table(document: Document, node: Node) -> Flowable:
    """A column has room for its longest word, and a share of the rest by the length of its text."""
    head, *rows = (row.children for part in node.children for row in part.children)
    columns = [[_words(cell) for cell in column] for column in zip(head, *rows, strict=True)]
    least = [
        8 + max((stringWidth(word, BOLD, 7.3) for text in column for word in text.split()), default=0)
        for column in columns
    ]
    lengths = [max(map(len, column)) ** 0.8 + 1 for column in columns]
    spare = max(WIDTH - sum(least), 0)
    shares = [width + spare * length / sum(lengths) for width, length in zip(least, lengths, strict=True)]
    cells = ([_paragraph(document, cell, "small") for cell in row] for row in rows)
    return document.table([column[0] for column in columns], cells, shares)


def _picture(path: Path) -> Flowable:
    width, height = ImageReader(str(path)).getSize()
    scale = min(WIDTH / width, _TALLEST_PICTURE / height, 0.5)
    picture = Image(str(path), scale * width, scale * height, hAlign="LEFT")
    picture.spaceAfter = 6
    return picture
