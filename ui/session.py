"""What the window is working on: a vessel, her condition, its history and its assessment."""

import time
from collections import deque
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from loadicomp import Assessment, Condition, InputError, Vessel, assess
from loadicomp.advice import full_check
from loadicomp.assessment.assess import case_of
from loadicomp.assessment.earlier_readings import carried_over
from loadicomp.assessment.result import Caution
from loadicomp.loading import Load
from loadicomp.loading.observations import Observations
from loadicomp.text import Message, msg

from .background import Job

# What was typed of an entry that cannot be used yet, in plain values, by its editor's own keys.
Unfinished = dict[str, Any]
Problems = Mapping[str, tuple[Message, Unfinished]]

_WEIGHTLESS = ("water_density_t_m3", "operation", "open", "pound_boards_out")
READ_HER_AGAIN = msg("The load has changed: take the readings again.")
UNDO_STEPS = 200
# Keystrokes and steps in one field that follow each other so closely are undone together.
_ONE_EDIT_S = 1.5
# The full check slows the next edit until it has been stopped, so it waits until the fingers rest.
# A little longer than a held key takes to repeat.
_PAUSE_BEFORE_FULL_CHECK_MS = 40


class Session(QObject):
    """`assessment` is never stale: it is of the present condition, or it is None and `problem` says why."""

    # The sum of the last possible condition, for the editors to show beside each entry. It needs an open vessel.
    load: Load

    vessel_changed = Signal()
    condition_changed = Signal()
    # The condition was replaced as a whole (opened, undone, a remedy applied), and refused entries are forgotten.
    replaced = Signal()
    assessed = Signal()
    record_changed = Signal()
    unfinished_changed = Signal()
    # The load has changed, so what was measured with it aboard no longer counts.
    readings_dropped = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.vessel: Vessel | None = None
        self.condition = Condition()
        self.method: str | None = None
        self.recorded: Condition | None = None
        self.recorded_as: Message | None = None
        self.record_known = False
        self.settled = False
        self.former_readings: Observations | None = None
        self._result: Assessment | None = None
        self._shown: Assessment | None = None
        self._outside: dict[str, tuple[Caution, ...]] = {}
        self._problems: dict[str, tuple[Message, Unfinished]] = {}
        self._past: deque[Condition] = deque(maxlen=UNDO_STEPS)
        self._future: list[Condition] = []
        self._last_edit = ("", 0.0)
        self._before_typing: Condition | None = None
        self._full_check = Job(self, _PAUSE_BEFORE_FULL_CHECK_MS, abandons=True)

    @property
    def problem(self) -> Message | None:
        """A refused entry or an unexpected error. While there is one there is no verdict."""
        return next((why for why, _ in reversed(self._problems.values())), None)

    @property
    def unfinished(self) -> dict[str, tuple[Message, Unfinished]]:
        """By field: why it cannot be used, and what was typed."""
        return {field: problem for field, problem in self._problems.items() if field}

    @property
    def assessment(self) -> Assessment | None:
        """With the cautions from outside the calculation. It may lack more: see `checking`."""
        return None if self._problems else self._shown

    @property
    def checking(self) -> bool:
        """The damage cases or the planned trip may yet speak against her."""
        result, vessel = self._result, self.vessel
        if result is None or vessel is None or self.settled:
            return False
        return not result.complete or bool(vessel.spec.compartments or self.condition.trip)

    @property
    def outside_cautions(self) -> tuple[Caution, ...]:
        return tuple(caution for cautions in self._outside.values() for caution in cautions)

    @property
    def final(self) -> Assessment | None:
        """The assessment with damage, trip and cross-check done: the one to record or print."""
        return self.assessment if self.settled else None

    @property
    def changed_since_record(self) -> bool:
        return self.recorded is not None and _load_of(self.recorded) != _load_of(self.condition)

    @property
    def can_undo(self) -> bool:
        return bool(self._past or self._problems)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def open(self, vessel: Vessel, condition: Condition | None = None, unfinished: Problems | None = None) -> None:
        """Raises `InputError`, and changes nothing, if the condition is impossible for her."""
        condition = condition or Condition()
        result = assess(vessel, condition, damage=False)
        self.vessel, self.method, self.recorded, self.recorded_as = vessel, None, None, None
        self.record_known, self.former_readings = False, None
        self._past.clear()
        self._future.clear()
        self._problems = dict(unfinished or {})
        self._outside.clear()
        self._last_edit = ("", 0.0)
        self._take(condition, result)
        self.vessel_changed.emit()
        self._announce(replaced=True)
        self.record_changed.emit()

    def set_condition(self, condition: Condition) -> None:
        """One step that can be undone. Raises `InputError`, and changes nothing, if it is impossible."""
        condition = condition if condition.readings else self._with_what_was_read(condition)
        result = self._quick(condition)
        self._remember(condition, "")
        self._replace(condition, result)

    def change(self, **changes: Any) -> None:
        """One step that can be undone, which leaves refused entries standing. Raises `InputError` if impossible."""
        condition = self._changed(changes)
        self._accept("", condition, self._quick(condition))

    def edit(self, field: str, typed: Unfinished | None = None, /, **changes: Any) -> None:
        """Change keys of the condition. If that is impossible, the refusal stands under `field` until it is mended."""
        try:
            condition = self._changed(changes)
            result = self._quick(condition)
        except InputError as error:
            self.refuse(field, error.cause, typed)
        else:
            self._accept(field, condition, result)

    def readings_with(self, **changes: Any) -> Observations | None:
        """The load's readings with those keys changed, to be given to `edit` or `change`."""
        readings = Condition().changed(readings={**dict(self.condition.readings or Observations()), **changes}).readings
        return (
            readings if readings and (readings.taken or readings.draughts_differed or readings.roll_differed) else None
        )

    def set_cautions(self, source: str, cautions: Iterable[Caution]) -> None:
        """From outside the calculation. They stand until `source` replaces them, or another vessel is opened."""
        if (given := tuple(cautions)) != self._outside.get(source, ()):
            self._outside[source] = given
            self._hold(self._result)
            self.assessed.emit()

    def refuse(self, field: str, why: Message, typed: Unfinished | None = None) -> None:
        """The digits that led up to it go too: on the way to a refused 250, the 25 was never meant."""
        self._problems.pop(field, None)
        self._problems[field] = why, typed or {}
        meant, self._before_typing = self._before_typing, None
        if meant is not None and field and field == self._last_edit[0]:
            while any(condition is meant for condition in self._past):
                self._past.pop()
            self._last_edit = ("", 0.0)
            self._take(meant, self._quick(meant))
            self.condition_changed.emit()
        self.unfinished_changed.emit()
        self.assessed.emit()

    def end_typing(self) -> None:
        """What stands in the condition is meant, whatever is typed next."""
        self._before_typing = None

    def withdraw(self, field: str) -> None:
        """Forget what was refused there."""
        if self._problems.pop(field, None):
            self.unfinished_changed.emit()
            self.assessed.emit()

    def refusal(self, field: str) -> Message | None:
        return self._problems[field][0] if field in self._problems else None

    def draft(self, field: str) -> Unfinished:
        return self._problems[field][1] if field in self._problems else {}

    def break_down(self, why: Message) -> None:
        """After an unexpected error nothing is trusted until the condition has been assessed again."""
        self._full_check.cancel()
        self.settled = False
        self._hold(None)
        self.refuse("", why)

    def discard_refused(self) -> None:
        """Go back to the last entries that were possible."""
        if self._problems and self.vessel:
            self._replace(self.condition, self._quick(self.condition))

    def set_method(self, method: str | None) -> None:
        if self.vessel:
            result = assess(self.vessel, self.condition, method, damage=False)
            self.method = method
            self._take(self.condition, result)
            self._announce()

    def set_recorded(self, condition: Condition | None, label: Message | None = None) -> None:
        """The load of her last recorded departure, and a few words that name the record."""
        self.recorded, self.recorded_as, self.record_known = condition, label, True
        if condition == self.condition:  # Not when the log is merely read, which may end after an edit.
            self.former_readings = None
        self.record_changed.emit()

    def undo(self) -> None:
        if self._problems:
            self.discard_refused()
        elif self._past:
            result = self._quick(self._past[-1])
            self._future.append(self.condition)
            self._replace(self._past.pop(), result)

    def redo(self) -> None:
        if self._future:
            result = self._quick(self._future[-1])
            self._past.append(self.condition)
            self._replace(self._future.pop(), result)

    def _changed(self, changes: Mapping[str, Any]) -> Condition:
        condition = self.condition.changed(**changes)
        return condition if "readings" in changes else self._with_what_was_read(condition)

    def _with_what_was_read(self, condition: Condition) -> Condition:
        """Readings stay until the load changes, and then only what they showed against it does.

        The water that she lay in, or a hatch, does not change the load.
        """
        readings = self.condition.readings
        if readings is None or self.vessel is None:
            return condition
        if _load_of(condition, *_WEIGHTLESS) != _load_of(self.condition, *_WEIGHTLESS):
            readings = carried_over(case_of(self.vessel, self.condition, self.method), condition)
        return condition.model_copy(update={"readings": readings})

    def _hold(self, result: Assessment | None) -> None:
        self._result, self._shown = result, result and result.cautioned(*self.outside_cautions)

    def _quick(self, condition: Condition) -> Assessment:
        if self.vessel is None:
            raise RuntimeError("no vessel is open")
        # A vessel with damage cases is grey until the full check, which brings her cautions.
        return assess(self.vessel, condition, self.method, damage=False, cautions=not self.vessel.spec.compartments)

    def _accept(self, field: str, condition: Condition, result: Assessment) -> None:
        self._problems.pop(field, None)
        self._problems.pop("", None)
        self._remember(condition, field)
        self._take(condition, result)
        self._announce()

    def _remember(self, condition: Condition, field: str) -> None:
        if condition == self.condition:
            return
        if (
            has_readings(self.condition)
            and not has_readings(condition)
            and _load_of(condition) != _load_of(self.condition)
        ):
            self.former_readings = self.condition.readings
            self.readings_dropped.emit()
        last_field, when = self._last_edit
        if field != last_field or self._before_typing is None:
            self._before_typing = self.condition
        if not field or field != last_field or time.monotonic() - when > _ONE_EDIT_S:
            self._past.append(self.condition)
        self._last_edit = (field, time.monotonic())
        self._future.clear()

    def _replace(self, condition: Condition, result: Assessment) -> None:
        self._problems.clear()
        self._last_edit = ("", 0.0)
        self._take(condition, result)
        self._announce(replaced=True)

    def _take(self, condition: Condition, result: Assessment) -> None:
        vessel = self.vessel
        self.condition, self.load = condition, result.load
        self._hold(result)
        cross_checks = vessel is not None and result.method == "tables" and vessel.shapes is not None
        self.settled = result.complete and not (cross_checks or condition.trip or (vessel and vessel.spec.compartments))
        if self.settled or vessel is None:
            self._full_check.cancel()
        else:
            work = partial(full_check, vessel, condition, self.method)
            self._full_check.start(work, self._settle, lambda error: self.break_down(error.message))

    def _settle(self, result: Assessment) -> None:
        self.settled = True
        self._hold(result)
        self.assessed.emit()

    def _announce(self, replaced: bool = False) -> None:
        if replaced:
            self.replaced.emit()
        self.condition_changed.emit()
        self.assessed.emit()
        if replaced and self.checking:
            self._full_check.hurry()


def has_readings(condition: Condition) -> bool:
    return bool(condition.readings and condition.readings.taken)


def _load_of(condition: Condition, *apart_from: str) -> dict[str, object]:
    no_load = ("name", "name_pl", "trip", "readings", "forecast", *apart_from)
    return {key: value for key, value in condition if key not in no_load}
