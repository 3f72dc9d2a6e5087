"""Each channel's recent values, and whether they can be believed."""

import math
import statistics
from collections import deque
from collections.abc import Iterable
from itertools import pairwise, takewhile
from typing import Literal

from ..text import Message, msg
from .samples import Quantity, Sample

Health = Literal["live", "unheard", "stale", "frozen", "unavailable", "out-of-range", "mixed"]
HEALTH: dict[Health, Message] = {
    "live": msg("live"),
    "unheard": msg("not heard"),
    "stale": msg("gone silent"),
    "frozen": msg("stuck at one value"),
    "unavailable": msg("it reports no value"),
    "out-of-range": msg("impossible values"),
    "mixed": msg("two sensors under one name"),
}
MOST_CHANNELS = 300
UNDER_WAY_KN = 2.0
# For how long a value is good, how much of the past is kept, and in what steps.
_USUAL = (30.0, 600.0, 1.0)
_SPANS_S: dict[Quantity, tuple[float, float, float]] = {
    "heel": (5.0, 1200.0, 0.1),
    "angle": (5.0, 1200.0, 0.1),
    "pitch": (5.0, 10.0, 1.0),
    "force": (5.0, 300.0, 0.25),
    "tank-level": (120.0, 120.0, 1.0),
    "wind": (30.0, 600.0, 10.0),
    "apparent-wind": (30.0, 600.0, 10.0),
    "air-temperature": (300.0, 600.0, 10.0),
    "sea-temperature": (300.0, 600.0, 10.0),
}
# For how long a value may stay exactly the same: under way, and at rest. A tank or a thermometer may for ever.
_STUCK_S: dict[Quantity, tuple[float, float]] = {
    "heel": (120.0, 6 * 3600.0),
    "angle": (120.0, 6 * 3600.0),
    "position": (60.0, math.inf),
    "time": (10.0, 10.0),
    "wind": (600.0, 3600.0),
    "apparent-wind": (600.0, 3600.0),
    "force": (900.0, math.inf),
}
# A sensor that sends degrees for radians looks right whenever its value is small, so impossible values taint the rest.
_TAINT_S = 60.0
_TURNS, _TURNS_APART_PERCENT = 6, 8.0


class Channel:
    """`past` holds times and values, each the mean of one step. `count` and the extremes are of all good values."""

    def __init__(self, source: str, first: Sample) -> None:
        self.source, self.name, self.quantity = source, first.name, first.quantity
        self.origin, self.id = first.origin, f"{first.name}@{first.origin}"
        self.count, self.refused = 0, 0
        self.least, self.most = math.inf, -math.inf
        self.value: float | None = None
        self.second: float | None = None
        self.first_s, self.heard_s, self.changed_s = math.inf, -math.inf, -math.inf
        self._good_for_s, self._kept_s, self._step_s = _SPANS_S.get(first.quantity, _USUAL)
        self.past: deque[tuple[float, float]] = deque(maxlen=round(self._kept_s / self._step_s))
        self._sum, self._in_step, self._step = 0.0, 0, math.nan
        self._fault: Health | None = None
        self._impossible_s: deque[float] = deque(maxlen=2)
        self._latest: deque[float] = deque(maxlen=_TURNS)

    @property
    def mean(self) -> float | None:
        return self._sum / self.count if self.count and not self._by_turns() else None

    def hear(self, at_s: float, sample: Sample) -> None:
        value = sample.value
        self.first_s, self.heard_s = min(self.first_s, at_s), at_s - sample.age_s
        if value is None or not sample.in_range or sample.age_s > self._good_for_s:
            self._fault = "unavailable" if value is None else "stale" if sample.in_range else "out-of-range"
            self.refused += 1
            if self._fault == "out-of-range":
                self._impossible_s.append(at_s)
            return
        if value != self.value or (self.quantity == "position" and sample.second != self.second):
            self.changed_s = at_s
        self.value, self.second, self._fault = value, sample.second, None
        self.count, self._sum = self.count + 1, self._sum + value
        self.least, self.most = min(self.least, value), max(self.most, value)
        self._latest.append(value)
        if (step := at_s // self._step_s) == self._step:
            self._in_step += 1
            time, mean = self.past[-1]
            self.past[-1] = time + (at_s - time) / self._in_step, mean + (value - mean) / self._in_step
        else:
            self._step, self._in_step = step, 1
            self.past.append((at_s, value))

    def health(self, now_s: float, under_way_s: float = 0.0) -> Health:
        """`under_way_s` is for how long she has been moving."""
        if now_s - self.heard_s > self._good_for_s:
            return "stale"
        if self._fault:
            return self._fault
        if len(self._impossible_s) == 2 and now_s - self._impossible_s[0] < _TAINT_S:
            return "out-of-range"
        moving, still = _STUCK_S.get(self.quantity, (math.inf, math.inf))
        same_s = now_s - self.changed_s
        idle = self.quantity in ("wind", "force") and not self.value
        if not idle and (min(same_s, under_way_s) > moving or same_s > still):
            return "frozen"
        return "mixed" if self._by_turns() else "live"

    def since(self, start_s: float) -> list[tuple[float, float]]:
        return list(takewhile(lambda point: point[0] >= start_s, reversed(self.past)))[::-1]

    def mean_between(self, start_s: float, end_s: float) -> float | None:
        """None unless the values cover most of that time. The ends count least, so a roll cancels out."""
        points = [point for point in self.since(start_s) if point[0] <= end_s]
        span = end_s - start_s
        if len(points) < 3 or sum(min(b[0] - a[0], self._good_for_s) for a, b in pairwise(points)) < 0.6 * span:
            return None
        weights = [math.sin(math.pi * (time - start_s) / span) ** 2 + 1e-9 for time, _ in points]
        return statistics.fmean([value for _, value in points], weights)

    def _by_turns(self) -> bool:
        """Two steady levels in alternation are two tanks. Slosh does not come back to the same figures."""
        if self.quantity != "tank-level" or len(self._latest) < _TURNS - 2:
            return False
        levels = sorted(self._latest)
        gap, low = max((b - a, a) for a, b in pairwise(levels))
        crossings = sum((a > low) != (b > low) for a, b in pairwise(self._latest))
        return gap > _TURNS_APART_PERCENT and levels[-1] - levels[0] - gap < 0.1 * gap and crossings >= 3


class Switchboard:
    """Every channel of every source. Those beyond `MOST_CHANNELS` are not heard."""

    def __init__(self) -> None:
        self.channels: dict[tuple[str, str, str], Channel] = {}
        self._moving_since_s: float | None = None

    def hear(self, source: str, at_s: float, samples: Iterable[Sample]) -> None:
        for sample in samples:
            key = (source, sample.name, sample.origin)
            channel = self.channels.get(key)
            if channel is None and (len(self.channels) < MOST_CHANNELS or self._make_room(at_s)):
                channel = self.channels[key] = Channel(source, sample)
            if channel is not None and channel.quantity == sample.quantity:
                channel.hear(at_s, sample)

    def note_speed(self, now_s: float, speed_kn: float | None) -> None:
        if speed_kn is None or speed_kn < UNDER_WAY_KN:
            self._moving_since_s = None
        elif self._moving_since_s is None:
            self._moving_since_s = now_s

    def health(self, channel: Channel, now_s: float) -> Health:
        health = channel.health(now_s, 0.0 if self._moving_since_s is None else now_s - self._moving_since_s)
        return "frozen" if health == "live" and self._repeated(channel, now_s) else health

    def _repeated(self, channel: Channel, now_s: float) -> bool:
        """A fix that comes again and again with the same time is an old one, even at the quay."""
        if channel.quantity not in ("position", "speed") or now_s - channel.changed_s <= _STUCK_S["time"][0]:
            return False
        clock = self.channels.get((channel.source, f"{channel.name.partition('.')[0]}.time", channel.origin))
        return clock is not None and clock.heard_s - clock.changed_s > _STUCK_S["time"][0]

    def best(self, quantity: Quantity, now_s: float) -> Channel | None:
        """The live channel of that quantity that was heard first."""
        alike = (channel for channel in self.channels.values() if channel.quantity == quantity)
        return next((channel for channel in alike if self.health(channel, now_s) == "live"), None)

    def _make_room(self, now_s: float) -> bool:
        """Names made by noise must not keep a real instrument out for ever."""
        oldest = next(iter(self.channels))
        channel = self.channels.pop(oldest)
        if now_s - channel.heard_s > 600:
            return True
        self.channels[oldest] = channel
        return False
