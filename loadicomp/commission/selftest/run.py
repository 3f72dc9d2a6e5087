"""Running the self-test, and saying what it shows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...assessment import Assessment, Verdict, assess
from ...assessment.corrections import Correction, corrections_since
from ...assessment.result import VesselIdentity, identity_of
from ...files import InputError, nearest
from ...loading.standard import delivered_conditions
from ...text import Message, counted, msg, sentences
from ...vessel import Vessel
from .comparison import Comparison, compare
from .installation import InstallationTest, installation_test
from .stored import stored_results

LEAST_CONDITIONS = 4
# Stores of a departure and of an arrival, as shares of the consumable tanks' capacity.
_DEPARTURE, _ARRIVAL = 0.8, 0.3


@dataclass(frozen=True)
class TestedCondition:
    """`stored_by` is the release of this program that gave the stored results, or None for the booklet's.

    `corrections` are those made since that release which bear on this condition.
    """

    name: str
    assessment: Assessment
    comparisons: tuple[Comparison, ...]
    stored_by: str | None
    corrections: tuple[Correction, ...] = ()

    @property
    def differing(self) -> tuple[Comparison, ...]:
        return tuple(line for line in self.comparisons if not line.agrees)

    @property
    def explained_by(self) -> tuple[Correction, ...]:
        """Empty unless they account for every difference. A verdict follows from the criteria that differ."""
        lines = [line for line in self.differing if not line.is_verdict] or self.differing
        if not all(any(each.concerns(line.about) for each in self.corrections) for line in lines):
            return ()
        return tuple(each for each in self.corrections if any(each.concerns(line.about) for line in lines))

    @property
    def verdict(self) -> Verdict:
        if self.differing:
            return "undetermined" if self.explained_by else "fail"
        return "pass" if any(line.tolerance.values for line in self.comparisons) else "undetermined"

    @property
    def summary(self) -> Message:
        total, differing = len(self.comparisons), len(self.differing)
        if self.explained_by:
            return msg(
                "The program has been corrected since {program} stored these results. {how}",
                program=self.stored_by or "",
                how=sentences([each.message for each in self.explained_by]),
            )
        if self.verdict == "undetermined":
            return msg("The stored results hold no figure to compare with.")
        if differing:
            return msg("Figures that differ: {differing} of {total}.", differing=differing, total=total)
        return msg("Figures that agree: {total} of {total}.", total=total)


@dataclass(frozen=True)
class SelfTest:
    """`notes` say what the test does not show. They never change the verdict."""

    vessel: VesselIdentity
    conditions: tuple[TestedCondition, ...]
    installation: InstallationTest | None
    notes: tuple[Message, ...]

    @property
    def verdict(self) -> Verdict:
        return self._conclusion[0]

    @property
    def summary(self) -> Message:
        return self._conclusion[1]

    @property
    def _conclusion(self) -> tuple[Verdict, Message]:
        def called(verdict: Verdict) -> tuple[Message, ...]:
            return tuple(each.assessment.condition for each in self.conditions if each.verdict == verdict)

        if failed := called("fail"):
            return "fail", msg(
                "The results differ from the stored ones in: {names}. "
                "Use the stability booklet, not this program, until the cause is found.",
                names=failed,
            )
        if self.installation is None:
            return "undetermined", msg("Nothing was tested: this vessel has no stored results to compare with.")
        if not self.installation.kernel_agrees:
            return "fail", msg(
                "The installation test failed: the kernel is missing or damaged. Install Loadicomp again."
            )
        if not self.installation.restored:
            return "fail", msg("The installation test failed: the restored condition gave another result.")
        if corrected := tuple(each.assessment.condition for each in self.conditions if each.explained_by):
            return "undetermined", msg(
                "A correction of the program changes the results of: {names}. Nothing is wrong with the vessel's data "
                "or this installation. Have the naval architect check the new results and store them.",
                names=corrected,
            )
        if empty := called("undetermined"):
            return "undetermined", msg("There is no figure to compare with in: {names}.", names=empty)
        if not self.installation.moved:
            return "undetermined", msg("The installation test is incomplete: the changed condition has no waterline.")
        return "pass", counted(
            "{count} test condition gives its stored results, and the installation test is passed.",
            "{count} test conditions give their stored results, and the installation test is passed.",
            count=len(self.conditions),
        )


def run_selftest(
    vessel: Vessel, only: Sequence[str] = (), progress: Callable[[int, int], None] = lambda done, total: None
) -> SelfTest:
    """All test conditions, or those named in `only`. Nothing is written. Unreadable results raise `InputError`."""
    stored = stored_results(vessel)
    for name in only:
        if name not in stored:
            raise InputError(msg("There is no such test condition. {hint}", hint=nearest(name, stored)), place=name)
    conditions = delivered_conditions(vessel, [name for name in stored if not only or name in only])
    tested: list[TestedCondition] = []
    for name, condition in conditions.items():
        progress(len(tested), len(conditions))
        assessment = assess(vessel, condition, stored[name].method)
        program = stored[name].program
        corrections = tuple(each for each in corrections_since(program or "") if each.bears_on(vessel, condition))
        tested.append(TestedCondition(name, assessment, compare(assessment, stored[name]), program, corrections))
    installation = installation_test(vessel, conditions) if conditions else None
    progress(len(tested), len(conditions))
    return SelfTest(identity_of(vessel), tuple(tested), installation, tuple(_notes(vessel, tested, len(stored))))


def _notes(vessel: Vessel, tested: Sequence[TestedCondition], stored: int) -> Iterator[Message]:
    if not tested:
        yield msg("The naval architect stores each test condition's results as expected/NAME.json.")
        return
    if own := tuple(sorted({each.stored_by for each in tested if each.stored_by})):
        yield msg(
            "Results stored by {programs} itself show that this installation calculates as that one did. "
            "They do not show that the method is right.",
            programs=own,
        )
    if len(tested) < stored:
        yield msg("Test conditions run: {run} of {stored}. A special survey needs all.", run=len(tested), stored=stored)
    else:
        yield from _coverage(vessel, [each.assessment for each in tested])


def _coverage(vessel: Vessel, assessments: Sequence[Assessment]) -> Iterator[Message]:
    """IACS UR L5, 6."""
    if len(assessments) < LEAST_CONDITIONS:
        yield msg("Class asks for at least four test conditions; this vessel has {number}.", number=len(assessments))
    loaded = {(space.group, space.id) for each in assessments for space in each.load.spaces if space.mass_t > 0}
    spaces = [*(("tank", tank) for tank in vessel.spec.tanks), *(("hold", hold) for hold in vessel.spec.holds)]
    if never := tuple(space.label for group, space in spaces if (group, space.id) not in loaded):
        yield msg("Class asks for each space to be loaded once. No test condition loads: {spaces}.", spaces=never)
    stores = {tank.id for tank in vessel.spec.tanks if tank.consumable and tank.contents != "waste"}
    capacity = sum(vessel.tank_tables[name].capacity_m3 for name in stores)
    aboard = [sum(tank.volume_m3 for tank in each.load.liquids if tank.id in stores) for each in assessments]
    if stores and not (max(aboard) >= _DEPARTURE * capacity and min(aboard) <= _ARRIVAL * capacity):
        yield msg("Class asks for a departure with full stores and an arrival with few among the test conditions.")
