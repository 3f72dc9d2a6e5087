"""An inclining test's figures in words, for the command line and the paper alike."""

from ...assessment.wording import quantity, trim_in_words
from ...text import Message, msg, named
from ...vessel.lightship import Lightship
from .evaluation import Inclining

MEASUREMENT_HEADERS = (
    msg("Shift"), msg("Mass, t"), msg("Distance, m"), msg("Total moment, t·m"), Message("tan φ"), msg("Heel"),
    Message("GM, m"), Message(""),
)  # fmt: skip


def measurement_rows(test: Inclining) -> list[tuple[Message, ...]]:
    return [
        (
            quantity(number, "", 0),
            *(quantity(value, "", 3) for value in (shift.mass_t, shift.distance_m, each.moment_tm)),
            quantity(each.tangent, "", 5),
            quantity(each.heel_deg, "deg", 2),
            quantity(each.gm_m, "", 3),
            Message("") if each.used or each.gm_m is None else msg("left out"),
        )
        for number, (shift, each) in enumerate(zip(test.record.shifts, test.measurements, strict=True), 1)
    ]


def figures(test: Inclining) -> list[tuple[Message, Message]]:
    upright = test.upright
    return [
        (msg("Water density"), quantity(test.record.water_density_t_m3, "t/m³")),
        (msg("Draught aft"), quantity(upright.draught_aft_m, "m")),
        (msg("Draught forward"), quantity(upright.draught_fwd_m, "m")),
        (msg("Trim"), trim_in_words(upright.trim_m)),
        (msg("Displacement"), quantity(test.displacement_t, "t", 3)),
        (Message("KM"), quantity(upright.kmt_m, "m")),
        (msg("GM at the test"), quantity(test.measured_gm_m, "m")),
        (msg("Probable error"), quantity(test.error_m, "m")),
        (
            msg("GM taken") if test.gm_m == test.measured_gm_m else msg("GM taken, less the error"),
            quantity(test.gm_m, "m"),
        ),
        (msg("Free-surface correction"), quantity(test.free_surface_correction_m, "m")),
        (msg("Centre of gravity above base KG"), quantity(test.centre_m[2], "m")),
    ]


MASS_HEADERS = (msg("Item"), msg("Mass, t"), Message("x, m"), Message("y, m"), Message("z, m"))


def lightship_rows(test: Inclining) -> list[tuple[Message, ...]]:
    """From the vessel as tested to the lightship, which is the last row."""
    masses = [
        (msg("As tested"), test.displacement_t, test.centre_m),
        *((each.label, -each.mass_t, each.centre_m) for each in test.record.surplus),
        *((each.label, each.mass_t, each.centre_m) for each in test.record.missing),
        (msg("Lightship"), test.lightship.mass_t, test.lightship.centre_m),
    ]
    return [(label, *(quantity(value, "", 3) for value in (mass, *centre))) for label, mass, centre in masses]


def alteration_rows(lightship: Lightship) -> list[tuple[Message, ...]]:
    """A date, and then as `MASS_HEADERS`: from the lightship as inclined to the present one."""
    masses = [
        (lightship.inclined_on, msg("Lightship before alterations"), lightship.mass_t, lightship.centre_m),
        *(
            (each.date, each.label, each.mass_t, each.centre_m)
            for each in sorted(lightship.alterations, key=lambda each: each.date)
        ),
        (None, msg("Lightship"), lightship.present_mass_t, lightship.present_centre_m),
    ]
    if not lightship.alterations:
        masses = [(lightship.inclined_on, *masses[-1][1:])]
    return [
        (named(str(date or "")), label, *(quantity(value, "", 3) for value in (mass, *centre)))
        for date, label, mass, centre in masses
    ]
