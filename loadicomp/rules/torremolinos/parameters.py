"""`[rules.torremolinos]`."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from ...files.models import Flag, Model, Number, Point, Positive, Refusal
from ...text import Message, msg
from ...vessel.provisions import too_small
from ...vessel.spec import VesselSpec
from ..is_code.parameters import WeatherParameters

_LOWEST_BULWARK_M = 0.1


class DeckWell(Model):
    """A rectangle of deck between bulwarks. `centre_m` is on the deck, and `bulwark_m` their least height above it."""

    length_m: Positive
    breadth_m: Positive
    bulwark_m: Positive
    centre_m: Point


class TorremolinosParameters(WeatherParameters):
    """`deck_wells` is empty for a vessel that has none, and None where her data does not say."""

    id = "torremolinos"
    single_deck: Flag = True
    beam_trawler: Flag = False
    engine_power_kw: Positive | None = None
    deck_wells: Annotated[tuple[DeckWell, ...], Field(max_length=20)] | None = None
    water_on_deck_factor: Annotated[Number, Field(ge=0.5, le=5)] = 1.0

    def unlikely(self, spec: VesselSpec) -> Iterator[Message]:
        yield from super().unlikely(spec)
        for well in self.deck_wells or ():
            if well.bulwark_m < _LOWEST_BULWARK_M:
                yield too_small(f"rules.{self.id}.deck_wells.bulwark_m", well.bulwark_m)

    @model_validator(mode="after")
    def _power_is_for_a_beam_trawler(self) -> Self:
        if self.engine_power_kw and not self.beam_trawler:
            raise Refusal(msg("This is for a beam trawler: add beam_trawler = true, or remove it."), "engine_power_kw")
        return self
