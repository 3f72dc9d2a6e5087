"""What every command of advice prints first, and how it reads a typed number."""

from pathlib import Path

from ...advice import wording
from ...assessment import Assessment
from ...assessment.wording import standing
from ...files import InputError
from ...files.sheets import parse_number
from ...loading import Condition, save_condition
from ...text import msg
from ..assessment_text import print_verdict
from ..framework import tr
from ..output import say


def print_heading(assessment: Assessment) -> None:
    say(f"{tr(assessment.vessel.label)} · {tr(assessment.condition)}", "heading")
    say(standing(assessment.vessel))
    print_verdict(assessment)
    say()
    say(wording.ADVICE, "heading")


def typed_number(text: str, flag: str) -> float:
    """With a decimal point or comma."""
    value = parse_number(text)
    if value is None:
        raise InputError(msg('A number is needed, not "{found}".', found=text), place=flag)
    return value


def named_number(text: str, flag: str, form: str) -> tuple[str, float]:
    name, sign, value = text.rpartition("=")
    if not (sign and name.strip()):
        raise InputError(msg('Write {form}, not "{found}".', form=form, found=text), place=flag)
    return name.strip(), typed_number(value, flag)


def save(condition: Condition, path: Path | None, quietly: bool) -> None:
    if path:
        save_condition(condition, path)
        if not quietly:
            say(msg("The changed condition is in {file}.", file=str(path)))
