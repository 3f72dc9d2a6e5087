"""Whether the data serves: the standard conditions and the range of draughts lie within the tables."""

from collections.abc import Iterator
from contextlib import suppress

from ...assessment import assess
from ...files import InputError
from ...hydro import choose_method, float_load
from ...hydro.floating import Undetermined
from ...loading import Condition, load_condition, sum_load
from ...rules.damage import damage_cases
from ...rules.rule_set import OUTSTANDING
from ...table_checks.finding import DataFinding
from ...text import Message, msg
from ...vessel import Vessel, standard_conditions
from ...vessel.model import VESSEL_FILE
from ...vessel.windage import WindageTable
from .crowding import crowding_findings

# These are findings already.
_OF_HER_FAULTS = "limits/data"


def service_findings(vessel: Vessel) -> Iterator[DataFinding]:
    yield from _rules(vessel)
    yield from _extent(vessel)
    yield from crowding_findings(vessel.spec)
    yield from _subdivision(vessel)
    unevaluated: dict[str, DataFinding] = {}
    for name, path in standard_conditions(vessel).items():
        file = f"conditions/{name}.toml"
        try:
            condition = load_condition(path)
            float_load(vessel, sum_load(vessel, condition), choose_method(vessel)).levers()
            for criterion, why in _not_evaluated(vessel, condition):
                cause = msg("{criterion} is not evaluated. {why}", criterion=criterion, why=why)
                unevaluated.setdefault(criterion, DataFinding("warning", "criterion", cause, file))
        except InputError as error:
            cause = InputError(error.cause, place=error.place).message
            yield DataFinding("error", "condition", cause, VESSEL_FILE if error.file == VESSEL_FILE else file)
        except Undetermined as unknown:
            yield DataFinding("error", "condition", unknown.reason, file)
    yield from unevaluated.values()


def _subdivision(vessel: Vessel) -> Iterator[DataFinding]:
    """What keeps her damage criteria from passing, whatever her load."""
    with suppress(Undetermined):
        if vessel.spec.compartments and (fault := damage_cases(vessel).incomplete):
            yield DataFinding("warning", "criterion", fault, VESSEL_FILE)


def _not_evaluated(vessel: Vessel, condition: Condition) -> Iterator[tuple[str, Message | str]]:
    """Damage cases are left out: they take long, and `check` shows them."""
    for criterion in assess(vessel, condition, damage=False).criteria:
        if criterion.status == "not-evaluated" and criterion.note is not OUTSTANDING and criterion.id != _OF_HER_FAULTS:
            yield criterion.id, criterion.note or ""


def _rules(vessel: Vessel) -> Iterator[DataFinding]:
    if not vessel.spec.rules.names:
        cause = msg("No rule set is named, so no condition can pass.")
        yield DataFinding("warning", "rules", cause, VESSEL_FILE, column="rules")


def _extent(vessel: Vessel) -> Iterator[DataFinding]:
    spec, reaches = vessel.spec, []
    if vessel.tables:
        upright = vessel.tables.hydrostatics
        level = upright.most_level
        reaches.append((upright.sheet.file, float(level.rows[0, 0]), float(level.rows[-1, 0])))
        if spec.lightship.mass_t >= level.displacements_t[-1]:
            cause = msg("The lightship is heavier than the last row of {file}.", file=upright.sheet.file)
            yield DataFinding("error", "lightship", cause, VESSEL_FILE, column="lightship.mass_t")
    if isinstance(vessel.windage, WindageTable):
        reaches.append((vessel.windage.sheet.file, vessel.windage.draughts_m[0], vessel.windage.draughts_m[-1]))
    for key in ("min_draught_m", "max_draught_m"):
        draught = getattr(spec.limits, key)
        for file, least, most in reaches:
            if draught is not None and not least <= draught <= most:
                cause = msg(
                    "This draught is beyond {file}, which runs from {least:g} to {most:g} m.",
                    file=file,
                    least=least,
                    most=most,
                )
                yield DataFinding("warning", "extent", cause, VESSEL_FILE, column=f"limits.{key}")
