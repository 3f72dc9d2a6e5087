"""A long document's chapters: numbered, bookmarked, and listed with their pages."""

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak, Spacer

from ..text import Message, msg
from ..version import PROGRAM, VERSION
from .document import WIDTH, Document, Words
from .figure import INKS
from .typeface import REGULAR

NOT_APPROVED = msg("Built for type approval. No class society has approved this program.")
_LINE = 6.5 * mm


class Chapters:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.titles: list[str] = []

    def begin(self, title: Words) -> None:
        self.titles.append(f"{len(self.titles) + 1}. {self._document.plain(title)}")
        bookmark = _Bookmark(len(self.titles), self.titles[-1])
        self._document.add(PageBreak(), bookmark, self._document.text(self.titles[-1], "title"))

    def contents(self) -> Flowable:
        """Also of the chapters that are begun later."""
        return _Contents(self.titles)


def add_title_page(document: Document, title: Message, remark: Message) -> Chapters:
    chapters = Chapters(document)
    document.add(
        Spacer(0, 30 * mm),
        document.text(f"{PROGRAM} {VERSION}", "heading", "accent"),
        document.text(title, "title"),
        document.text(remark),
        Spacer(0, 12 * mm),
        chapters.contents(),
    )
    return chapters


class _Contents(Flowable):
    """Each page number is a form, which its chapter fills in when it is laid out."""

    def __init__(self, titles: list[str]) -> None:
        super().__init__()
        self._titles = titles

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        return WIDTH, _LINE * len(self._titles)

    def draw(self) -> None:
        canvas = self.canv
        canvas.setFont(REGULAR, 10)
        canvas.setFillColor(INKS["ink"])
        canvas.setStrokeColor(INKS["grid"])
        canvas.translate(0, _LINE * len(self._titles))
        for number, title in enumerate(self._titles, 1):
            canvas.translate(0, -_LINE)
            canvas.drawString(0, 0, title)
            canvas.line(0, -5, WIDTH, -5)
            canvas.linkRect("", _key(number), (0, -5, WIDTH, _LINE - 5), relative=1, thickness=0)
            canvas.doForm(_key(number))


class _Bookmark(Flowable):
    def __init__(self, number: int, title: str) -> None:
        super().__init__()
        self._key, self._title = _key(number), title

    def draw(self) -> None:
        canvas = self.canv
        canvas.bookmarkPage(self._key)
        canvas.addOutlineEntry(self._title, self._key)
        canvas.beginForm(self._key, lowery=-5)
        canvas.setFont(REGULAR, 10)
        canvas.drawRightString(WIDTH, 0, str(canvas.getPageNumber()))
        canvas.endForm()


def _key(number: int) -> str:
    return f"chapter{number}"
