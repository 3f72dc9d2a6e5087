"""Floating a load on the booklet's tables. Nothing is extrapolated."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ..files.models import Point
from ..lazy import cached_property
from ..loading import Load
from ..text import Message, msg
from ..vessel import Vessel
from ..vessel.missing import missing, needed
from ..vessel.tables import DECK_EDGE, NEVER_DEG, OPPOSITE, Table, Tables, beyond_trims, bracket
from .floating import SIGN, Array, Floating, Side, TooHeavyForTables, Undetermined, Upright
from .levers import correction_m
from .spline import cross_curve_spline

# A table's last digit moves the trim by about this much, so a load this near its last trim is on it.
TRIM_ROUNDING_M = 0.0005
# A table for one trim holds up to this share of the length from it...
ONE_TRIM_REACH = 0.01
# ...and is not read at all past this share (motor boats, Annex 3, 17).
ONE_TRIM_LIMIT = 0.05


class OnTables:
    def __init__(self, vessel: Vessel, tables: Tables, load: Load) -> None:
        self._vessel, self._tables, self._load = vessel, tables, load
        self._length_m = vessel.spec.dimensions.length_bp_m
        self._table_mass_t = load.mass_t * tables.water_density_t_m3 / load.water_density_t_m3
        self.upright = self._settle()

    @property
    def warnings(self) -> tuple[Message, ...]:
        for table in self._tables.of_one_trim:
            made_for = table.blocks[0].trim_m
            if abs(self.upright.trim_m - made_for) > ONE_TRIM_REACH * self._length_m:
                warning = msg(
                    "The trim is {trim:.2f} m, but {file} is for {made_for:.2f} m only: the results are less exact.",
                    trim=self.upright.trim_m,
                    file=table.sheet.file,
                    made_for=made_for,
                )
                return (warning,)
        return ()

    def levers(self) -> tuple[Array, Array]:
        kn = self._read(needed(self._tables.cross_curves, "tables.cross_curves"))
        grid, km = cross_curve_spline(self._tables.heels_deg), self.upright.kmt_m
        _, tcg, kg = self._load.centre_m
        gz = grid.weights @ (kn - km * grid.tabulated_sines) + (km - kg) * grid.sines - tcg * grid.cosines
        return grid.heels_deg, gz - correction_m(self._vessel, self._load, self.upright.draught_m, grid.heels_deg)

    def deck_edge_angle_deg(self, side: Side) -> float | None:
        if DECK_EDGE in self._angles:
            edge = self._vessel.spec.deck_edge
            if edge and any(z <= self.upright.draught_at(x, self._length_m) for x, _, z in edge.points_m):
                return 0.0
            return self._at_her_trim(self._angles[DECK_EDGE], edge.points_m if edge else ())
        return self._on_hull(DECK_EDGE).deck_edge_angle_deg(side)

    def opening_angle_deg(self, opening_id: str, side: Side) -> float | None:
        opening = next(opening for opening in self._vessel.spec.openings if opening.id == opening_id)
        column = opening_id.lower()
        if column not in self._angles:
            return self._on_hull(opening_id).opening_angle_deg(opening_id, side)
        angle = self._angles[column]
        if opening.point_m:
            x, y, z = opening.point_m
            height = z - self.upright.draught_at(x, self._length_m)
            if height <= 0:
                return 0.0
            if not opening.both_sides and y * SIGN[side] < 0:
                # Lacking a column of its own, the high side floods no sooner than the centreline would.
                centreline = angle + math.degrees(math.atan2(abs(y), height))
                angle = self._angles.get(column + OPPOSITE, centreline)
        return self._at_her_trim(angle, opening.points_m)

    def heights_m(self, points_m: Array, heel_deg: float) -> Array:
        """Heeled, this turns the waterplane about its centreline: exact only while the sides are upright."""
        x, y, z = points_m.T
        aft, trim = self.upright.draught_aft_m, self.upright.trim_m
        heel = math.radians(heel_deg)
        heights: Array = (z - aft + trim * x / self._length_m) * math.cos(heel) - y * math.sin(heel)
        return heights

    @cached_property
    def _angles(self) -> dict[str, float]:
        table = self._tables.immersion_angles
        return dict(zip(table.columns, self._read(table).tolist(), strict=True)) if table else {}

    def _at_her_trim(self, angle_deg: float, points_m: Sequence[Point]) -> float | None:
        """A table for one trim does not see an end go down, so its angle is brought forward, and never put back."""
        if angle_deg >= NEVER_DEG - 1e-9:
            return None
        table, upright = self._tables.immersion_angles, self.upright
        if table and len(table.blocks) == 1 and points_m:
            slope = (upright.trim_m - table.blocks[0].trim_m) / self._length_m
            pivot = self._length_m / 2 if upright.lcf_m is None else upright.lcf_m
            tabulated, trimmed = [], []
            for x, y, z in points_m:
                sinkage = slope * (pivot - x)
                height = z - upright.draught_at(x, self._length_m) + sinkage
                tabulated.append(math.atan2(height, abs(y)))
                trimmed.append(tabulated[-1] - sinkage / max(math.hypot(height, y), 1e-9))
            angle_deg -= max(math.degrees(min(tabulated) - min(trimmed)), 0.0)
        return max(angle_deg, 0.0)

    def _on_hull(self, column: str) -> Floating:
        """For an angle that the tables lack."""
        if self._vessel.shapes is None:
            raise missing(f'tables.immersion_angles["{column}"]')
        return self._hull

    @cached_property
    def _hull(self) -> Floating:
        from .geometry import float_on_hull

        return float_on_hull(self._vessel, self._load)

    def _settle(self) -> Upright:
        table = self._tables.hydrostatics
        rows = [(block.trim_m, block.at(self._table_mass_t)) for block in table.blocks]
        if all(row is None for _, row in rows):
            raise self._beyond_displacements(table)
        if len(rows) == 1:
            trim, values = self._trim_by_moment(table)
        else:
            trim, row = self._trim_between_blocks(rows)
            values = dict(zip(table.columns, row.tolist(), strict=True))
        draught = values.pop("draught_m")
        for name in values.keys() & {"tpc_t_cm", "mct_tm_cm"}:
            values[name] *= self._load.water_density_t_m3 / self._tables.water_density_t_m3
        volume = self._load.mass_t / self._load.water_density_t_m3
        return Upright(draught + trim / 2, draught - trim / 2, volume, **values)

    def _trim_by_moment(self, table: Table) -> tuple[float, dict[str, float]]:
        """The booklet's method for one trim: she turns about the centre of flotation."""
        block = table.blocks[0]
        values = dict(zip(table.columns, self._rows(table, 0).tolist(), strict=True))
        lcg, _, kg = self._load.centre_m
        lever = values["lcb_m"] - lcg + (kg - values["kb_m"]) * block.trim_m / self._length_m
        change = self._table_mass_t * lever / (100 * values["mct_tm_cm"])
        self._check_one_trim(table, block.trim_m + change)
        values["draught_m"] += change * (values["lcf_m"] / self._length_m - 0.5)
        values["lcb_m"] -= lever
        return block.trim_m + change, values

    def _trim_between_blocks(self, rows: list[tuple[float, Array | None]]) -> tuple[float, Array]:
        """The trim that puts B and G on one vertical."""
        lcg, _, kg = self._load.centre_m

        def lever(trim_m: float, row: Array) -> float:
            return float(row[1] - lcg + (kg - row[2]) * trim_m / self._length_m)

        for (trim0, row0), (trim1, row1) in pairwise(rows):
            if row0 is not None and row1 is not None:
                lever0, lever1 = lever(trim0, row0), lever(trim1, row1)
                slack = TRIM_ROUNDING_M / (trim1 - trim0)
                if lever0 > lever1 and -slack <= (share := lever0 / (lever0 - lever1)) <= 1 + slack:
                    share = min(max(share, 0.0), 1.0)
                    return trim0 + share * (trim1 - trim0), row0 + share * (row1 - row0)
        covered = [(trim, lever(trim, row)) for trim, row in rows if row is not None]
        if covered[-1][1] > 0:
            reason = msg(
                "She is down by the stern beyond the tables, which end at a trim of {trim:.2f} m for this load.",
                trim=covered[-1][0],
            )
        else:
            reason = msg(
                "She is down by the head beyond the tables, which end at a trim of {trim:.2f} m for this load.",
                trim=covered[0][0],
            )
        raise Undetermined(reason)

    def _read(self, table: Table) -> Array:
        trim = self.upright.trim_m
        if len(table.blocks) == 1:
            self._check_one_trim(table, trim)
            return self._rows(table, 0)
        found = bracket([block.trim_m for block in table.blocks], round(trim, 9), TRIM_ROUNDING_M)
        if found is None:
            raise beyond_trims(table.sheet, trim)
        lower, upper, share = found
        return (1 - share) * self._rows(table, lower) + share * self._rows(table, upper)

    def _rows(self, table: Table, block: int) -> Array:
        row = table.blocks[block].at(self._table_mass_t)
        if row is None:
            displacements = table.blocks[block].displacements_t
            raise Undetermined(self._outside(table, displacements[0], displacements[-1]))
        return row

    def _check_one_trim(self, table: Table, trim_m: float) -> None:
        if abs(trim_m - table.blocks[0].trim_m) > ONE_TRIM_LIMIT * self._length_m:
            raise beyond_trims(table.sheet, trim_m)

    def _beyond_displacements(self, table: Table) -> Undetermined:
        least = min(block.displacements_t[0] for block in table.blocks)
        most = max(block.displacements_t[-1] for block in table.blocks)
        reason = self._outside(table, least, most)
        if self._table_mass_t > most:
            return TooHeavyForTables(reason, min(float(block.rows[-1, 0]) for block in table.blocks))
        return Undetermined(reason)

    def _outside(self, table: Table, least_t: float, most_t: float) -> Message:
        scale = self._load.mass_t / self._table_mass_t
        return msg(
            "She weighs {mass:.1f} t, which is beyond the tables: {file} runs from {least:.1f} to {most:.1f} t.",
            mass=self._load.mass_t,
            file=table.sheet.file,
            least=least_t * scale,
            most=most_t * scale,
        )
