"""A calendar date in a user's file or on the command line."""

import datetime
from typing import Annotated

from pydantic import BeforeValidator

from ..text import msg
from .models import Refusal


def parse_date(value: object) -> datetime.date:
    """From a TOML date or from ISO 8601 text. Raises `Refusal`."""
    if type(value) is datetime.date:
        return value
    try:
        return datetime.date.fromisoformat(value if isinstance(value, str) else "")
    except ValueError:
        raise Refusal(msg('A date such as 2026-03-31 is needed, not "{found}".', found=str(value)[:60])) from None


def years_after(day: datetime.date, years: int) -> datetime.date:
    """The anniversary; that of 29 February is the 28th."""
    year = min(day.year + years, datetime.MAXYEAR)
    return day.replace(year=year, day=28 if (day.month, day.day) == (2, 29) else day.day)


Date = Annotated[datetime.date, BeforeValidator(parse_date)]
