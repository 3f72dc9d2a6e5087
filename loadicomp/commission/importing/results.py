"""What a booklet prints of one condition: labelled figures, and its GZ curve."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ...files.numbers import figure
from .cells import Cells, row_text
from .headers import parse_header, plain, unit_of
from .source import Source
from .tables import SourceTable
from .titles import stated_density
from .vocabulary import UNITS

_DRAUGHT = r"(?:draught|draft|zanurzenie|осадка)(?: mld| moulded)?"
_GM = r"(?:initial )?(?:transverse )?(?:metacentric height )?(?:gm|gmt|gm0|gmo|g m|metacentric height)"
_FLUID = r"(?:corrected|corr|fluid|liquid)"
# The first that a booklet prints counts, but a corrected GM goes before one that does not say.
_LABELS = {
    key: re.compile(pattern)
    for key, pattern in {
        "displacement_t": r"(?:total )?displacement|wypor|водоизмещение(?: весовое)?",
        "draught_aft_m": rf"{_DRAUGHT} (?:at )?(?:aft|ap|rufy|na rufie|на кормовом перпендикуляре)|aft {_DRAUGHT}",
        "draught_fwd_m": rf"{_DRAUGHT} (?:at )?(?:forward|fwd|fore|fp|dziobu|na dziobie|на носовом перпендикуляре)"
        rf"|(?:forward|fwd) {_DRAUGHT}",
        "draught_m": rf"{_DRAUGHT} (?:at )?(?:a?midships?|mid|na owrezu|na srodokreciu)|mid(?:ships?)? {_DRAUGHT}",
        "corrected_gm_m": rf"{_GM} {_FLUID}|{_FLUID} {_GM}|gom|gmf|поперечная метацентрическая высота исправленная",
        "gm_m": rf"{_GM}|wysokosc metacentryczna(?: gm)?",
        "kmt_m": r"kmt?|km t|аппликата поперечного метацентра",
        "free_surface_correction_m": r"(?:free surface|fs) corr(?:ection)?|fsc|poprawka na swob\w* pow\w*"
        r"|поправка к поперечнои метацентрическои высоте",
        "flooding_angle_deg": r"(?:note )?(?:down ?)?flooding angle|angle of (?:down ?)?flooding|kat zalewania"
        r"|угол заливания",
    }.items()
}
_DIMENSIONS = {"t": "mass", "m": "length", "deg": "angle"}
_QUANTITIES = {"t": "displacement", "m": "z", "deg": "heel"}
_GZ = re.compile(r"(?:gz|l|righting (?:arm|lever)|ramie prostujace)\b(?! ?max)(?P<rest>.*)")
_PORT, _STARBOARD = re.compile(r"\b(?:port|lewa)\b"), re.compile(r"\b(?:starb\w*|stbd|prawa)\b")
_FLOODS_FIRST = re.compile(r"(?:first opening to flood|pierwszy zalewany otwor) (.+)")
_WATER = re.compile(r"water|wod|вод|specific gravity|^(?:density|sg)\b")
# By heel, for "starboard", "port", or "" where the booklet does not say.
Levers = dict[str, dict[float, float]]


def printed_figures(source: Source, rows: Sequence[Cells]) -> dict[str, float]:
    """By the keys of stored results, in the program's units and axes; and `water_density_t_m3`."""
    found: dict[str, float] = {}
    for row in rows:
        text = row_text(row)
        density = stated_density(text) or _density(text)
        if density and 0.98 <= density <= 1.05 and _WATER.search(plain(text)):
            found.setdefault("water_density_t_m3", density)
        for label, number, unit in _labelled(text):
            key = next((key for key, pattern in _LABELS.items() if pattern.fullmatch(label)), None)
            own_unit = key.rpartition("_")[2] if key else ""
            if key and key not in found and (not unit or UNITS[unit][0] == _DIMENSIONS[own_unit]):
                found[key] = float(source.in_own_units(np.array([number]), _QUANTITIES[own_unit], unit)[0])
                found[key] += source.draught_origin_m() if "draught" in key else source.z_origin_m if "km" in key else 0
    if "corrected_gm_m" in found:
        found["gm_m"] = found.pop("corrected_gm_m")
    return found


def first_opening(rows: Sequence[Cells]) -> str:
    """The words after "First opening to flood", which may be only the start of its name."""
    found = (_FLOODS_FIRST.match(plain(row_text(row))) for row in rows)
    return next((each[1] for each in found if each), "")


def _density(text: str) -> float | None:
    found = re.search(r"^плотность\D*3\W*(\d\.\d+)$", plain(text))
    return float(found[1]) if found else None


def _labelled(text: str) -> Iterator[tuple[str, float, str]]:
    """Each figure with the words before it, and the unit that ends those or follows it."""
    words = text.split()
    label: list[str] = []
    for word, following in zip(words, [*words[1:], ""], strict=True):
        found = figure(word)
        if found is None:
            label += [word] if label or not unit_of(word) else []
            continue
        label = plain(" ".join(label)).split()
        unit = label.pop() if len(label) > 1 and label[-1] in UNITS else unit_of(following) or ""
        if label:
            yield " ".join(label), found[0], "deg" if word.endswith("°") else unit
        label = []


def printed_levers(source: Source, rows: Sequence[Cells], tables: Sequence[SourceTable]) -> Levers:
    """The first curve for each side: in a row under a row of heels, or in a column beside one."""
    levers: Levers = {}

    def add(words: str, heels: Sequence[float | None], values: Sequence[float | None], header: str) -> None:
        side = "port" if _PORT.search(words) else "starboard" if _STARBOARD.search(words) else ""
        unit = next((each for each in plain(header).split() if UNITS.get(each, ("",))[0] == "length"), "")
        size = float(source.in_own_units(np.ones(1), "lever", unit)[0])
        points = {
            heel: size * gz for heel, gz in zip(heels, values, strict=True) if heel is not None and gz is not None
        }
        if mirrored := {-heel: -gz for heel, gz in points.items() if heel < 0}:
            levers.setdefault("starboard" if side == "port" else "port", mirrored)
            side = side or "starboard"
        levers.setdefault(side, {heel: gz for heel, gz in points.items() if heel > 0})

    heels: list[float | None] = []
    over = ""
    for row in rows:
        label = plain(" ".join(cell.text for cell in row.values() if cell.is_words))
        numbers = [cell.number for cell in row.values() if not cell.is_words]
        in_degrees = not label and all(cell.text.endswith("°") for cell in row.values())
        if len(numbers) > 2 and (in_degrees or "heel" in parse_header(label).quantities):
            heels, over = numbers, label
        elif heels and len(numbers) == len(heels) and next(iter(row.values())).is_words and _GZ.match(label):
            add(f"{over} {label}", heels, numbers, label)
    for table in tables:
        heel = table.column_of("heel")
        gz = next((place for place, header in table.headers.items() if _GZ.match(plain(header))), None)
        if heel is not None and gz is not None:
            add(plain(table.headers[heel]), table.numbers(heel), table.numbers(gz), table.headers[gz])
    return levers
