"""`loadicomp emergency`: straight answers when she is really flooding."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..assessment import assess
from ..assessment.as_json import plain
from ..assessment.wording import standing
from ..emergency.case import FloodingCase, flooding_case
from ..emergency.report import FloodingReport
from ..files import InputError
from ..loading import Condition
from ..text import msg
from ..vessel import Vessel
from ..vessel.folder import refuse_in_sealed_folder
from .advice.dialogue import named_number
from .framework import FAILED, command, language, option, tr
from .inputs import condition_argument, json_option, load_inputs, vessel_argument
from .output import print_json, say

flood_option = option(
    "--flood", multiple=True, metavar="ID", about=msg("A compartment that is open to the sea; repeat it for several.")
)
water_option = option(
    "--water", multiple=True, metavar="ID=METRES", about=msg("The depth of water measured in a compartment.")
)


def parse_flooding(vessel: Vessel, flood: Sequence[str], water: Sequence[str]) -> FloodingCase:
    depths: dict[str, float] = {}
    for name, metres in (named_number(text, "--water", "ID=METRES") for text in water):
        if name in depths:
            raise InputError(msg("This is given twice."), place=f"--water {name}")
        depths[name] = metres
    if not flood and not depths:
        raise InputError(msg("First choose the compartments that are flooding."), place="--flood")
    return flooding_case(vessel, flood, depths)


def print_flooding(report: FloodingReport) -> None:
    say(f"{tr(report.headline)}. {tr(report.summary)}", "fail")
    for heading, lines in report.rows:
        say()
        say(heading, "heading")
        say(lines)
    say()


@command("emergency", msg("Say how VESSEL lies with that flooding, what must hold and what helps."))
@vessel_argument
@condition_argument
@flood_option
@water_option
@json_option
@option("--pdf", type=Path, metavar="FILE", about=msg("Also write the result as a PDF."))
def emergency(
    vessel_name: str,
    condition_name: str,
    flood: tuple[str, ...],
    water: tuple[str, ...],
    in_json: bool,
    pdf: Path | None,
) -> int:
    from ..emergency.situation import situation_of
    from ..emergency.wording import STILL_WATER, full_report

    vessel, condition = load_inputs(vessel_name, condition_name)
    refuse_in_sealed_folder(pdf, vessel)
    case, intact = parse_flooding(vessel, flood, water), assess(vessel, condition, damage=False)
    if pdf or not in_json:
        report = full_report(vessel, condition, situation_of(vessel, condition, case))
    if pdf:
        from ..reports.flooding import write_flooding_pdf

        write_flooding_pdf(pdf, vessel, intact, report, language())
    if in_json:
        print_json(plain(_as_json(vessel, condition, case), language()))
    else:
        say(f"{tr(intact.vessel.label)} · {tr(intact.condition)}", "heading")
        say(standing(intact.vessel))
        print_flooding(report)
        say(STILL_WATER)
    return FAILED


def _as_json(vessel: Vessel, condition: Condition, case: FloodingCase) -> dict[str, Any]:
    from ..emergency.counsel import must_hold, what_helps
    from ..emergency.situation import situation_of
    from ..emergency.wording import measure_line, summary

    now = situation_of(vessel, condition, case)
    (aft, forward), left = now.draughts_m or (None, None), now.reserve
    return {
        "format": 1,
        "outcome": now.outcome,
        "in_danger": now.in_danger,
        "summary": summary(now),
        "heel_deg": now.heel_deg,
        "draught_aft_m": aft,
        "draught_fwd_m": forward,
        "gm_m": now.gm_m,
        "max_gz_m": left.lever_m if left else None,
        "range_deg": left.range_deg if left else None,
        "either_side": now.either_side,
        "open_to_the_sea": sorted(now.holed),
        "spread": [{"through": each.through, "into": each.into} for each in now.spread],
        "points": [
            {"kind": at.point.kind, "id": at.point.id, "name": at.point.label, "height_m": at.height_m}
            for at in now.clearances
        ],
        "must_hold": [{"id": at.room.key, "outcome": at.then.outcome} for at in must_hold(vessel, condition, now)],
        "helps": [measure_line(each) for each in what_helps(vessel, condition, now)],
    }
