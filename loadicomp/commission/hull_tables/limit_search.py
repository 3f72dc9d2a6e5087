"""The greatest KG at which the vessel meets her rules, at one waterline."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from ...assessment.assess import case_of
from ...hydro.floating import Undetermined, Upright
from ...hydro.geometry.booklet import hydrostatics
from ...loading import Condition, Load, sum_load
from ...rules import LIMITS, RULE_SETS
from ...rules.criterion import Criterion
from ...vessel import Vessel

STEP_M = 0.005
# The lightship stands in for whatever else is aboard, and needs some mass to carry G where it is wanted.
_LEAST_REST_SHARE = 0.02


@dataclass(frozen=True)
class Pattern:
    """A standard condition, for its persons, windage, free surfaces and liquids. She lists toward `sign`, if any."""

    condition: Condition
    load: Load
    sign: int


@dataclass(frozen=True)
class Search:
    """KG is with the free-surface correction, and she has the greatest list that the curves are to serve."""

    vessel: Vessel
    patterns: tuple[Pattern, ...]
    list_deg: float

    @classmethod
    def over(cls, vessel: Vessel, conditions: Sequence[Condition], list_deg: float) -> "Search":
        openings = vessel.spec.openings
        one_sided = any(each.point_m and each.point_m[1] and not each.both_sides for each in openings)
        patterns = []
        for condition in conditions:
            load = sum_load(vessel, condition).without("lightship")
            # Upright too, since a list moves the greatest GZ to a greater heel.
            signs = (0, 1, -1) if one_sided or load.centre_m[1] else (0, 1)
            patterns += [Pattern(condition, load, sign) for sign in signs]
        return cls(vessel, tuple(patterns), list_deg)

    def greatest_kg_m(self, draught_m: float, trim_m: float, ceiling_m: float | None = None) -> float | None:
        """A multiple of `STEP_M` that every pattern meets, or None. With no waterline it raises `Undetermined`."""
        (upright,) = hydrostatics(self.vessel, [draught_m], trim_m, 1.0)
        patterns = [each for each in self.patterns if _rest_t(each, upright) is not None]
        if not patterns:
            return None
        intact = [self._check(each, upright, trim_m, damage=False) for each in patterns]
        steps = _met_by_all(intact, math.floor((upright.kmt_m if ceiling_m is None else ceiling_m) / STEP_M + 1e-6))
        if self.has_damage:
            for pattern in (each for each in patterns if each.sign):
                steps = _highest(self._check(pattern, upright, trim_m, damage=True), steps)
            steps = _met_by_all(intact, steps)
        return round(steps * STEP_M, 3) if steps > 0 else None

    @property
    def has_damage(self) -> bool:
        return any(clause.damage for name in self.vessel.spec.rules.names for clause in RULE_SETS[name].clauses)

    def _check(self, pattern: Pattern, upright: Upright, trim_m: float, damage: bool) -> Callable[[int], bool]:
        def meets(steps: int) -> bool:
            vessel = self._ballasted(pattern, upright, trim_m, steps * STEP_M)
            try:
                case = case_of(vessel, pattern.condition, "geometry", damage=damage)
            except Undetermined:
                return False
            clauses = [(LIMITS, clause) for clause in LIMITS.clauses if clause.name in LIMITS.fixed]
            clauses += [(RULE_SETS[name], each) for name in vessel.spec.rules.names for each in RULE_SETS[name].clauses]
            return all(
                is_met(rules.judge(clause, case))
                for rules, clause in clauses
                if clause.damage == damage and (clause.when is None or clause.when(case))
            )

        return meets

    def _ballasted(self, pattern: Pattern, upright: Upright, trim_m: float, kg_m: float) -> Vessel:
        """With the lightship that brings the pattern to this waterline and this KG."""
        spec, load = self.vessel.spec, pattern.load
        rest = _rest_t(pattern, upright) or 0.0
        mass = rest + load.mass_t
        z = kg_m - load.free_surface_moment_tm / mass
        x = upright.lcb_m + (z - upright.kb_m) * trim_m / spec.dimensions.length_bp_m
        y = pattern.sign * max(upright.kmt_m - kg_m, 0.0) * math.tan(math.radians(self.list_deg))
        centre = tuple(
            (mass * whole - load.mass_t * part) / rest for whole, part in zip((x, y, z), load.centre_m, strict=True)
        )
        lightship = spec.lightship.model_copy(update={"mass_t": rest, "centre_m": centre, "alterations": ()})
        return replace(self.vessel, spec=spec.model_copy(update={"lightship": lightship}))


def is_met(criterion: Criterion) -> bool:
    return criterion.status in ("pass", "not-applicable")


def _rest_t(pattern: Pattern, upright: Upright) -> float | None:
    """None where the pattern alone is too heavy for this waterline."""
    mass = upright.volume_m3 * pattern.load.water_density_t_m3
    rest = mass - pattern.load.mass_t
    return rest if rest >= _LEAST_REST_SHARE * mass else None


def _met_by_all(checks: Sequence[Callable[[int], bool]], steps: int) -> int:
    """A lower G rolls her harder, so what one check has allowed is asked again once another has lowered it."""
    settled = 0
    for check in cycle(checks):
        found = _highest(check, steps)
        steps, settled = found, settled + 1 if found == steps else 1
        if settled == len(checks):
            break
    return steps


def _highest(meets: Callable[[int], bool], ceiling: int) -> int:
    """The highest step at or under `ceiling` that is met, or 0: down in growing strides, then by halves."""
    if ceiling <= 0 or meets(ceiling):
        return max(ceiling, 0)
    failing, stride, longest = ceiling, 1, max(ceiling // 10, 1)
    while (met := failing - stride) > 0 and not meets(met):
        failing, stride = met, min(4 * stride, longest)
    if met <= 0:
        return 0
    while failing - met > 1:
        middle = (met + failing) // 2
        met, failing = (middle, failing) if meets(middle) else (met, middle)
    return met
