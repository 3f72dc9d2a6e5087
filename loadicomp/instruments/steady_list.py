"""A steady list that the entered load does not explain."""

from ..assessment.result import Caution
from ..assessment.wording import heel_in_words
from ..text import Message, msg
from .channels import Channel
from .entered import Entered
from .setup import Assignment

_TOLERANCE_DEG, _ENDS_DEG, _AT_ONCE_DEG = 2.0, 1.5, 6.0
# A turn or a gust is over sooner.
_MINUTES = 3
_EVERY_S, _STILL_IN_THE_MEAN_S = 5.0, 70.0


class ListWatch:
    """`minutes` are her mean heels in each of the last minutes, the latest first."""

    def __init__(self) -> None:
        self.minutes: list[float] = []
        self._at_s: float | None = None
        self._said: Caution | None = None
        self._hauled: list[tuple[float, float]] = []

    def follow(self, heel: Channel | None, sensor: Assignment, now_s: float) -> None:
        if heel is None:
            self.minutes, self._at_s = [], None
        elif self._at_s is None or now_s - self._at_s >= _EVERY_S:
            self._at_s, self.minutes = now_s, []
            for minute in range(_MINUTES):
                if (mean := heel.mean_between(now_s - 60 * (minute + 1), now_s - 60 * minute)) is None:
                    break
                self.minutes.append(sensor.heel_deg(mean))

    def caution(self, load: Entered, now_s: float, hauling_deg: tuple[float, ...] = ()) -> Caution | None:
        """While hauling, any heel between those with and without the bag is explained, until it has left the mean."""
        lately = [(at, heel) for at, heel in self._hauled if now_s - at < _STILL_IN_THE_MEAN_S]
        for heel in hauling_deg:
            lately = [*(each for each in lately if abs(each[1] - heel) > 0.1), (now_s, heel)]
        self._hauled = lately
        if load.heel_deg is None or self._at_s is None:
            return None
        if not self.minutes:  # The sensor is back after a gap, and has not yet shown that the list is gone.
            return self._said
        explained = (load.heel_deg, *(heel for _, heel in lately))
        beyond = [heel - min(max(heel, min(explained)), max(explained)) for heel in self.minutes]
        steady = len(beyond) == _MINUTES and (min(beyond) > _TOLERANCE_DEG or max(beyond) < -_TOLERANCE_DEG)
        warns = steady or abs(beyond[0]) > (_ENDS_DEG if self._said else _AT_ONCE_DEG)
        self._said = Caution("list-unexplained", _in_words(load, load.heel_deg, self.minutes[0])) if warns else None
        return self._said


def _in_words(load: Entered, expected_deg: float, real_deg: float) -> Message:
    seen = msg(
        "Her steady list is {real}; by the load: {entered}.",
        real=heel_in_words(real_deg),
        entered=heel_in_words(expected_deg),
    )
    cause = msg("Look for shifted weight, water or ice, unless wind or gear is heeling her.")
    if abs(expected_deg) > _TOLERANCE_DEG and abs(real_deg + expected_deg) < 0.3 * abs(expected_deg):
        cause = msg("That is the same list the other way: check the side that was entered, and the sensor's sign.")
    lever = load.lever_m(real_deg)
    moment = None if lever is None else lever * load.assessment.load.mass_t
    size = Message("")
    if moment is not None and moment >= 0:
        size = msg("A moment of {moment:.1f} t·m to starboard is not explained.", moment=moment)
    elif moment is not None:
        size = msg("A moment of {moment:.1f} t·m to port is not explained.", moment=-moment)
    return Message("{seen} {size} {cause}", {"seen": seen, "size": size, "cause": cause})
