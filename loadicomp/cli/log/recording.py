"""`loadicomp log record` and `status`: the master's commands."""

from dataclasses import replace
from pathlib import Path

from ...files import InputError
from ...logbook import Logbook, Particulars, prepare, wording
from ...logbook.copies import refuse_to_overwrite
from ...text import msg
from ...vessel.folder import refuse_in_sealed_folder
from ..advice import parse_readings, reading_option
from ..assessment_text import print_verdict
from ..emergency import flood_option, parse_flooding, print_flooding, water_option
from ..framework import FAILED, command, language, option
from ..inputs import condition_argument, load_inputs, vessel_argument
from ..output import print_table, print_warnings, say
from .common import log_option, print_receipt


@command("record", msg("Check CONDITION for a passage, and record the departure of VESSEL in the log."))
@vessel_argument
@condition_argument
@option("--master", required=True, metavar="NAME", about=msg("The master's name."))
@option("--port", default="", metavar="NAME", about=msg("The port of departure; at sea, the place if you like."))
@option("--destination", default="", metavar="NAME", about=msg("Where she is bound."))
@option(
    "--reason", default="", metavar="TEXT", about=msg("Why she sails without a pass, or why an entry is corrected.")
)
@option("--remarks", default="", metavar="TEXT", about=msg("Anything else for the record."))
@option("--persons", type=int, metavar="N", about=msg("Persons aboard, where the condition does not count them."))
@option("--shut", is_flag=True, about=msg("Confirm that every closure the calculation counts on is shut and secured."))
@reading_option
@option("--at-sea", is_flag=True, about=msg("Record a check at sea, not a departure."))
@flood_option
@water_option
@option("--corrects", type=int, metavar="N", about=msg("The number of the entry that this one corrects."))
@option("--pdf", type=Path, metavar="FILE", about=msg("Also write the entry's signed page as a PDF."))
@option("--full", is_flag=True, about=msg("Add the full report to that PDF."))
@log_option
def record(
    vessel_name: str,
    condition_name: str,
    master: str,
    port: str,
    destination: str,
    reason: str,
    remarks: str,
    persons: int | None,
    shut: bool,
    read: tuple[str, ...],
    at_sea: bool,
    flood: tuple[str, ...],
    water: tuple[str, ...],
    corrects: int | None,
    pdf: Path | None,
    full: bool,
    log_file: Path | None,
) -> None:
    vessel, condition = load_inputs(vessel_name, condition_name)
    log = Logbook(log_file)
    for path in filter(None, (pdf, log_file)):
        refuse_in_sealed_folder(path, vessel)
    if pdf:
        refuse_to_overwrite(log.path, pdf)
    if read:
        kept = condition.readings.model_dump() if condition.readings else {}
        condition = condition.changed(readings=kept | {"draughts_m": parse_readings(read)})
    if (flood or water) and not at_sea:
        raise InputError(msg("Flooding is recorded as a check at sea, not as a departure."), place="--at-sea")
    flooding = parse_flooding(vessel, flood, water) if flood or water else None
    draft = prepare(vessel, condition, "check" if at_sea else "departure", flooding=flooding)
    said = Particulars(master, port, destination, reason, remarks, persons, shut, corrects=corrects)
    try:
        draft.fields(said)
    except InputError as error:
        error.place = f"--{error.place}"
        raise
    receipt = log.record(draft, said)
    if draft.flooding:
        print_flooding(draft.flooding)
    else:
        print_verdict(draft.assessment)
        print_warnings((*draft.warnings, *draft.assessment.warnings))
    if confirmations := wording.confirmations(replace(draft.details(said), flooding=None)):
        print_table(("", ""), confirmations)
    print_receipt(receipt)
    if pdf:
        from ...reports.departure import print_recorded

        print_recorded(pdf, log, receipt.entry, language(), full)


@command("status", msg("Say whether CONDITION is still the load of the last recorded departure of VESSEL."))
@vessel_argument
@condition_argument
@log_option
def status(vessel_name: str, condition_name: str, log_file: Path | None) -> int:
    vessel, condition = load_inputs(vessel_name, condition_name)
    log = Logbook(log_file)
    entry = log.last_departure(vessel)
    if entry is None:
        say(msg("No departure of this vessel is recorded."), "undetermined")
        return FAILED
    record = wording.reference(entry)
    if not log.details(entry, damage=False).describes(vessel, condition):
        say(msg("The load or the vessel's data has changed since the record: {record}.", record=record), "undetermined")
        return FAILED
    say(msg("This is the recorded load: {record}.", record=record), wording.state(entry))
    say(msg("Record each departure, though the load be the same."))
    return FAILED if entry.failed else 0
