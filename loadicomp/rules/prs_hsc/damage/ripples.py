"""Where a flooded craft really lies, when with next to no GM her curve ripples about nought near upright."""

import math
from dataclasses import dataclass

import numpy as np

from ....hydro.stability import Heeling
from ....lazy import cached_property

# The least that any flooded state must have: Annex 2, 2.5; Annex 3, 2.2; 4.2.1.5.
STAGE_GZ_M = 0.05
STAGE_RANGE_DEG = 7
# A hump lower than this does not hold her, and a hollow shallower than this does not upset her.
_RIPPLE_M = 0.01
_SLIGHT_LOLL_DEG = 5.0
# One that would fall to her high side from within this heel may loll either way.
TIPS_OVER_DEG = 5.0
# The greatest heel that any criterion allows after damage. Beyond it she is no longer near upright.
_NEAR_UPRIGHT_DEG = 20.0


@dataclass(frozen=True)
class _Lolled(Heeling):
    rest_deg: float

    @cached_property
    def list_deg(self) -> float:
        return self.rest_deg


def tipping_deg(heeling: Heeling) -> float:
    """The heel from which she would fall to her high side. Infinite on her low side, or where there is none."""
    vanishing_deg = heeling.vanishing_deg if heeling.list_deg < 0 else None
    return math.inf if vanishing_deg is None else vanishing_deg


def past_ripples(heeling: Heeling) -> Heeling:
    """GZ may vanish soon after her first rest and return at a loll. Where what lies between is only a ripple, or the
    loll is no greater than her list or 5°, she is judged from the loll, as she is where there is no first rest.

    Where she is unstable near upright, the side of her first rest turns on a hair. Toward the other side she is then
    judged from where she would fall to, however much it would take to bring her back upright from the first."""
    first = heeling
    if (tips_deg := tipping_deg(first)) <= TIPS_OVER_DEG:
        heeling = _Lolled(first.stability, first.side, first.rest_beyond(tips_deg + 1e-6))
    while heeling.ends_by == "vanishing" and (
        heeling.greatest_gz_m < STAGE_GZ_M or heeling.range_deg < STAGE_RANGE_DEG
    ):
        slight_deg = max(abs(first.list_deg), _SLIGHT_LOLL_DEG)
        if heeling.end_deg <= -first.list_deg:  # She falls over to this side from near upright.
            slight_deg = max(-2 * first.list_deg, _NEAR_UPRIGHT_DEG)
        loll = heeling.curve.rising_zero(heeling.end_deg + 1e-6)
        if loll is None or loll > max(slight_deg, _NEAR_UPRIGHT_DEG):
            break
        if (np.diff(heeling.curve.between(heeling.list_deg, loll).heels_deg[1:-1]) == 0).any():
            break  # A step, as where a deckhouse floods, is no ripple.
        hollow_m = -float(heeling.curve.between(heeling.end_deg, loll).gz_m.min())
        if loll > slight_deg and min(heeling.greatest_gz_m, hollow_m) > _RIPPLE_M:
            break
        heeling = _Lolled(heeling.stability, heeling.side, loll)
    return heeling
