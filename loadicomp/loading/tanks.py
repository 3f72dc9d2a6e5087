"""A tank's reading into its volume and mass."""

from ..files import InputError
from ..text import msg
from ..vessel import Vessel
from ..vessel.outfit import Tank
from ..vessel.soundings import Soundings
from .condition import TANK_MEASURES, TankFilling
from .load import Space

# A capacity read off a table and typed back may come out over by its last digit.
ROUNDING = 1e-6
# A booklet gives a full tank's contents to few digits, and from a capacity that is itself rounded. So a quantity may
# be over by half its last digit and this share of the capacity...
_CAPACITY_SHARE = 0.001
# ...but never by more than this share, which is half of what class allows in a tank's volume.
_MOST_OVER = 0.01


def filled_tank(vessel: Vessel, tank: Tank, filling: TankFilling | None) -> Space:
    table = vessel.tank_tables[tank.id]
    density = (filling and filling.density_t_m3) or tank.density_t_m3
    volume = _volume_m3(tank, table, filling, density) if filling else 0.0
    mass, volume = volume * density, min(volume, table.capacity_m3)  # What is over by rounding still weighs.
    level = table.sounding_m(volume) if volume else 0.0
    return Space("tank", tank.id, tank.label, mass, volume, level, table.capacity_m3, density)


def reading(vessel: Vessel, tank: Tank, space: Space, measure: str) -> float:
    """What `space` holds in one of the `TANK_MEASURES`, for a user who changes the unit."""
    top = tank.ullage_reference_m or vessel.tank_tables[tank.id].depth_m
    return {
        "percent": space.percent,
        "sounding_m": space.level_m,
        "ullage_m": top - space.level_m,
        "litres": 1000 * space.volume_m3,
        "volume_m3": space.volume_m3,
        "mass_t": space.mass_t,
    }[measure]


def _volume_m3(tank: Tank, table: Soundings, filling: TankFilling, density: float) -> float:
    measure = next(name for name in TANK_MEASURES if getattr(filling, name) is not None)
    value: float = getattr(filling, measure)
    place = f"tanks.{tank.id}.{measure}"
    if measure in ("sounding_m", "ullage_m"):
        top = tank.ullage_reference_m or table.depth_m
        sounding = value if measure == "sounding_m" else top - value
        if not -ROUNDING <= sounding <= max(top, table.depth_m) + ROUNDING:
            cause = msg(
                "{tank} is {depth:.3f} m deep, so the reading cannot be {value:g} m.",
                tank=tank.label,
                depth=top,
                value=value,
            )
            raise InputError(cause, place=place)
        return table.volume_m3(sounding)
    per_unit = {"percent": table.capacity_m3 / 100, "litres": 0.001, "volume_m3": 1, "mass_t": 1 / density}
    volume = value * per_unit[measure]
    over = _rounding_share(value) if measure in ("mass_t", "volume_m3") else ROUNDING
    if volume > table.capacity_m3 * (1 + over):
        cause = msg(
            "{tank} holds {capacity:g} m³ ({mass:.3f} t); {volume:g} m³ cannot fit.",
            tank=tank.label,
            capacity=round(table.capacity_m3, 4),
            mass=table.capacity_m3 * density,
            volume=round(volume, 4),
        )
        raise InputError(cause, place=place)
    return volume


def _rounding_share(value: float) -> float:
    decimals = len(f"{value:.6f}".rstrip("0").partition(".")[2])
    return min(_CAPACITY_SHARE + 0.5 / 10.0**decimals / max(value, ROUNDING), _MOST_OVER)
