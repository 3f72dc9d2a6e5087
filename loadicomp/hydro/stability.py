"""What a floating load's curve means: her list, where the curve ends toward each side, and its maxima."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ..lazy import cached_property
from ..loading import Load
from ..records import quickly_made, record
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.deck import edge_at_m
from ..vessel.missing import needed
from .curve import Curve, Lever
from .floating import SIGN, DryAsFarAsKnown, Floating, Side, Undetermined

# A hollow shallower than this is the tables' rounding, and does not part two maxima.
LEAST_HOLLOW_M = 0.001
# A rest past this is no equilibrium: she lies on her side or bottom up.
CAPSIZED_DEG = 90.0


class Capsizes(Undetermined):
    """It is known that she has no equilibrium before her curve ends."""


@record
class Flooding:
    """`opening_id` is None for an open boat's gunwale."""

    angle_deg: float
    opening_id: str | None
    label: Message


@quickly_made
@dataclass(frozen=True)
class Stability:
    """One load afloat. Each figure is worked out when first asked for, and may raise `Undetermined`."""

    vessel: Vessel
    load: Load
    floating: Floating

    @property
    def gm_solid_m(self) -> float:
        return self.floating.upright.kmt_m - self.load.centre_m[2]

    @property
    def gm_m(self) -> float:
        return self.gm_solid_m - self.load.free_surface_correction_m

    @cached_property
    def curve(self) -> Curve:
        """Toward starboard."""
        return Curve(*self.floating.levers())

    @cached_property
    def side(self) -> Side:
        """Where she lists to; starboard when upright."""
        return "port" if self.curve.at(0) > 1e-9 else "starboard"

    @property
    def heel_deg(self) -> float:
        """Her list or angle of loll, positive to starboard."""
        return SIGN[self.side] * self.toward(self.side).list_deg + 0.0

    @property
    def freeboard_m(self) -> float:
        """Upright and amidships, to the deck edge or else to the depth."""
        spec = self.vessel.spec
        amidships = spec.dimensions.length_bp_m / 2
        if spec.deck_edge:
            _, deck = edge_at_m(spec.deck_edge, amidships)
            along = [x for x, _, _ in spec.deck_edge.points_m]
            if not min(along) <= amidships <= max(along):  # The nearest point may be high on her sheer.
                deck = min(deck, spec.dimensions.depth_m or deck)
        else:
            deck = needed(spec.dimensions.depth_m, "dimensions.depth_m")
        return deck - self.floating.upright.draught_m

    def toward(self, side: Side) -> "Heeling":
        return self._sides[side]

    def forget(self) -> None:
        """Her sides point back to her, and would else wait for the garbage collector. They are made again if asked."""
        vars(self).pop("_sides", None)

    @cached_property
    def _sides(self) -> dict[Side, "Heeling"]:
        return {"starboard": Heeling(self, "starboard"), "port": Heeling(self, "port")}

    def flooding_height_m(self, heel_deg: float = 0.0) -> tuple[float, Message] | None:
        """The lowest point that floods, and its name. An open boat's gunwale is one. None if there is none."""
        spec = self.vessel.spec
        places = [
            (opening.label, needed(opening.points_m or None, f'openings["{opening.id}"].point_m'))
            for opening in spec.openings
            if opening.id in self.load.open_ids
        ]
        if spec.hull_form.decked is False:
            places.append((msg("Gunwale"), needed(spec.deck_edge, "deck_edge").both_sides_m))
        heights = [
            (float(self.floating.heights_m(np.array(points, dtype=float), heel_deg).min()), label)
            for label, points in places
        ]
        return min(heights, key=lambda height: height[0], default=None)


@quickly_made
@dataclass(frozen=True)
class Heeling:
    """Her stability toward one side. Heels count from upright, positive toward that side."""

    stability: Stability
    side: Side

    @cached_property
    def curve(self) -> Curve:
        return self.stability.curve if self.side == "starboard" else self.stability.curve.mirrored()

    @cached_property
    def is_high_side(self) -> bool:
        """She lists away from this side."""
        return self.curve.at(0) > 1e-9

    @cached_property
    def list_deg(self) -> float:
        """Where she rests; negative on the high side."""
        if self.is_high_side:
            return -self.stability.toward(self.stability.side).list_deg
        return self.rest_beyond(0.0)

    def rest_beyond(self, heel_deg: float) -> float:
        """Where she comes to rest, once she is falling this way from that heel."""
        rest = self.curve.rising_zero(heel_deg)
        if rest is not None and rest < CAPSIZED_DEG:
            return round(rest, 7)
        if self._is_cut_short():
            raise Undetermined(
                msg("She does not come to rest within the tables, which end at {heel:g}°.", heel=self.curve.last_deg)
            )
        raise Capsizes(msg("She capsizes: at no heel does she right herself."))

    @cached_property
    def deck_edge_deg(self) -> float | None:
        return self.stability.floating.deck_edge_angle_deg(self.side)

    @cached_property
    def flooding(self) -> Flooding | None:
        """The first opening to go under. None where nothing floods by 90°."""
        spec, floating = self.stability.vessel.spec, self.stability.floating
        open_ids = self.stability.load.open_ids
        floods, unknown = [], None
        for index, opening in enumerate(spec.openings):
            try:
                if opening.id in open_ids and (angle := floating.opening_angle_deg(opening.id, self.side)) is not None:
                    floods.append((angle, index))
            except DryAsFarAsKnown as beyond:
                unknown = beyond
        try:
            gunwale = self.deck_edge_deg if spec.hull_form.decked is False else None
        except DryAsFarAsKnown as beyond:
            gunwale, unknown = None, beyond
        if gunwale is not None and (not floods or gunwale < min(floods)[0]):
            return Flooding(gunwale, None, msg("Gunwale"))
        if unknown and not floods:
            raise unknown
        if not floods:
            return None
        angle, index = min(floods)
        return Flooding(angle, spec.openings[index].id, spec.openings[index].label)

    @cached_property
    def vanishing_deg(self) -> float | None:
        return self.curve.falling_zero(self.list_deg)

    @cached_property
    def _end(self) -> tuple[float, Literal["flooding", "vanishing", "tables"]]:
        cause: Literal["flooding", "vanishing", "tables"] = "tables"
        angle = self.curve.last_deg
        if self.vanishing_deg is not None and self.vanishing_deg <= angle:
            angle, cause = self.vanishing_deg, "vanishing"
        with suppress(DryAsFarAsKnown):
            if self.flooding and self.flooding.angle_deg <= angle:
                angle, cause = self.flooding.angle_deg, "flooding"
        return max(angle, self.list_deg), cause

    @cached_property
    def end_deg(self) -> float:
        """The curve ends at the flooding angle or where GZ vanishes, or else where nothing more is known."""
        return self._end[0]

    @property
    def ends_by(self) -> Literal["flooding", "vanishing", "tables"]:
        return self._end[1]

    @property
    def cut_short(self) -> bool:
        """The tables end first, so that maxima, areas and range are only lower bounds."""
        return self.ends_by == "tables"

    @property
    def range_deg(self) -> float:
        return self.end_deg - self.list_deg

    @cached_property
    def positive(self) -> Curve:
        """From the list to the end."""
        return self.curve.between(self.list_deg, self.end_deg)

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The heel of the greatest GZ, and that GZ."""
        index = int(self.positive.gz_m.argmax())
        return self.positive.summit_deg(index), float(self.positive.gz_m[index])

    @cached_property
    def greatest_gz_m(self) -> float:
        return self.curve.greatest(self.list_deg, self.end_deg)

    @property
    def unlisted_peak_deg(self) -> float:
        """The heel of the greatest GZ, were her weights moved across to bring her upright."""
        if self.curve.at(0) > -1e-9 or self.end_deg <= 0:
            return self.peak[0]
        upright = self.curve.between(0.0, self.end_deg).less(Lever(cosine_m=self.curve.at(0)))
        return upright.summit_deg(int(upright.gz_m.argmax()))

    @cached_property
    def first_of_two_peaks_deg(self) -> float | None:
        """Where the curve first peaks, if it then falls and rises again."""
        gz = self.positive.gz_m
        fallen = np.maximum.accumulate(gz) - gz > LEAST_HOLLOW_M
        if not fallen.any():
            return None
        fall = int(fallen.argmax())
        rises = (gz[fall:] - np.minimum.accumulate(gz[fall:]) > LEAST_HOLLOW_M).any()
        return self.positive.summit_deg(int(gz[:fall].argmax())) if rises else None

    def greatest_gz_from(self, heel_deg: float) -> float:
        """0 where the curve has ended by then."""
        if self.end_deg < heel_deg:
            return 0.0
        return self.curve.greatest(max(heel_deg, self.list_deg), self.end_deg)

    def area(self, start_deg: float | None, stop_deg: float) -> float:
        """Under the curve, from the list at the earliest to its end at the latest."""
        start = self.list_deg if start_deg is None else max(start_deg, self.list_deg)
        return self.curve.area(start, min(stop_deg, self.end_deg))

    def heel_under(self, lever: Lever) -> float:
        """Where she rests under a heeling lever. Raises `Capsizes` if that is not before the curve's end."""
        varies = lever.cosine_m or lever.sine_m
        curve, steady_m = (self.curve.less(lever), 0.0) if varies else (self.curve, lever.constant_m)
        if curve.at(self.list_deg) - steady_m > 1e-9:  # The lever eases her list.
            back = curve.mirrored().rising_zero(-self.list_deg, -steady_m)
            rest = None if back is None else -back
        else:
            rest = curve.rising_zero(self.list_deg, steady_m)
        if rest is not None and rest <= self.end_deg and self.range_deg > 0:
            return rest
        if self.cut_short:
            raise Undetermined(self.tables_end)
        raise Capsizes(msg("Under this moment she does not come to rest before she floods or capsizes."))

    def capsizing_lever(self, roll_deg: float) -> tuple[float, float]:
        """The greatest steady lever that she survives when it strikes at the end of a roll to windward, and
        the heel that it takes her to: the tangent construction of HSC Annex 1, 1.1.5. That heel is no more than
        her limiting dynamic heel, where one is set (104/P 1.2.7)."""
        start, limit = self.list_deg - roll_deg, self.stability.vessel.spec.limits.max_dynamic_heel_deg
        if limit is not None and self.list_deg >= limit:
            return 0.0, self.list_deg
        swing = self.curve.between(start, min(self.end_deg, limit or self.end_deg))
        levers = swing.running_area[1:] / np.radians(np.maximum(swing.heels_deg[1:] - start, 1e-9))
        index = int(levers.argmax())
        lever = float(levers[index])
        windward = self.stability.toward("port" if self.side == "starboard" else "starboard").vanishing_deg
        if windward is not None and windward < -start and self.stability.gm_m > 0:
            lever = min(lever, 0.0)  # The roll alone capsizes her, and GZ beyond that point is no reserve.
        return lever, float(swing.heels_deg[index + 1])

    @cached_property
    def tables_end(self) -> Message:
        return tables_end_at(self.curve.last_deg)

    def _is_cut_short(self) -> bool:
        """Whether she might yet come to rest, unflooded, at a heel that the tables do not reach."""
        return self.curve.last_deg < (self.flooding.angle_deg if self.flooding else CAPSIZED_DEG)


@lru_cache(maxsize=64)
def tables_end_at(heel_deg: float) -> Message:
    return msg("The tables end at {heel:g}°, before this is decided.", heel=heel_deg)
