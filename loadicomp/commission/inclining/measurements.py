"""Each heel's own GM, and their mean and probable error."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from ...files import InputError
from ...text import msg
from .record import Book, InclineRecord

# High-speed craft, table 1.7.8.2, from 6 measurements to 16. More than 16 keep the last factor, which is the safe side.
_STUDENT = (6.9, 6.0, 5.4, 5.0, 4.8, 4.6, 4.5, 4.3, 4.2, 4.1, 4.0)
_LEAST_IN_TABLE = 6
# A total moment under this share of the greatest is a return to the start.
_UPRIGHT_SHARE = 0.05


@dataclass(frozen=True, slots=True)
class Measurement:
    """Moment and tangent count from the start of the test. `gm_m` is None where the moment is back at zero."""

    moment_tm: float
    tangent: float
    gm_m: float | None
    used: bool

    @property
    def heel_deg(self) -> float:
        return math.degrees(math.atan(self.tangent))


def measurements(record: InclineRecord, book: Book, displacement_t: float) -> tuple[Measurement, ...]:
    """A high-speed craft's GM is that of each shift by itself; a motor boat's, of the whole moment (Annex 3, 18)."""
    moments = [0.0, *accumulate(shift.moment_tm for shift in record.shifts)]
    tangents = [0.0, *map(record.tangent, record.shifts)]
    found = []
    for number in range(1, len(moments)):
        start = number - 1 if book == "prs-hsc" else 0
        moment, tangent = moments[number] - moments[start], tangents[number] - tangents[start]
        if abs(moment) <= _UPRIGHT_SHARE * max(map(abs, moments)):
            found.append(Measurement(moments[number], tangents[number], None, used=False))
        elif moment * tangent > 0 and abs(tangent) > 1e-9:
            found.append(Measurement(moments[number], tangents[number], moment / displacement_t / tangent, used=True))
        else:
            cause = msg(
                "She did not heel the way the mass was moved. Distances and readings are positive to starboard."
            )
            raise InputError(cause, place=f"shifts[{number}]")
    _require(found, _LEAST_IN_TABLE if book == "prs-hsc" else 1)
    if book == "prs-hsc":
        found = _without_strays(found)
        _require(found, _LEAST_IN_TABLE)
    return tuple(found)


def used_gms(found: Sequence[Measurement]) -> list[float]:
    return [each.gm_m for each in found if each.used and each.gm_m is not None]


def probable_error_m(gms: Sequence[float]) -> float:
    """Formula 1.7.8-2."""
    factor = _STUDENT[min(len(gms) - _LEAST_IN_TABLE, len(_STUDENT) - 1)]
    return factor * statistics.stdev(gms) / math.sqrt(len(gms))


def _without_strays(found: Sequence[Measurement]) -> list[Measurement]:
    """Formula 1.7.8-1: a GM more than two standard deviations from the mean is left out."""
    gms = used_gms(found)
    mean, limit = statistics.fmean(gms), 2 * statistics.stdev(gms) + 1e-9
    return [replace(each, used=each.gm_m is not None and abs(each.gm_m - mean) <= limit) for each in found]


def _require(found: Sequence[Measurement], least: int) -> None:
    if len(used_gms(found)) < least:
        cause = msg(
            "Usable measurements: {found}. The rules give no result under {least}.",
            found=len(used_gms(found)),
            least=least,
        )
        raise InputError(cause, place="shifts")
