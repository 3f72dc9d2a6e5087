"""The model of `vessel.toml`."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..files import nearest
from ..files.models import Count, Flag, Id, Model, Named, NonNegative, Number, Point, Positive, Refusal, Text
from ..text import Message, msg, named
from .geometry_spec import Compartment, DamageCase, GeometrySpec
from .lightship import Lightship
from .outfit import Boom, CargoKind, CrowdingArea, CrowdingPlace, Deck, DraughtMark, Hold, Opening, PersonPlace, Tank
from .provisions import BookId, IceOnSurfaces, every_book
from .rule_parameters import Approval, RulesSection, no_rules

VESSEL_FORMAT = 1
SEA_WATER_T_M3 = 1.025
WaterDensity = Annotated[Number, Field(ge=0.98, le=1.05)]


class Identity(Model):
    name: Text
    name_pl: Text | None = None
    identifier: Text | None = None
    demonstration: Flag = False
    particulars: dict[Text, Text] = Field(default_factory=dict)

    @property
    def label(self) -> Message:
        return named(self.name, self.name_pl)


class Dimensions(Model):
    length_bp_m: Positive
    length_hull_m: Positive | None = None
    length_waterline_m: Positive | None = None
    breadth_m: Positive | None = None
    breadth_waterline_m: Positive | None = None
    depth_m: Positive | None = None

    @property
    def rule_length_m(self) -> float:
        """As the conventions measure her: between perpendiculars, or 96 % of her waterline if that is more."""
        return max(self.length_bp_m, 0.96 * (self.length_waterline_m or 0.0))


class HullForm(Model):
    """`watertight` says that she has no opening at all through which she could flood."""

    decked: Flag | None = None
    watertight: Flag = False
    bilge: Literal["round", "sharp"] = "round"
    keel_area_m2: NonNegative = 0.0


class Limits(Model):
    min_draught_m: Positive | None = None
    max_draught_m: Positive | None = None
    min_draught_fwd_m: Positive | None = None
    min_draught_aft_m: Positive | None = None
    max_deadweight_t: NonNegative | None = None
    max_trim_by_stern_m: NonNegative | None = None
    max_trim_by_head_m: NonNegative | None = None
    max_list_deg: Positive | None = None
    max_dynamic_heel_deg: Annotated[Positive, Field(le=90)] | None = None
    max_persons: Count | None = None
    max_passengers: Count | None = None
    kg_reserve_m: Annotated[NonNegative, Field(le=1)] = 0.03
    max_wind_m_s: Positive | None = None
    max_wave_height_m: Positive | None = None


class TablesSpec(Model):
    water_density_t_m3: WaterDensity
    hydrostatics: Text
    cross_curves: Text | None = None
    immersion_angles: Text | None = None


class DeckEdge(Model):
    points_m: Annotated[tuple[Point, ...], Field(min_length=1, max_length=2000)]

    @property
    def both_sides_m(self) -> tuple[Point, ...]:
        return (*self.points_m, *((x, -y, z) for x, y, z in self.points_m))


class WindageSpec(Model):
    profile_m: Annotated[tuple[tuple[Number, Number], ...], Field(min_length=3, max_length=2000)] | None = None
    table: Text | None = None

    @model_validator(mode="after")
    def _profile_or_table(self) -> Self:
        self.require_one_of("profile_m", "table")
        return self


class IcedDeck(Model):
    area_m2: Positive
    centre_m: Point


class IcingSpec(Model):
    rule: BookId
    decks: tuple[IcedDeck, ...] = ()
    factor: Annotated[Number, Field(ge=0.5, le=10)] = 1.0

    @model_validator(mode="after")
    def _fits_the_rule(self) -> Self:
        rule = every_book()[self.rule].icing
        if self.factor < rule.least_factor:
            raise Refusal(msg("These rules allow no reduced icing."), "factor")
        if not self.decks and isinstance(rule.ice, IceOnSurfaces):
            raise Refusal(msg("This key is required."), "decks")
        return self


class FreeSurfaceSpec(Model):
    method: Literal["actual", "half-full", "greatest", "shift"] | None = None
    consumables_slack: Flag | None = None
    slack_sets: tuple[tuple[Id, ...], ...] = ()


class Roll(Model):
    """The vessel's own coefficient C in: period = 2·C·B/√GM."""

    coefficient: Annotated[Number, Field(ge=0.2, le=0.8)]
    uncertainty: Annotated[NonNegative, Field(le=0.5)] = 0.05


class VesselSpec(Model):
    format: int
    vessel: Identity
    dimensions: Dimensions
    lightship: Lightship
    hull_form: HullForm = HullForm()
    limits: Limits = Limits()
    tables: TablesSpec | None = None
    geometry: GeometrySpec | None = None
    rules: RulesSection = Field(default_factory=no_rules)
    approvals: tuple[Approval, ...] = ()
    free_surface: FreeSurfaceSpec = FreeSurfaceSpec()
    deck_edge: DeckEdge | None = None
    windage: WindageSpec | None = None
    icing: IcingSpec | None = None
    roll: Roll | None = None
    draught_marks: tuple[DraughtMark, ...] = ()
    tanks: tuple[Tank, ...] = ()
    holds: tuple[Hold, ...] = ()
    decks: tuple[Deck, ...] = ()
    cargoes: tuple[CargoKind, ...] = ()
    person_places: tuple[PersonPlace, ...] = ()
    crowding: tuple[CrowdingPlace, ...] = ()
    crowding_areas: tuple[CrowdingArea, ...] = ()
    booms: tuple[Boom, ...] = ()
    openings: tuple[Opening, ...] = ()
    closures: tuple[Named, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    damage_cases: tuple[DamageCase, ...] = ()

    @property
    def cargo_places(self) -> tuple[Hold | Deck, ...]:
        return (*self.holds, *self.decks)

    @property
    def passenger_places(self) -> list[PersonPlace]:
        return [place for place in self.person_places if place.passengers]

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.tables is None and not (self.geometry and self.geometry.hull):
            raise Refusal(msg("A vessel needs [tables], [geometry] or both."), "tables")
        lightest, deepest = self.limits.min_draught_m, self.limits.max_draught_m
        if lightest and deepest and lightest > deepest:
            raise Refusal(msg("The lightest draught is deeper than the load line."), "limits.min_draught_m")
        self._check_unique_ids()
        self._check_references()
        return self

    def _check_unique_ids(self) -> None:
        _unique("holds", self.cargo_places)
        for key, value in self:
            if isinstance(value, tuple) and value and isinstance(value[0], Named):
                _unique(key, value)
        for boom in self.booms:
            _unique(f'booms["{boom.id}"].positions', boom.positions)

    def _check_references(self) -> None:
        for tank in self.tanks:
            require_known(f'tanks["{tank.id}"].pair', [tank.pair], self.tanks)
        for boom in self.booms:
            require_known(f'booms["{boom.id}"].landing_deck', [boom.landing_deck], self.decks)
        for tanks in self.free_surface.slack_sets:
            require_known("free_surface.slack_sets", tanks, self.tanks)
        for compartment in self.compartments:
            require_known(f'compartments["{compartment.id}"].tanks', compartment.tanks, self.tanks)
        for opening in self.openings:
            require_known(f'openings["{opening.id}"].leads_to', opening.leads_to, self.compartments)
        for kind in self.cargoes:
            require_known(f'cargoes["{kind.id}"].stowed_in', [kind.stowed_in], self.cargo_places)
        for case in self.damage_cases:
            require_known(f'damage_cases["{case.id}"].compartments', case.compartments, self.compartments)
        for book in self.rules.books:
            self.rules.needed(book.parameters).check_against(self)


def unknown_id(wanted: str, things: Iterable[Named]) -> Message:
    hint = nearest(wanted, (thing.id for thing in things))
    return msg('This vessel has no "{id}". {hint}', id=wanted, hint=hint)


def _unique(key: str, things: Sequence[Named]) -> None:
    seen: set[str] = set()
    for thing in things:
        if thing.id.casefold() in seen:
            raise Refusal(msg("This is given twice."), f'{key}["{thing.id}"].id')
        seen.add(thing.id.casefold())


def require_known(key: str, ids: Iterable[str | None], things: Sequence[Named]) -> None:
    for wanted in ids:
        if wanted is not None and all(thing.id != wanted for thing in things):
            raise Refusal(unknown_id(wanted, things), key)
