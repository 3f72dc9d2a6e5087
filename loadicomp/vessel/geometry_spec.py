"""The sections of `vessel.toml` that describe the hull as a solid, and its subdivision."""

from ..files.models import Box, Fraction, Id, Model, Named, Text


class GeometrySpec(Model):
    hull: Text


class Compartment(Named):
    """The part of the hull inside `box_m = [x0, x1, y0, y1, z0, z1]`, and the `tanks` in it."""

    box_m: Box
    permeability: Fraction
    tanks: tuple[Id, ...] = ()


class DamageCase(Named):
    compartments: tuple[Id, ...]
