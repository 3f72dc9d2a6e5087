"""The operating manual as a PDF, with a vessel's own test conditions where one is given."""

from pathlib import Path

from ...assessment import assess, wording
from ...assessment.result import Assessment
from ...commission.selftest.stored import stored_results
from ...loading.standard import delivered_conditions
from ...text import Language, Message, msg
from ...vessel import Vessel
from ...vessel.folder import refuse_in_sealed_folder
from ..chapters import NOT_APPROVED, add_title_page
from ..condition import SEAMANSHIP, add_summary
from ..document import Document
from ..evidence import add_weights
from .pages import manual_pages
from .typesetting import add_page


def write_manual(path: Path, language: Language, vessel: Vessel | None = None) -> None:
    if vessel:
        refuse_in_sealed_folder(path, vessel)
    title = msg("Operating manual")
    subject = Message("{title}: {name}", {"title": title, "name": vessel.spec.vessel.label}) if vessel else title
    document = Document(title, subject, NOT_APPROVED, language)
    chapters = add_title_page(document, subject, SEAMANSHIP)
    for page in manual_pages(language):
        chapters.begin(page.title)
        add_page(document, page)
    if vessel:
        chapters.begin(msg("This vessel's test conditions"))
        _add_test_conditions(document, _test_conditions(vessel))
    document.write(path)


def _test_conditions(vessel: Vessel) -> list[Assessment]:
    stored = stored_results(vessel)
    conditions = delivered_conditions(vessel, list(stored))
    return [assess(vessel, conditions[name], results.method) for name, results in stored.items()]


def _add_test_conditions(document: Document, assessments: list[Assessment]) -> None:
    if not assessments:
        document.add(document.text(msg("The vessel's data holds no test conditions.")))
        return
    document.add(document.text(wording.standing(assessments[0].vessel)))
    for assessment in assessments:
        document.heading(assessment.condition)
        add_summary(document, assessment)
        add_weights(document, assessment.load)
