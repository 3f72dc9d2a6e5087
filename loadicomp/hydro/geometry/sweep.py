"""A floater heeled to both sides by the kernel: one alone, or many on all the processor's cores."""

import math
import os
from array import array
from collections.abc import Iterable, Sequence
from contextlib import suppress
from contextvars import copy_context
from ctypes import Array as CArray
from ctypes import addressof, c_double
from dataclasses import dataclass
from functools import lru_cache
from threading import Thread

import numpy as np

from ...abandoning import Abandoned, stop_if_abandoned
from ...files.models import Point
from ...kernel.binding import CQueue, CSweep, kernel
from ..floating import Array, Side
from ..spline import STEP_DEG
from .equilibrium import SOLUTIONS, Floater, Solution, Waterline

# The columns of a course's points. The last three say which way is up.
HEEL, GZ, TRIM, LEVEL = range(4)
_COLUMNS = 7
_NOUGHT = array("d", [0])
# So many sweeps go to the kernel in one call, which cannot be abandoned.
_AT_ONCE = 256
# Fewer than this for each thread do not pay for starting it.
_LEAST_FOR_A_THREAD = 2


@dataclass(frozen=True, slots=True)
class Extent:
    """How far and how finely she is heeled.

    Without `reach_deg` it is to 90°, and on to 180° where she still rights herself there with all her `inlets_m`
    above the water. `tolerance` is how far a cubic's mean may lie from the true mean of GZ, as a fraction of her
    breadth, or of 10 m if that is less; `share` allows that fraction of GZ itself, where that is more.
    """

    reach_deg: float | None = None
    step_deg: float = 7.5
    tolerance: float = 4e-5
    share: float = 0.0
    inlets_m: tuple[Point, ...] = ()


class Course:
    """Her curve toward one side: `points` run outward, with heels signed and GZ uncorrected; and what ends it."""

    __slots__ = ("_address", "end", "points")

    def __init__(self, points: Array, end: Solution = "afloat", address: int | None = None) -> None:
        self.points, self.end = points if address else np.ascontiguousarray(points, dtype=float), end
        self._address = address or self.points.ctypes.data

    @property
    def last_deg(self) -> float:
        """Unsigned, as are the heels below."""
        return abs(float(self.points.item(-1, HEEL)))

    def first_under(self, points_m: Sequence[Point]) -> float | None:
        """The heel at which the first of the points goes under."""
        at = places(tuple(points_m))
        heel: float = kernel().first_under(self._address, len(self.points), addressof(at), len(points_m))
        return None if heel < 0 else heel

    def point_at(self, heel_deg: float) -> Array:
        """On the straight line between the two nearest."""
        index = min(int(heel_deg / STEP_DEG), len(self.points) - 1)
        point: Array = self.points[index]
        if index + 1 == len(self.points):
            return point
        before, after = abs(point.item(HEEL)), abs(self.points.item(index + 1, HEEL))
        point = point + (self.points[index + 1] - point) * ((heel_deg - before) / (after - before))
        point[HEEL] = math.copysign(heel_deg, self.points.item(index + 1, HEEL))
        return point

    def between(self, start_deg: float, stop_deg: float) -> Array:
        inner = self.points[math.floor(start_deg / STEP_DEG) + 1 : math.ceil(stop_deg / STEP_DEG)]
        return np.vstack([self.point_at(start_deg), inner, *[self.point_at(stop_deg)] * (stop_deg > start_deg)])


class KernelJob:
    """Work for the kernel. Nothing is solved until it is asked for."""

    def __init__(self, job: CSweep) -> None:
        self.job, self.is_solved = job, False
        self.solving: Solving | None = None

    def solve(self) -> None:
        if self.is_solved:
            return
        if self.solving:
            self.solving.wait_for(addressof(self.job))
        else:
            kernel().sweep_one(addressof(self.job))
        self.is_solved, self.solving = True, None


def job_of(floater: Floater, extent: Extent, symmetric: bool, inlets: "CArray[c_double]") -> CSweep:
    """`symmetric` is said of her solids: G may lie off the centreline. The floater and inlets must outlive the job."""
    _, _, port, starboard, _, _ = floater.buoyancy.bounds_m
    return CSweep(
        floater.body,
        extent.reach_deg or 180,
        extent.step_deg,
        extent.tolerance * min(starboard - port, 10),
        extent.share,
        0 if extent.reach_deg else 90,
        addressof(inlets),
        len(inlets) // 3,
        symmetric and floater.centre_m[1] == 0,
    )


class Sweep(KernelJob):
    def __init__(self, floater: Floater, extent: Extent, symmetric: bool) -> None:
        self.floater, self._inlets = floater, places(extent.inlets_m)
        job = job_of(floater, extent, symmetric, self._inlets)
        job.room = room = int(job.reach_deg / STEP_DEG) + 3
        self._points, self._side_bytes = _NOUGHT * (2 * room * _COLUMNS), room * _COLUMNS * _NOUGHT.itemsize
        job.points = self._points.buffer_info()[0]
        super().__init__(job)

    @property
    def upright(self) -> Waterline | Solution:
        """Her waterline held upright, or why she has none."""
        self.solve()
        solution = SOLUTIONS[self.job.status]
        return Waterline.of(self.job.upright) if solution == "afloat" else solution

    def course(self, side: Side) -> Course:
        """It has points only where she floats upright."""
        self.solve()
        job, index = self.job, int(side == "starboard")
        offset = index * self._side_bytes
        points = np.ndarray((job.counts[index], _COLUMNS), float, self._points, offset)
        return Course(points, SOLUTIONS[job.ends[index]], job.points + offset)


class Solving:
    """Sweeps that the other cores work through in order. This thread joins in only while it waits for one.

    Each is solved on its own, from upright, so that no result depends on the others or on the number of cores.
    """

    def __init__(self, sweeps: Iterable[KernelJob]) -> None:
        self._sweeps = [sweep for sweep in dict.fromkeys(sweeps) if not (sweep.is_solved or sweep.solving)]
        count = len(self._sweeps)
        self._jobs = np.array([addressof(sweep.job) for sweep in self._sweeps], np.uintp)
        self._queue = CQueue(self._jobs.ctypes.data, count)
        for sweep in self._sweeps:
            sweep.solving = self
        threads = min(_cores(), count // _LEAST_FOR_A_THREAD)
        self._helpers = [Thread(target=copy_context().run, args=(self._help,)) for _ in range(threads - 1)]
        for helper in self._helpers:
            helper.start()

    def wait_for(self, job: int) -> None:
        while not kernel().is_done(job):
            stop_if_abandoned()
            if not kernel().sweep_next(addressof(self._queue), _AT_ONCE, job):
                for helper in self._helpers:
                    helper.join()
                return

    def _help(self) -> None:
        with suppress(Abandoned):
            stop_if_abandoned()
            while kernel().sweep_next(addressof(self._queue), _AT_ONCE, None):
                stop_if_abandoned()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@lru_cache(maxsize=256)
def places(points_m: tuple[Point, ...]) -> "CArray[c_double]":
    return (c_double * (3 * len(points_m)))(*[value for x, y, z in points_m for value in (x, y, z)])
