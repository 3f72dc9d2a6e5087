"""A PDF with text: its pages as one sheet, or as a sheet each where a spreadsheet was printed."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ....files import InputError
from ....files.disk import MEGABYTE
from ....files.numbers import is_figure
from ....text import msg
from ..cells import LINES_A_PAGE, SourceSheet, lacking
from ..headers import parse_header
from ..titles import stated_density, stated_trim
from .aligned import PrintedWord, aligned_sheet, entries_of, is_header, is_row
from .pdf_text import PageLine, page_lines

MAX_PDF_BYTES = 64 * MEGABYTE
MAX_PAGES = 1000
MAX_CHARACTERS_A_PAGE = 50_000
MAX_CHARACTERS = 5_000_000
_PAGE_NUMBER = re.compile(
    r"(?:page|p\.|str\.?|strona|seite|стр\.?|страница)\s*:?\s*[\d.]+(?:\s*(?:of|z|/|из|von)\s*\d+)?"
    r"|\d+ ?\| ?p ?a ?g ?e|\d+ ?/ ?\d+",
    re.I,
)
_PAGE_WORD = re.compile(r"\b(?:page|str|strona|seite|стр|страница)\b", re.I)
_BARE_NUMBER = re.compile(r"[-–] ?\d+ ?[-–]|\d{1,4}")
_KEYS = {"draught", "displacement", "volume", "sounding", "ullage", "name"}
Pages = dict[int, list[PageLine]]


def pdf_sheets(content: bytes, file: str, progress: Callable[[int, int], None]) -> list[SourceSheet]:
    try:
        import pypdfium2
    except ImportError:
        raise lacking("pypdfium2", file) from None
    try:
        with pypdfium2.PdfDocument(content) as document:
            if len(document) > MAX_PAGES:
                raise _too_much(file)
            pages, scans = _pages(pypdfium2.raw, document, file, progress)
            titles = _sheet_titles(document)
    except (pypdfium2.PdfiumError, UnicodeError) as error:
        raise InputError(msg("This PDF is damaged, or needs a password. Save it again without one."), file) from error
    if not any(is_row(entries_of(line.phrases)) for lines in pages.values() for line in lines) and (
        scans or not any(pages.values())
    ):
        cause = msg(
            "This PDF is a scan: its pages are pictures, and text recognised from them is not trusted. "
            "Ask its author for a PDF with text or a spreadsheet, or type the tables in."
        )
        raise InputError(cause, file)
    notes = (msg("{file}: these pages are scans, and are not read: {pages}.", file=file, pages=_ranges(scans)),)
    pages = _without_margins(pages, set(titles.values()))
    sheets: list[SourceSheet] = []
    for first, end in pairwise([*(titles or [1]), len(pages) + 1]):
        name = f"{file}/{titles[first]}" if titles else file
        own = _side_by_side({number: pages[number] for number in range(first, end)})
        lines = {
            number * LINES_A_PAGE + place: line
            for number, page in own.items()
            for place, line in enumerate(page[: LINES_A_PAGE - 1], 1)
        }
        sheet = aligned_sheet(name, {number: line.phrases for number, line in lines.items()})
        sizes = {number: line.size for number, line in lines.items()}
        sheets.append(replace(sheet, type_sizes=sizes, notes=notes if scans and not sheets else ()))
    return sheets


def _too_much(file: str) -> InputError:
    cause = msg(
        "A PDF may have {pages} pages, with {each} characters on a page and {characters} in all.",
        pages=MAX_PAGES,
        each=MAX_CHARACTERS_A_PAGE,
        characters=MAX_CHARACTERS,
    )
    return InputError(cause, file)


def _pages(raw: Any, document: Any, file: str, progress: Callable[[int, int], None]) -> tuple[Pages, list[int]]:
    pages, scans, room = dict[int, list[PageLine]](), [], MAX_CHARACTERS
    for number in range(1, len(document) + 1):
        progress(number - 1, len(document))
        page = document[number - 1]
        text = page.get_textpage()
        count = text.count_chars()
        room -= count
        if count > MAX_CHARACTERS_A_PAGE or room < 0:
            raise _too_much(file)
        is_scan = _is_a_scan(raw, page, text.raw, count)
        pages[number] = [] if is_scan else page_lines(raw, text.raw, count)
        scans += [number] * is_scan
        page.close()
    return pages, scans


def _is_a_scan(raw: Any, page: Any, text: Any, count: int) -> bool:
    """A picture with next to no text, or with recognised text that is invisible or lies under it."""
    modes = [
        raw.FPDFTextObj_GetTextRenderMode(written)
        for index in range(0, count, count // 9 + 1)
        if (written := raw.FPDFText_GetTextObject(text, index))
    ]
    if 2 * modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes):
        return True
    objects = raw.FPDFPage_CountObjects(page.raw)
    last = raw.FPDFPage_GetObject(page.raw, objects - 1)
    if count >= 100 and not (last and raw.FPDFPageObj_GetType(last) == raw.FPDF_PAGEOBJ_IMAGE):
        return False
    width, height = page.get_size()
    pictures = [each.get_bounds() for each in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], max_depth=3)]
    covered = sum((right - left) * (top - bottom) for left, bottom, right, top in pictures)
    return bool(covered > (0.4 if count < 100 else 0.9) * width * height)


def _ranges(numbers: list[int]) -> tuple[str, ...]:
    firsts = [number for number in numbers if number - 1 not in numbers]
    lasts = [number for number in numbers if number + 1 not in numbers]
    return tuple(str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True))


def _sheet_titles(document: Any) -> dict[int, str]:
    """By their first pages. LibreOffice marks each sheet; other bookmarks may point into the middle of a table."""
    if document.get_metadata_value("Creator") != "Calc":
        return {}
    titles = {
        index + 1: mark.get_title()[:100]
        for mark in document.get_toc(max_depth=1)
        if (place := mark.get_dest()) and (index := place.get_index()) is not None and index < len(document)
    }
    return dict(sorted(titles.items())) if 1 in titles else {}


def _without_margins(pages: Pages, sheets: set[str]) -> Pages:
    """Without page numbers, and what most pages repeat in their head or foot, unless it says something of a table."""

    def edges(lines: list[PageLine]) -> list[int]:
        ends = {0, 1, len(lines) - 2, len(lines) - 1} & set(range(len(lines)))
        return [at for at in ends if not is_row(found := entries_of(lines[at].phrases)) and not is_header(found)]

    def text(phrase: list[PrintedWord]) -> str:
        return " ".join(word.text for word in phrase)

    def unnumbered(phrase: list[PrintedWord]) -> str:
        return _PAGE_NUMBER.sub("#", text(phrase)) if _PAGE_WORD.search(text(phrase)) else text(phrase)

    seen = Counter(
        words for page in pages.values() for words in {unnumbered(p) for at in edges(page) for p in page[at].phrases}
    )
    usual = {
        words
        for words, times in seen.items()
        if times > max(2, 0.7 * len(pages))
        and len(words) > 12
        and not (stated_trim(words) or stated_density(words) or parse_header(words).is_known)
    }
    kept = {}
    for number, page in pages.items():
        lines = list(page)
        for at in edges(page):
            is_alone = len(page[at].phrases) == 1 and at in (0, len(page) - 1)
            is_apart = len(page) > 1 and abs(page[at].middle - page[at - 1 if at else 1].middle) > 2 * page[at].size
            phrases = [
                phrase
                for phrase in page[at].phrases
                if not (unnumbered(phrase) in usual or _PAGE_NUMBER.fullmatch(text(phrase)))
                and not (is_alone and (text(phrase) in sheets or (is_apart and _BARE_NUMBER.fullmatch(text(phrase)))))
            ]
            lines[at] = replace(page[at], phrases=phrases)
        kept[number] = [line for line in lines if line.phrases]
    return kept


def _side_by_side(pages: Pages) -> Pages:
    """A sheet too wide for the paper is printed in strips, of which only the first says what each row is for."""
    joined: Pages = {}
    left: list[int] = []
    for strip in _strips(pages):
        fits = len(strip) == len(left) and _has_keys(joined[left[0]]) and not _has_keys(pages[strip[0]])
        pairs = list(zip(left, strip, strict=False))
        if fits and all(_are_level(joined[one], pages[other]) for one, other in pairs):
            shift = max(word.right for one in left for line in joined[one] for word in line.phrases[-1]) + 20
            shift -= min(line.phrases[0][0].left for other in strip for line in pages[other])
            joined |= {one: _beside(joined[one], pages[other], shift) for one, other in pairs}
        else:
            joined |= {number: pages[number] for number in strip}
            left = strip
    return joined


def _strips(pages: Pages) -> Iterator[list[int]]:
    """A strip begins with a header, which its other pages repeat or leave out."""
    strip: list[int] = []
    for number, lines in pages.items():
        if lines:
            if strip and _begins_with_a_header(lines) and lines[0].text != pages[strip[0]][0].text:
                yield strip
                strip = []
            strip.append(number)
    if strip:
        yield strip


def _begins_with_a_header(lines: list[PageLine]) -> bool:
    if not all(is_figure(entry.text) for entry in entries_of(lines[0].phrases)):
        return not is_row(entries_of(lines[0].phrases))
    heels = [parse_header(word).heel_deg or 0 for word in lines[0].text.split()]
    below = lines[1].text if len(lines) > 1 else ""
    whole = all(heel.is_integer() and heel <= 180 for heel in map(float, heels))
    return (
        whole and heels[-1] >= 10 and all(a < b for a, b in pairwise(heels)) and bool(re.search(r"[.,]\d*[1-9]", below))
    )


def _has_keys(lines: list[PageLine]) -> bool:
    texts = [entry.text for line in lines[:8] for entry in entries_of(line.phrases) if not is_figure(entry.text)]
    return any(text in "HTV" or (len(text) > 1 and _KEYS & set(parse_header(text).quantities)) for text in texts)


def _are_level(left: list[PageLine], right: list[PageLine]) -> bool:
    """Each line on the right has one on the left, and the two end together."""
    matched = [any(abs(line.middle - other.middle) < 0.4 * line.size for other in left) for line in right]
    return len(right) > 1 and all(matched) and abs(left[-1].middle - right[-1].middle) < 0.4 * right[-1].size


def _beside(left: list[PageLine], right: list[PageLine], shift: float) -> list[PageLine]:
    lines = list(left)
    for line in right:
        at = min(range(len(lines)), key=lambda place: abs(lines[place].middle - line.middle))
        moved = [[PrintedWord(text, start + shift, end + shift) for text, start, end in each] for each in line.phrases]
        lines[at] = replace(lines[at], phrases=[*lines[at].phrases, *moved])
    return lines
