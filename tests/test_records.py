import copy
import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest

from loadicomp.records import quickly_made, record
from loadicomp.text import Message


@record
class WithSlots:
    mass: float
    name: str = "none"
    parts: list = field(default_factory=list)


@quickly_made
@dataclass(frozen=True)
class WithDictionary:
    mass: float
    name: str = "none"
    parts: list = field(default_factory=list)


@pytest.mark.parametrize("kind", [WithSlots, WithDictionary])
def test_a_record_is_made_as_any_frozen_dataclass_is(kind):
    made = kind(2.0, parts=[1])
    assert (type(made), made.mass, made.name, made.parts) == (kind, 2.0, "none", [1])
    assert made == pickle.loads(pickle.dumps(made)) == copy.deepcopy(made) == replace(kind(3.0, "none", [1]), mass=2.0)
    assert kind(1.0).parts == []
    assert kind(1.0).parts is not kind(1.0).parts
    with pytest.raises(FrozenInstanceError):
        made.mass = 3.0
    with pytest.raises(TypeError, match="mass"):
        kind()

    class Special(kind):
        pass

    assert type(Special(2.0, "a", [])) is Special


def test_the_values_of_a_message_cannot_be_changed_but_it_can_be_copied():
    given = {"mass": 2.0}
    message = Message("{mass} t", given)
    given["mass"] = 3.0
    for change in (
        lambda values: values.update(mass=3),
        lambda values: values.__setitem__("mass", 3),
        lambda values: values.clear(),
    ):
        with pytest.raises(TypeError):
            change(message.values)
    assert message.text() == "2 t" and message == pickle.loads(pickle.dumps(message)) == copy.deepcopy(message)
