"""`loadicomp trip`: the trip ahead."""

from pathlib import Path
from typing import Any

from ...advice import Trip, trip_ahead, wording
from ...advice.trip import Moment
from ...assessment import assess
from ...files import InputError
from ...loading import Condition
from ...text import msg
from ...vessel import Vessel
from ...vessel.folder import refuse_in_sealed_folder
from ..framework import FAILED, command, option, tr
from ..inputs import condition_argument, json_option, load_inputs, method_option, vessel_argument
from ..output import print_json, print_table, say
from .dialogue import named_number, print_heading, save, typed_number

_FLAGS = {
    "duration_h": "--hours",
    "passage_h": "--passage",
    "fuel_l_h": "--fuel",
    "water_l_day": "--water",
    "lift_t": "--lift",
    "ice_cm": "--ice",
}
_CARGO = "PLACE:KIND=T"


@command("trip", msg("Assess the trip that starts from CONDITION. The options add to the condition's own [trip]."))
@vessel_argument
@condition_argument
@json_option
@method_option
@option("--hours", "duration_h", metavar="H", about=msg("The length of the whole trip."))
@option("--passage", "passage_h", metavar="H", about=msg("Hours to the grounds, and again home."))
@option("--fuel", "fuel_l_h", metavar="L", about=msg("Litres of fuel an hour."))
@option("--water", "water_l_day", metavar="L", about=msg("Litres of fresh water a day."))
@option("--catch", multiple=True, metavar=_CARGO, about=msg("The expected catch; repeat it for several places."))
@option("--used", multiple=True, metavar=_CARGO, about=msg("Cargo that is used up, such as ice or bait."))
@option("--lift", "lift_t", metavar="T", about=msg("The heaviest lift on the boom."))
@option("--ice", "ice_cm", metavar="CM", about=msg("Ice that will have grown by the return."))
@option("--icing", is_flag=True, about=msg("Take the rule's icing from the grounds onward."))
@option("--save", "path", type=Path, metavar="FILE", about=msg("Write the condition with this plan, to record it."))
def trip(
    vessel_name: str, condition_name: str, in_json: bool, method: str | None, path: Path | None, **plan: Any
) -> int:
    vessel, condition = load_inputs(vessel_name, condition_name)
    refuse_in_sealed_folder(path, vessel)
    condition = _planned(condition, plan)
    ahead = trip_ahead(vessel, condition, method)
    if in_json:
        print_json(_trip_json(ahead))
    else:
        print_heading(assess(vessel, condition, method))
        say(ahead.summary, ahead.verdict)
        for finding in ahead.findings[1:]:
            say(finding, "undetermined")
        say()
        styles = [moment.trial.verdict for moment in ahead.moments]
        print_table(wording.TRIP_HEADERS, map(wording.moment_row, ahead.moments), styles=styles)
    save(condition, path, in_json)
    return 0 if ahead.verdict == "pass" else FAILED


def print_outlook(vessel: Vessel, condition: Condition, method: str | None) -> None:
    """Under a check, which a plan that cannot be used must not stop."""
    try:
        ahead = trip_ahead(vessel, condition, method)
    except InputError as error:
        say(msg("The plan of the trip cannot be used. {why}", why=error.message), "undetermined")
        return
    for finding in ahead.findings:
        say(msg("Advice: {text}", text=finding), "" if ahead.verdict == "pass" else "undetermined")


def _planned(condition: Condition, given: dict[str, Any]) -> Condition:
    plan = dict(condition.trip or {})
    plan |= {key: typed_number(given[key], flag) for key, flag in _FLAGS.items() if given[key] is not None}
    plan |= {key: [_cargo(text, f"--{key}") for text in given[key]] for key in ("catch", "used") if given[key]}
    plan |= {"rule_icing": True} if given["icing"] else {}
    if "duration_h" not in plan:
        raise InputError(msg("Give the length of the trip, or a condition that has a [trip]."), place="--hours")
    try:
        return condition.changed(trip=plan)
    except InputError as error:
        error.place = _FLAGS.get(str(error.place).removeprefix("trip."), error.place)
        raise


def _cargo(text: str, flag: str) -> dict[str, object]:
    name, mass = named_number(text, flag, _CARGO)
    place, _, kind = name.partition(":")
    if not (place and kind):
        raise InputError(msg('Write {form}, not "{found}".', form=_CARGO, found=text), place=flag)
    return {"place": place, "kind": kind, "mass_t": mass}


def _trip_json(ahead: Trip) -> dict[str, Any]:
    def described(moment: Moment) -> dict[str, Any]:
        trial = moment.trial
        return {"stage": moment.stage, "hour": moment.hour, "verdict": trial.verdict, "governed_by": trial.stop.id}

    return {
        "verdict": ahead.verdict,
        "findings": list(map(tr, ahead.findings)),
        "worst": described(ahead.worst),
        "moments": list(map(described, ahead.moments)),
    }
