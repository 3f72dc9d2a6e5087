"""`loadicomp vessel inclining` and `alterations`."""

import datetime
from pathlib import Path

import click

from ...assessment import wording
from ...assessment.wording import quantity
from ...reports.rows import CRITERION_HEADERS, criterion_row
from ...text import msg
from ...vessel import load_vessel
from ...vessel.folder import refuse_in_sealed_folder
from ..framework import FAILED, command, language, option, tr
from ..inputs import vessel_argument
from ..output import print_table, say


@command("inclining", msg("Work out the lightship from an inclining test; RECORD is her inclining.toml if left out."))
@vessel_argument
@click.argument("record", type=Path, required=False)
@option("--pdf", type=Path, metavar="FILE", about=msg("Also write the result as a PDF."))
def inclining(vessel_name: str, record: Path | None, pdf: Path | None) -> int:
    from ...commission.inclining import load_inclining
    from ...commission.inclining import wording as words

    vessel = load_vessel(vessel_name)
    refuse_in_sealed_folder(pdf, vessel)
    test = load_inclining(vessel, record)
    if pdf:
        from ...reports.inclining import write_inclining_pdf

        write_inclining_pdf(pdf, vessel, test, language())
    say(f"{tr(vessel.spec.vessel.label)} · {tr(msg('Inclining test'))} · {test.record.date}", "heading")
    print_table(words.MEASUREMENT_HEADERS, words.measurement_rows(test), right=range(7))
    say()
    print_table(("", ""), words.figures(test), right=(1,))
    say()
    print_table(words.MASS_HEADERS, words.lightship_rows(test), right=range(1, 5))
    say()
    states = [each.status for each in test.checks]
    print_table(CRITERION_HEADERS, map(criterion_row, test.checks), right=(1, 2), styles=states)
    say()
    say(f"{wording.SYMBOLS[test.verdict]} {tr(wording.VERDICTS[test.verdict])}. {tr(test.summary)}", test.verdict)
    say(msg("For vessel.toml:"))
    ship = test.lightship
    say(f"[lightship]\nmass_t = {ship.mass_t}\ncentre_m = {list(ship.centre_m)}\ninclined_on = {ship.inclined_on}")
    return 0 if test.verdict == "pass" else FAILED


@command(
    "alterations", msg("List the alterations to the lightship, and say whether an inclining or a weighing is due.")
)
@vessel_argument
def alterations(vessel_name: str) -> int:
    from ...commission.inclining import wording as words
    from ...rules.lightship import inclining_due, thresholds, weighing_due

    spec = load_vessel(vessel_name).spec
    say(spec.vessel.label, "heading")
    print_table((msg("Date"), *words.MASS_HEADERS), words.alteration_rows(spec.lightship), right=range(2, 6))
    say()
    limits = thresholds(spec)
    print_table(
        ("", msg("So far"), msg("Limit"), msg("Rule")),
        (
            (each.title, quantity(each.change, each.unit, 3), quantity(each.limit, each.unit, 3), each.source)
            for each in limits
        ),
        right=(1, 2),
        styles=["fail" if each.exceeded else "" for each in limits],
    )
    say()
    due = (*inclining_due(spec), *weighing_due(spec, datetime.date.today()))
    for reason in due:
        say(reason, "fail")
    if not due:
        say(msg("No inclining test or weighing is due."), "pass")
    return FAILED if due else 0
