"""A draft stability booklet, for submission to class."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from reportlab.lib.units import mm
from reportlab.platypus import PageBreak, Spacer

from ..assessment import wording
from ..assessment.result import identity_of
from ..assessment.wording import quantity
from ..commission.booklet import Booklet
from ..commission.inclining import wording as lightship_words
from ..rules import books_of
from ..rules.criterion import Criterion, worst
from ..text import Language, Message, msg
from ..version import PROGRAM, VERSION
from . import booklet_tables, booklet_vessel
from .booklet_method import add_method
from .booklet_vessel import add_topic
from .chapters import Chapters
from .condition import SEAMANSHIP, add_condition, vessel_document
from .document import Document
from .evidence import criteria_table
from .inclining import add_inclining

TITLE = msg("Stability booklet")


def write_booklet_pdf(path: Path, booklet: Booklet, language: Language) -> None:
    document = vessel_document(TITLE, identity_of(booklet.vessel), language)
    chapters = Chapters(document)
    _add_cover(document, booklet, chapters)
    for title, _, _, add in _CHAPTERS:
        chapters.begin(title)
        add(document, booklet)
    document.write(path)


def _add_cover(document: Document, booklet: Booklet, chapters: Chapters) -> None:
    document.add(
        document.text(Message("{title}: {name}", {"title": TITLE, "name": booklet.vessel.spec.vessel.label}), "title"),
        document.banner(
            msg("DRAFT"), msg("For submission to class. It is not approved until class says so."), "undetermined"
        ),
        document.text(SEAMANSHIP),
        document.text(
            msg(
                "Calculated by {program}. Fingerprint of the vessel's data: {fingerprint}",
                program=f"{PROGRAM} {VERSION}",
                fingerprint=booklet.vessel.fingerprint,
            )
        ),
    )
    document.heading(msg("Contents"))
    document.add(chapters.contents(), Spacer(0, 4 * mm))
    document.heading(msg("Where each item that the rules ask for is found"))
    headers = ("", msg("High-speed craft, 1.6.11.5"), msg("Motor boats, 12.1.5, by item"))
    rows = ((_numbered(number, title), hsc, boat) for number, (title, hsc, boat, _) in enumerate(_CHAPTERS, 1))
    document.add(document.table(headers, rows, (2, 1, 1)))
    if booklet.outstanding:
        document.heading(msg("Outstanding"))
        document.add(*(document.text(each, colour="warn") for each in booklet.outstanding))
    document.add(document.signature_lines(msg("Naval architect"), msg("Date")))


def _add_criteria(document: Document, booklet: Booklet) -> None:
    add_topic(document, booklet, "character")
    found: dict[str, list[tuple[Criterion, Message]]] = {}
    for condition in booklet.conditions:
        for criterion in condition.criteria:
            found.setdefault(criterion.id, []).append((criterion, condition.condition))
    document.heading(msg("Each criterion, in the standard condition where it has least to spare"))
    least = []
    for cases in found.values():
        criterion = worst(each for each, _ in cases)
        name = next(name for each, name in cases if each is criterion)
        if criterion.status != "not-applicable" or criterion.approval:
            least.append(
                replace(criterion, title=Message("{title} ({name})", {"title": criterion.title, "name": name}))
            )
    document.add(criteria_table(document, least))


def _add_guidance(document: Document, booklet: Booklet) -> None:
    document.add(document.text(SEAMANSHIP))
    booklet_vessel.add_limits(document, booklet.vessel.spec)
    for topic in ("limitations", "dangers", "stabilisers"):
        add_topic(document, booklet, topic)
    advice = {document.plain(line): None for condition in booklet.conditions for line in condition.advice}
    if advice:
        document.heading(msg("Advice from the rules"))
        document.add(*map(document.text, advice))
    booklet_vessel.add_openings(document, booklet.vessel.spec)


def _add_lightship(document: Document, booklet: Booklet) -> None:
    headers, rows = (
        (msg("Date"), *lightship_words.MASS_HEADERS),
        lightship_words.alteration_rows(booklet.vessel.spec.lightship),
    )
    document.add(document.table(headers, rows, (1.2, 4, 1, 1, 1, 1), right=range(2, 6), total=True))
    add_topic(document, booklet, "fixed_ballast")
    document.heading(msg("Inclining test"))
    if booklet.inclining:
        add_inclining(document, booklet.inclining)
    else:
        document.add(document.text(booklet_vessel.TO_COME, colour="warn"))


def _add_conditions(document: Document, booklet: Booklet) -> None:
    document.add(*(document.text(book.standard_conditions) for book in books_of(booklet.vessel.spec)))
    rows = []
    for each in booklet.conditions:
        afloat = each.flotation
        figures = (afloat.upright.draught_aft_m, afloat.upright.draught_fwd_m, afloat.gm_m) if afloat else (None,) * 3
        lengths = (quantity(value, "m") for value in (each.load.centre_m[2], *figures))
        rows.append((each.condition, quantity(each.load.mass_t, "t"), *lengths, wording.VERDICTS[each.verdict]))
    headers = ("", msg("Displacement"), "KG", msg("Draught aft"), msg("Draught forward"), "GM", msg("Result"))
    states = [each.verdict for each in booklet.conditions]
    document.add(document.table(headers, rows, (30, 13, 10, 12, 12, 10, 17), right=range(1, 6), states=states))
    for each in booklet.conditions:
        document.add(PageBreak(), document.text(each.condition, "title"))
        add_condition(document, booklet.vessel, each)


def _numbered(number: int, title: Message) -> Message:
    return Message("{number}. {title}", {"number": number, "title": title})


# Each with the items of the two rules that it answers.
_CHAPTERS: tuple[tuple[Message, str, str, Callable[[Document, Booklet], None]], ...] = (
    (msg("The vessel"), ".1, .4", "1, 10, 11", booklet_vessel.add_vessel),
    (msg("Lines and offsets"), "", "2, 3", booklet_vessel.add_lines),
    (msg("Criteria"), ".2", "8", _add_criteria),
    (msg("Guidance for the master"), ".3, .7", "4, 9", _add_guidance),
    (msg("Lightship"), ".8, .9", "5, 10", _add_lightship),
    (msg("Standard conditions"), ".4", "6, 7, 8", _add_conditions),
    (msg("Calculating another condition"), ".5", "", add_method),
    (msg("Tables"), ".6", "4", booklet_tables.add_tables),
)
