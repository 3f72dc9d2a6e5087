"""How she floats, in six figures."""

from loadicomp import Assessment
from loadicomp.assessment.wording import UNKNOWN, quantity
from loadicomp.text import Message, msg

from ..language import Words
from ..live import Delayed
from ..session import Session
from ..widgets import Readout, row

_TITLES = {
    "draught": msg("Draught"),
    "trim": msg("Trim"),
    "list": msg("List"),
    "freeboard": msg("Freeboard"),
    "gm": Message("GM"),
    "displacement": msg("Displacement"),
}
# The criteria that judge each figure, by the end of their ids.
_JUDGED_BY = {
    "draught": ("/load-line",),
    "trim": ("/trim-by-stern", "/trim-by-head"),
    "list": ("limits/list",),
    "freeboard": ("/freeboard",),
    "gm": ("/gm",),
    "displacement": ("/deadweight",),
}


class Gauges(Delayed):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.readouts = {key: Readout(title) for key, title in _TITLES.items()}
        row(*self.readouts.values(), spacing=4, on=self)

    def refresh(self) -> None:
        assessment = self.session.assessment
        figures = _figures(assessment) if assessment else {}
        failed = [each.id for each in assessment.criteria if each.status == "fail"] if assessment else []
        for key, readout in self.readouts.items():
            value, remark = figures.get(key, (UNKNOWN, ""))
            if key in figures and any(name.endswith(_JUDGED_BY[key]) for name in failed):
                readout.say(Message("✗ {value}", {"value": value}), remark, "bad")
            else:
                readout.say(value, remark)


def heel_figure(assessment: Assessment) -> tuple[Message, Words]:
    """The angle, and which way."""
    flotation = assessment.flotation
    if flotation is None or flotation.heel_deg is None:
        return UNKNOWN, msg("no equilibrium found")
    heel = flotation.heel_deg
    side = msg("upright") if abs(heel) < 0.05 else msg("to starboard") if heel > 0 else msg("to port")
    return quantity(abs(heel), "deg"), msg("loll, {side}", side=side) if flotation.gm_m < 0 else side


def _figures(assessment: Assessment) -> dict[str, tuple[Message, Words]]:
    load, flotation = assessment.load, assessment.flotation
    figures: dict[str, tuple[Message, Words]] = {
        "displacement": (quantity(load.mass_t, "t"), msg("{mass} aboard", mass=quantity(load.deadweight_t, "t")))
    }
    if flotation:
        upright, trim = flotation.upright, flotation.upright.trim_m
        ends = msg("aft {aft:.2f}, fwd {fwd:.2f}", aft=upright.draught_aft_m, fwd=upright.draught_fwd_m)
        end = msg("even keel") if abs(trim) < 0.005 else msg("by the stern") if trim > 0 else msg("by the head")
        figures |= {
            "draught": (quantity(upright.draught_m, "m", 2), ends),
            "trim": (quantity(abs(trim), "m", 2), end),
            "list": heel_figure(assessment),
            "freeboard": (quantity(flotation.freeboard_m, "m", 2), ""),
            "gm": (quantity(flotation.gm_m, "m"), msg("with free surfaces")),
        }
    return figures
