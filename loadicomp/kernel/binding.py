"""The structures and functions of `kernel.h`, for ctypes. A pointer is an address: its owner must outlive the call."""

import ctypes
from ctypes import Structure, c_double, c_int, c_int64, c_void_p
from functools import cache
from pathlib import Path

from .building import FOLDER, KernelError, build, library_name

FOUND, PLUNGES, UNSOLVED, BAD_INPUT = range(4)


class CPart(Structure):
    _fields_ = (("mesh", c_void_p), ("weight", c_double))


class CSpace(Structure):
    _fields_ = (("parts", c_void_p), ("count", c_int64))


class CBody(Structure):
    _fields_ = (("spaces", c_void_p), ("volumes", c_void_p), ("count", c_int64), ("centre", c_double * 3))


class CEquilibrium(Structure):
    _fields_ = tuple((name, c_double) for name in ("heel_deg", "trim", "level", "gz", "gz_slope"))


class CSweep(Structure):
    _fields_ = (
        ("body", CBody),
        *((name, c_double) for name in ("reach_deg", "step_deg", "tolerance", "share", "pause_deg")),
        ("inlets", c_void_p),
        ("inlet_count", c_int64),
        ("symmetric", c_int64),
        ("points", c_void_p),
        ("room", c_int64),
        ("corrections", c_void_p),
        ("correction_count", c_int64),
        ("filled", c_double),
        ("status", c_int64),
        ("upright", CEquilibrium),
        ("counts", c_int64 * 2),
        ("ends", c_int64 * 2),
        ("is_plain", c_int64),
        ("reserve", c_double * 3),
        ("done", c_int64),
    )


class CQueue(Structure):
    _fields_ = (("sweeps", c_void_p), ("count", c_int64), ("next", c_int64))


def library_path() -> Path:
    """In a source checkout it is built when it is missing or its source has changed. A package carries it."""
    path = FOLDER / library_name()
    if path.exists():
        return path
    if not (FOLDER.parents[1] / "pyproject.toml").exists():
        raise KernelError(f"{path} is missing. Install Loadicomp again.")
    return build(FOLDER)


class Kernel:
    """Only what takes long lets other threads run: to win the interpreter back may cost more than a short call."""

    def __init__(self, path: Path) -> None:
        short, long = ctypes.PyDLL(str(path)), ctypes.CDLL(str(path))
        self.mesh_bytes = short.mesh_bytes
        self.build_mesh = long.build_mesh
        self.cut_surfaces = short.cut_surfaces
        self.fill_surfaces = short.fill_surfaces
        self.find_equilibrium = short.find_equilibrium
        self.sweep_one = long.sweep_one
        self.sweep_next = long.sweep_next
        self.is_done = short.is_done
        self.first_under = short.first_under
        for function, result, arguments in (
            (self.mesh_bytes, c_int64, (c_int64,)),
            (self.build_mesh, c_int, (c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_int64)),
            (self.cut_surfaces, c_int, (c_void_p, c_void_p, c_int64, c_void_p)),
            (self.fill_surfaces, c_int, (c_void_p, c_double, c_void_p, c_int64, c_void_p)),
            (self.find_equilibrium, c_int, (c_void_p, c_void_p)),
            (self.sweep_one, None, (c_void_p,)),
            (self.sweep_next, c_int, (c_void_p, c_int64, c_void_p)),
            (self.is_done, c_int, (c_void_p,)),
            (self.first_under, c_double, (c_void_p, c_int64, c_void_p, c_int64)),
        ):
            function.restype, function.argtypes = result, arguments


@cache
def kernel() -> Kernel:
    return Kernel(library_path())
