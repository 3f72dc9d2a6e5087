"""An A4 document in one language. All text enters through it, and so stays text and never becomes markup."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, Literal
from xml.sax.saxutils import escape

from reportlab.lib.colors import Color, Whiter
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    KeepInFrame,
    PageBreak,
    PageTemplate,
    Paragraph,
    Table,
)

from ..drawing.picture import Colour, Picture
from ..files.disk import write_atomically
from ..text import Language, Message, msg
from ..version import PROGRAM, VERSION
from .figure import INKS, PictureOnPaper
from .typeface import BOLD, REGULAR, register_fonts

MARGIN = 16 * mm
WIDTH = A4[0] - 2 * MARGIN
_HEIGHT = A4[1] - 2.2 * MARGIN
Words = Message | str
Cell = Words | Flowable | list[Flowable]
Kind = Literal["title", "heading", "subheading", "body", "small"]
STATE_COLOURS: dict[str, Colour] = {
    "pass": "good",
    "fail": "bad",
    "undetermined": "warn",
    "not-evaluated": "warn",
    "not-applicable": "faint",
}

# Size, and the space before and after.
_KINDS = {
    "title": (15, 0, 4),
    "heading": (11, 10, 4),
    "subheading": (8.5, 6, 2),
    "body": (8.5, 0, 3),
    "small": (7.3, 0, 0),
}


class Document:
    """Each page names the `subject` (the vessel), the `time`, the program and its number, and bears `footer`."""

    def __init__(self, title: Words, subject: Words, footer: Words, language: Language, time: str | None = None):
        register_fonts()
        self.language = language
        self.story: list[Flowable] = []
        self._title, self._subject, self._footer = map(self.plain, (title, subject, footer))
        self._time = time or _now()

    def plain(self, words: Words) -> str:
        return words if isinstance(words, str) else words.text(self.language)

    def add(self, *parts: Flowable) -> None:
        self.story += parts

    def heading(self, words: Words, kind: Kind = "heading") -> None:
        """Never the last thing on a page."""
        self.add(CondPageBreak(28 * mm), self.text(words, kind))

    def end_page(self) -> None:
        """All that was added since the last such call stays on one page, shrunk if it must be."""
        first = max((index + 1 for index, part in enumerate(self.story) if isinstance(part, PageBreak)), default=0)
        self.story[first:] = [KeepInFrame(WIDTH, _HEIGHT - 1, self.story[first:], mode="shrink"), PageBreak()]

    def text(
        self, words: Words, kind: Kind = "body", colour: Colour = "ink", bold: bool = False, right: bool = False
    ) -> Paragraph:
        size, before, after = _KINDS[kind]
        style = ParagraphStyle(
            kind,
            fontName=BOLD if bold or kind not in ("body", "small") else REGULAR,
            fontSize=size,
            leading=1.25 * size,
            spaceBefore=before,
            spaceAfter=after,
            textColor=INKS[colour],
            alignment=2 if right else 0,
        )
        return Paragraph(escape(self.plain(words)).replace("\n", "<br/>"), style)

    def table(
        self,
        headers: Sequence[Words],
        rows: Iterable[Sequence[Cell]],
        shares: Sequence[float],
        *,
        right: Iterable[int] = (),
        states: Sequence[str] = (),
        total: bool = False,
        width: float = WIDTH,
    ) -> Flowable:
        """`shares` are the columns' relative widths and `right` those that hold numbers. `states` give each row a
        verdict or a status, which makes a bad one stand out. With `total`, the last row is bold."""
        numeric, body = set(right), list(rows)
        commands: list[tuple[Any, ...]] = [*_tight(1.4, 3), ("LINEBELOW", (0, 0), (-1, -1), 0.3, INKS["grid"])]
        cells: list[list[Any]] = []
        if headers:
            cells.append([self.text(head, "small", bold=True, right=i in numeric) for i, head in enumerate(headers)])
            commands.append(("LINEBELOW", (0, 0), (-1, 0), 0.7, INKS["ink"]))
        for number, row in enumerate(body):
            state = STATE_COLOURS.get(states[number] if states else "", "ink")
            colour: Colour = "ink" if state == "good" else state
            if colour in ("bad", "warn"):
                commands.append(("BACKGROUND", (0, len(cells)), (-1, len(cells)), _tint(colour)))
            bold = total and number == len(body) - 1
            cells.append(
                [
                    self.text(cell, "small", colour, bold, i in numeric) if isinstance(cell, Message | str) else cell
                    for i, cell in enumerate(row)
                ]
            )
        widths = [width * share / sum(shares) for share in shares]
        return Table(
            cells or [[""] * len(shares)], widths, style=commands, repeatRows=bool(headers), hAlign="LEFT", spaceAfter=4
        )

    def columns(self, parts: Sequence[Flowable | list[Flowable]], widths: Sequence[float]) -> Flowable:
        """Side by side, on one page."""
        return Table([list(parts)], list(widths), style=_tight(0, 0), hAlign="LEFT", spaceAfter=4)

    def banner(self, headline: Words, sentence: Words, state: str) -> Flowable:
        colour = STATE_COLOURS[state]
        headline_width = stringWidth(self.plain(headline), BOLD, _KINDS["title"][0]) + 16
        style = [
            *_tight(5, 7),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("BOX", (0, 0), (-1, -1), 1.2, INKS[colour]),
            ("BACKGROUND", (0, 0), (-1, -1), _tint(colour)),
        ]
        cells = [[self.text(headline, "title", colour), self.text(sentence)]]
        return Table(
            cells, [headline_width, WIDTH - headline_width], style=style, hAlign="LEFT", spaceBefore=3, spaceAfter=5
        )

    def figure(self, picture: Picture, height: float, width: float = WIDTH) -> Flowable:
        return PictureOnPaper(picture, width, height, self.language)

    def signature_lines(self, *captions: Words) -> Flowable:
        """Room to sign, above each caption."""
        cells = [part for caption in captions for part in (self.text(caption, "small", "faint"), "")]
        rules = [("LINEABOVE", (i, 1), (i, 1), 0.5, INKS["ink"]) for i in range(0, len(cells), 2)]
        widths = [WIDTH / len(captions) - 8 * mm, 8 * mm] * len(captions)
        style = [*_tight(1, 0), *rules]
        return Table([[""] * len(cells), cells], widths, [9 * mm, None], style=style, hAlign="LEFT", splitByRow=0)

    def write(self, path: Path) -> None:
        output = io.BytesIO()
        frame = Frame(MARGIN, MARGIN, WIDTH, _HEIGHT, 0, 0, 0, 0)
        template = BaseDocTemplate(
            output,
            pagesize=A4,
            pageTemplates=[PageTemplate(frames=[frame], onPage=self._frame_page)],
            title=f"{self._title}: {self._subject}",
            author=PROGRAM,
            creator=f"{PROGRAM} {VERSION}",
            lang=self.language,
            initialFontName=REGULAR,
        )
        template.build(list(self.story), canvasmaker=_CountingCanvas)
        write_atomically(path, output.getvalue())

    def _frame_page(self, canvas: Canvas, _: BaseDocTemplate) -> None:
        top, right = A4[1] - 0.8 * MARGIN, MARGIN + WIDTH
        stamp = f"{self._time} · {PROGRAM} {VERSION}"
        canvas.saveState()
        canvas.setFont(REGULAR, 7)
        canvas.setFillColor(INKS["faint"])
        canvas.setStrokeColor(INKS["grid"])
        canvas.drawString(MARGIN, top, _shortened(self._subject, WIDTH - stringWidth(stamp, REGULAR, 7) - 10))
        canvas.drawRightString(right, top, stamp)
        canvas.line(MARGIN, top - 4, right, top - 4)
        canvas.drawString(MARGIN, 0.6 * MARGIN, _shortened(self._footer, WIDTH - 26 * mm))
        canvas.drawString(
            right - 22 * mm, 0.6 * MARGIN, page := self.plain(msg("Page {page} of ", page=canvas.getPageNumber()))
        )
        canvas.translate(right - 22 * mm + stringWidth(page, REGULAR, 7), 0.6 * MARGIN)
        canvas.doForm(_PAGE_COUNT)
        canvas.restoreState()


_PAGE_COUNT = "pages"


class _CountingCanvas(Canvas):
    """Every page shows one form, which is filled in with the number of pages at the end."""

    def save(self) -> None:
        self.beginForm(_PAGE_COUNT, lowery=-5)
        self.setFont(REGULAR, 7)
        self.setFillColor(INKS["faint"])
        self.drawString(0, 0, str(self.getPageNumber() - 1))
        self.endForm()
        super().save()


def _now() -> str:
    """As in 2026-03-01 06:30 UTC+01:00."""
    stamp = datetime.now().astimezone().isoformat(sep=" ", timespec="minutes")
    return f"{stamp[:16]} UTC{stamp[16:]}"


def _tight(vertical: float, horizontal: float) -> list[tuple[Any, ...]]:
    paddings = {"TOP": vertical, "BOTTOM": vertical, "LEFT": horizontal, "RIGHT": horizontal}
    return [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONT", (0, 0), (-1, -1), REGULAR, 7),
        *((f"{side}PADDING", (0, 0), (-1, -1), size) for side, size in paddings.items()),
    ]


def _tint(colour: Colour) -> Color:
    tint: Color = Whiter(INKS[colour], 0.09)
    return tint


def _shortened(text: str, width: float) -> str:
    line = " ".join(text.split())
    while len(line) > 1 and stringWidth(line, REGULAR, 7) > width:
        line = line[:-2] + "…"
    return line
