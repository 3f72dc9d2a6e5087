"""The booklet's pages on the vessel herself: particulars, arrangement, lines, limits and openings."""

from collections.abc import Sequence

from reportlab.lib.units import mm

from ..assessment.wording import quantity
from ..commission.booklet import Booklet
from ..commission.booklet.notes import PARTICULARS, TOPICS
from ..drawing.boat import boat_picture
from ..rules.service import worst_conditions
from ..text import Message, msg
from ..vessel import VesselSpec
from .booklet_lines import lines_of
from .document import Cell, Document
from .rows import numbers

TO_COME = msg("To be supplied by the naval architect.")
AXES = msg(
    "x is forward of the aft perpendicular, y to starboard, z above the baseline. Trim is positive by the stern."
)
_CLOSINGS = {"none": msg("always open"), "weathertight": msg("weathertight"), "watertight": msg("watertight")}
_XYZ = ("x, m", "y, m", "z, m")
Figure = tuple[Message, float | None, str]


def add_vessel(document: Document, booklet: Booklet) -> None:
    spec = booklet.vessel.spec
    size = spec.dimensions
    rows: list[tuple[Cell, Cell]] = [(msg("Vessel's name"), spec.vessel.label)]
    rows += [(msg("Identifier"), spec.vessel.identifier)] if spec.vessel.identifier else []
    for key, label in PARTICULARS.items():
        if (said := booklet.notes.on(key)) or booklet.wants(key):
            rows.append((label, said or document.text(TO_COME, "small", "warn")))
    rows += spec.vessel.particulars.items()
    rows += _figures(
        (msg("Length between perpendiculars"), size.length_bp_m, "m"),
        (msg("Length of the hull"), size.length_hull_m, "m"),
        (msg("Length of the waterline"), size.length_waterline_m, "m"),
        (msg("Breadth"), size.breadth_m, "m"),
        (msg("Moulded depth"), size.depth_m, "m"),
        (msg("Lightship"), spec.lightship.present_mass_t, "t"),
        *_limits(spec),
    )
    document.add(document.table((), rows, (2, 3)), document.text(AXES, "small", "faint"))
    if booklet.conditions:
        heaviest = max(booklet.conditions, key=lambda each: (each.verdict == "pass", each.load.mass_t))
        document.heading(msg("Arrangement, in the condition: {name}", name=heaviest.condition))
        document.add(
            *(document.figure(boat_picture(booklet.vessel, heaviest, view), 52 * mm) for view in ("profile", "plan"))
        )
    _add_spaces(document, booklet)


def add_lines(document: Document, booklet: Booklet) -> None:
    document.add(document.text(AXES))
    if booklet.vessel.shapes is None:
        document.add(document.text(TO_COME, colour="warn"))
        return
    lines = lines_of(booklet.vessel.shapes.hull, booklet.vessel.spec.dimensions.length_bp_m)
    document.add(*(document.figure(picture, 54 * mm) for picture in (lines.profile, lines.plan, lines.body)))
    document.heading(msg("Half-breadths in metres, at each height above the baseline"))
    headers = [msg("Station"), Message("x, m"), *(quantity(z, "m", 2) for z in lines.heights_m)]
    rows = (
        [quantity(number, "", 0), *numbers(x, *breadths)]
        for number, (x, breadths) in enumerate(zip(lines.stations_m, lines.half_breadths_m, strict=True))
    )
    document.add(document.table(headers, rows, [1] * len(headers), right=range(len(headers))))


def add_limits(document: Document, spec: VesselSpec) -> None:
    if rows := _figures(*_limits(spec), *_service_limits(spec)):
        document.heading(msg("The vessel's loading limits"))
        document.add(document.table((), rows, (2, 3)))


def add_openings(document: Document, spec: VesselSpec) -> None:
    rows: list[Sequence[Cell]] = [
        (
            msg("{name}, on both sides", name=each.label) if each.both_sides else each.label,
            _CLOSINGS[each.closing],
            *numbers(*each.point_m or (None,) * 3),
        )
        for each in spec.openings
    ]
    _add_list(document, msg("Openings through which she can flood"), [msg("Closure")], rows)


def add_topic(document: Document, booklet: Booklet, key: str) -> None:
    if (said := booklet.notes.on(key)) or booklet.wants(key):
        document.heading(TOPICS[key])
        document.add(document.text(said or TO_COME, colour="ink" if said else "warn"))


def _add_spaces(document: Document, booklet: Booklet) -> None:
    vessel, spec = booklet.vessel, booklet.vessel.spec
    spaces = [
        *((each.label, vessel.tank_tables[each.id], each.density_t_m3) for each in spec.tanks),
        *((each.label, vessel.hold_tables[each.id], None) for each in spec.holds),
    ]
    _add_list(
        document,
        msg("Tanks and holds"),
        [msg("Capacity, m³"), msg("Density, t/m³")],
        [
            (label, *numbers(table.capacity_m3, density, *table.centre_m(table.capacity_m3)))
            for label, table, density in spaces
        ],
    )
    _add_list(
        document,
        msg("Decks for cargo"),
        [msg("Area, m²"), msg("Greatest load, t")],
        [(each.label, *numbers(each.area_m2, each.max_load_t, *each.centre_m)) for each in spec.decks],
    )
    persons: list[Sequence[Cell]] = [
        *((each.label, quantity(each.max_persons, "persons"), *numbers(*each.centre_m)) for each in spec.person_places),
        *(
            (msg("Crowded at one side"), quantity(each.persons, "persons"), *numbers(*each.centre_m))
            for each in spec.crowding
        ),
    ]
    _add_list(document, msg("Places for persons"), [msg("Persons, at most")], persons)
    _add_crowding_areas(document, spec)
    _add_compartments(document, booklet)
    _add_list(
        document,
        msg("Lifting gear"),
        [msg("Greatest load, t")],
        [
            (each.label, *numbers(each.safe_working_load_t or boom.safe_working_load_t, *each.head_m))
            for boom in spec.booms
            for each in (boom, *boom.positions)
        ],
    )


def _add_crowding_areas(document: Document, spec: VesselSpec) -> None:
    if spec.crowding_areas:
        document.heading(msg("Where persons can crowd"))
        headers = ("", msg("Area, m²"), msg("Seats"), msg("From y, m"), msg("To y, m"), "z, m")
        rows = (
            (
                msg("{name}, narrow: counted at half", name=each.label) if each.narrow else each.label,
                quantity(each.area_m2, "", 2),
                quantity(each.seats, "persons"),
                *numbers(*each.across_m, each.z_m),
            )
            for each in spec.crowding_areas
        )
        document.add(document.table(headers, rows, (4, 2, 2, 1.5, 1.5, 1), right=range(1, 6)))


def _add_compartments(document: Document, booklet: Booklet) -> None:
    shapes, compartments = booklet.vessel.shapes, booklet.vessel.spec.compartments
    if shapes and compartments:
        document.heading(msg("Watertight compartments"))
        headers = ("", msg("Permeability"), msg("From x, m"), msg("To x, m"), msg("From z, m"), msg("To z, m"))
        rows = []
        for each in compartments:
            aft, forward, _, _, bottom, top = shapes.compartment(each.id).bounds_m
            rows.append(
                (each.label, *(quantity(value, "", 2) for value in (each.permeability, aft, forward, bottom, top)))
            )
        document.add(document.table(headers, rows, (5, 2, 1.5, 1.5, 1.5, 1.5), right=range(1, 6)))


def _add_list(document: Document, title: Message, headers: list[Message], rows: Sequence[Sequence[Cell]]) -> None:
    """Rows of a name, the figures under `headers`, and a point."""
    if rows:
        document.heading(title)
        shares = (9 - 2 * len(headers), *[2] * len(headers), 1, 1, 1)
        document.add(document.table(("", *headers, *_XYZ), rows, shares, right=range(1, len(shares))))


def _limits(spec: VesselSpec) -> list[Figure]:
    limits, depth = spec.limits, spec.dimensions.depth_m
    return [
        (msg("Draught at the load line"), limits.max_draught_m, "m"),
        (
            msg("Least freeboard, to the moulded depth"),
            depth - limits.max_draught_m if depth and limits.max_draught_m else None,
            "m",
        ),
        (msg("Least draught forward"), limits.min_draught_fwd_m, "m"),
        (msg("Greatest deadweight"), limits.max_deadweight_t, "t"),
        (msg("Persons, at most"), limits.max_persons, "persons"),
        (msg("Passengers, at most"), limits.max_passengers, "persons"),
    ]


def _service_limits(spec: VesselSpec) -> list[Figure]:
    limits, (wind, waves) = spec.limits, worst_conditions(spec)
    return [
        (msg("Least draught aft"), limits.min_draught_aft_m, "m"),
        (msg("Trim by the stern"), limits.max_trim_by_stern_m, "m"),
        (msg("Trim by the head"), limits.max_trim_by_head_m, "m"),
        (msg("List"), limits.max_list_deg, "deg"),
        (msg("Limiting dynamic heel"), limits.max_dynamic_heel_deg, "deg"),
        (msg("Greatest wind speed"), wind, "m/s"),
        (msg("Greatest significant wave height"), waves, "m"),
    ]


def _figures(*figures: Figure) -> list[tuple[Cell, Cell]]:
    return [(label, quantity(value, unit)) for label, value, unit in figures if value is not None]
