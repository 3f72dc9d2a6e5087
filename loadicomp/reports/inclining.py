"""The report of an inclining test, for the surveyor to sign."""

from pathlib import Path

from reportlab.lib.units import mm

from ..assessment import wording
from ..assessment.result import identity_of
from ..assessment.wording import quantity
from ..commission.inclining import Inclining
from ..commission.inclining import wording as words
from ..drawing.picture import Annotation, Axes, Dot, Picture, Shape, Style
from ..text import Language, Message, msg, named
from ..vessel import Vessel
from .condition import vessel_document
from .document import WIDTH, Cell, Document
from .evidence import criteria_table
from .rows import numbers

TITLE = msg("Inclining test")


def write_inclining_pdf(path: Path, vessel: Vessel, test: Inclining, language: Language) -> None:
    document = vessel_document(TITLE, identity_of(vessel), language)
    document.add(document.text(TITLE, "title"))
    add_inclining(document, test)
    document.write(path)


def add_inclining(document: Document, test: Inclining) -> None:
    record, left = test.record, 0.46 * WIDTH
    headline = f"{wording.SYMBOLS[test.verdict]} {document.plain(wording.VERDICTS[test.verdict])}"
    facts: list[tuple[Cell, Cell]] = [
        (msg("Date"), record.date.isoformat()),
        (msg("Place of the test"), record.place or wording.UNKNOWN),
        (msg("Surveyor"), record.surveyor or wording.UNKNOWN),
        (msg("List before the test"), wording.heel_in_words(record.initial_heel_deg)),
        *words.figures(test),
    ]
    table = document.table((), facts, (3, 2), right=[1], width=left - 4 * mm)
    document.add(
        document.text(test.document),
        document.banner(headline, test.summary, test.verdict),
        document.columns([table, document.figure(_plot(test), 66 * mm, WIDTH - left)], [left, WIDTH - left]),
    )
    document.heading(msg("Lightship"))
    document.add(
        document.table(words.MASS_HEADERS, words.lightship_rows(test), (4, 1, 1, 1, 1), right=range(1, 5), total=True)
    )
    document.heading(msg("Quality of the test"))
    document.add(criteria_table(document, test.checks))
    document.heading(msg("Measurements"))
    document.add(
        document.table(
            words.MEASUREMENT_HEADERS, words.measurement_rows(test), (3, 3, 4, 5, 3, 3, 3, 3), right=range(7)
        )
    )
    _add_readings(document, test)
    document.add(document.signature_lines(msg("Naval architect"), msg("Surveyor"), msg("Date")))


def _add_readings(document: Document, test: Inclining) -> None:
    record = test.record
    document.heading(msg("Readings"))
    headers = (
        msg("Shift"),
        *(msg("Pendulum of {length:.3f} m, mm", length=length) for length in record.pendulum_lengths_m),
        *(msg("Inclinometer {number}, °", number=number + 1) for number in range(record.inclinometers)),
    )
    rows: list[list[Cell]] = [
        [
            str(number),
            *(quantity(each, "", 1) for each in shift.pendulums_mm),
            *(quantity(each, "", 2) for each in shift.inclinometers_deg),
        ]
        for number, shift in enumerate(record.shifts, 1)
    ]
    draughts = (numbers(each.x_m, each.port_m, each.starboard_m) for each in record.draughts)
    document.add(
        document.table(headers, rows, [1] * len(headers), right=range(len(headers))),
        document.table(
            ("x, m", msg("Draught to port, m"), msg("Draught to starboard, m")), draughts, (1, 1, 1), right=range(3)
        ),
    )


def _plot(test: Inclining) -> Picture:
    """Heel against moment. A reading off the line shows wind, a taut mooring or a slack tank."""
    moment = 1.25 * max(abs(each.moment_tm) for each in test.measurements)
    on_line = moment / (test.displacement_t * test.measured_gm_m)
    tangent = max(on_line, 1.25 * max(abs(each.tangent) for each in test.measurements))
    shapes: list[Shape | Dot] = [
        Shape([(-moment, -on_line), (moment, on_line)], Style("accent", width=1.4), closed=False)
    ]
    labels = []
    for number, each in enumerate(test.measurements, 1):
        point, stray = (each.moment_tm, each.tangent), each.gm_m is not None and not each.used
        shapes.append(Dot(point, Style("paper", "bad" if stray else "ink")))
        labels.append(Annotation(point, named(str(number)), (-1, 1), "faint"))
    return Picture(
        (-moment, -tangent, moment, tangent), shapes, labels, Axes(msg("Total moment, t·m"), Message("tan φ"))
    )
