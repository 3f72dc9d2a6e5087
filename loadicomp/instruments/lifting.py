"""What a lift does to the entered load on paper, and what a measured lift says of her GM."""

import math
from dataclasses import dataclass

import numpy as np

from ..advice import edits, heaviest_lift
from ..loading import Condition
from ..loading.condition import BoomLoad
from ..loading.summing import boom_position
from ..vessel.outfit import Boom
from .entered import Entered

# A boom that is nearer the centreline than this heels her too little to tell anything by.
_LEAST_ARM_M = 0.5
_LEAST_HEEL_LIMIT_DEG = 3.0
# Of the load cell and of the boom's reach together.
_MOMENT_ERROR = 0.07
_SENSOR_ERROR_DEG = 0.1


@dataclass(frozen=True, slots=True)
class LiftPlan:
    """`heels_deg` are hers with each of `masses_t` on the boom, as far as she has an equilibrium.

    `side` is 1 where the boom is out to starboard, -1 to port, and 0 where it stands inboard.
    """

    bare: Entered
    boom: Boom
    position: str | None
    side: int
    limit_t: float
    heel_limit_deg: float
    masses_t: tuple[float, ...]
    heels_deg: tuple[float, ...]

    def lifting(self, mass_t: float) -> Entered:
        return self.bare.changed(edits.with_lift(self.bare.condition, self.boom.id, mass_t, self.position))

    def heel_with_deg(self, mass_t: float) -> float:
        return float(np.interp(mass_t, self.masses_t, self.heels_deg))

    def mass_for_t(self, change_deg: float) -> float | None:
        """The bag that changes her heel by so much; at least so much, beyond the last that she can stand."""
        if not self.side or len(self.masses_t) < 2:
            return None
        changes = [self.side * (heel - self.heels_deg[0]) for heel in self.heels_deg]
        return float(np.interp(self.side * change_deg, changes, self.masses_t))


def unladen(load: Entered, boom: Boom) -> Condition:
    """As hauling, with nothing on that boom."""
    condition = edits.by_own_ids(load.vessel, load.condition)
    position = condition.booms[boom.id].position if boom.id in condition.booms else None
    return edits.edited(edits.with_lift(condition, boom.id, 0.0, position), operation="hauling", readings=None)


def lift_plan(load: Entered, boom: Boom) -> LiftPlan:
    """The limit of heel is what the heaviest permitted lift gives, with the boom swung out."""
    bare = load.changed(unladen(load, boom))
    position = bare.condition.booms[boom.id].position
    arm = boom_position(boom, BoomLoad(load_t=0.0, position=position)).head_m[1]
    limit = heaviest_lift(load.vessel, bare.condition, boom.id, position, load.method).amount

    def heel_deg(mass_t: float, where: str | None = position) -> float | None:
        return bare.changed(edits.with_lift(bare.condition, boom.id, mass_t, where)).heel_deg

    masses, heels = [0.0], [bare.heel_deg or 0.0]
    step = max(limit, 0.02 * bare.assessment.load.mass_t) / 3
    while len(masses) < 13 and (heel := heel_deg(step * len(masses))) is not None:
        masses.append(step * len(masses))
        heels.append(heel)
    side = 0 if abs(arm) < _LEAST_ARM_M else round(math.copysign(1, arm))
    at_limit = heel_deg(limit)
    if not side:
        at_limit = heel_deg(heaviest_lift(load.vessel, bare.condition, boom.id, "", load.method).amount, None)
    heel_limit = max(abs(at_limit or 0.0), abs(heels[0]), _LEAST_HEEL_LIMIT_DEG)
    return LiftPlan(bare, boom, position, side, limit, heel_limit, tuple(masses), tuple(heels))


@dataclass(frozen=True, slots=True)
class SteadyHeel:
    load_t: float
    heel_deg: float
    error_deg: float


@dataclass(frozen=True, slots=True)
class LiftGm:
    """Both are of the boat without the bag."""

    gm_m: float
    uncertainty_m: float
    calculated_m: float


def gm_by_lift(plan: LiftPlan, before: SteadyHeel, during: SteadyHeel) -> LiftGm | None:
    """An inclining test on her whole GZ curve. None where the lift tells too little.

    The unknowns are a moment that lists her throughout, and a rise of G. Each of the two heels gives one equation.
    """
    change = during.heel_deg - before.heel_deg
    error = math.hypot(before.error_deg, during.error_deg, _SENSOR_ERROR_DEG)
    if plan.side * change < max(1.0, 4 * error) or plan.bare.gm_m is None:
        return None
    moments, arms = [], []
    for load, heel in ((plan.bare, before.heel_deg), (plan.lifting(during.load_t - before.load_t), during.heel_deg)):
        if (lever := load.lever_m(heel)) is None:
            return None
        moments.append(load.assessment.load.mass_t * lever / math.cos(math.radians(heel)))
        arms.append(math.tan(math.radians(heel)))
    gm = plan.bare.gm_m - (moments[1] - moments[0]) / (arms[1] - arms[0]) / plan.bare.assessment.load.mass_t
    return LiftGm(gm, abs(gm) * math.hypot(_MOMENT_ERROR, error / change), plan.bare.gm_m)
