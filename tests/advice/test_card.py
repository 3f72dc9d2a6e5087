from random import Random

from pypdf import PdfReader

from loadicomp.advice.envelope import envelope
from loadicomp.reports.card import WARNINGS, write_card_pdf
from tests.advice.barge import barge, fish
from tests.advice.random_loads import demonstration, passes
from tests.boxes import condition


def test_the_envelope_by_hand():
    """A deadweight of 40 t, less 8 t of fuel, leaves 32 t for hold and deck; the deck bears 6 t."""
    chart = envelope(barge(limits={"max_deadweight_t": 40}), condition())
    assert chart.hold_t == (0, 4, 8, 12, 16, 20, 24, 28, 32)
    assert [line.permitted_t for line in chart.lines] == [(6, 6, 6, 6, 6, 6, 4, 0)]


def test_a_load_on_the_line_passes_anywhere_in_its_band():
    vessel, standard = demonstration("open-fishing-boat")
    base, random, spec = standard["departure"], Random(4), vessel.spec
    chart = envelope(vessel, base)
    for band, permitted in enumerate(chart.lines[0].permitted_t):
        masses = {spec.holds[0].id: random.uniform(*chart.hold_t[band : band + 2]), spec.decks[0].id: permitted}
        cargo = [{"place": place, "kind": chart.kind.id, "mass_t": mass} for place, mass in masses.items()]
        assert passes(vessel, base.changed(cargo=cargo))


def text_of(path):
    (page,) = PdfReader(path).pages
    return " ".join(page.extract_text().split())


def test_the_card_is_one_page_with_the_limits_the_wind_and_every_warning(tmp_path):
    write_card_pdf(tmp_path / "card.pdf", barge(limits={"max_deadweight_t": 40}), condition(), "pl")
    text = text_of(tmp_path / "card.pdf")
    for words in ("najwyżej 32,00 t", "150 skrzynek (6,00 t)", "6°B", *(warning.text("pl") for warning in WARNINGS)):
        assert words in text


def test_a_vessel_without_a_hold_gets_her_margins(tmp_path):
    write_card_pdf(tmp_path / "card.pdf", barge(holds=None), condition(cargo=[fish("deck", mass_t=2)]), "en")
    assert "100 boxes (4.00 t)" in text_of(tmp_path / "card.pdf")
