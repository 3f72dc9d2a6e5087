"""Random loads of the demonstration vessels, and what must hold of the advice on any of them."""

from functools import cache

from loadicomp import InputError, assess, load_vessel
from loadicomp.advice.margin import with_kg_raised
from loadicomp.loading import sum_load
from loadicomp.loading.standard import delivered_conditions


@cache
def demonstration(name):
    vessel = load_vessel(name)
    return vessel, delivered_conditions(vessel)


def random_condition(name, random, failing=False):
    """One of her standard conditions, with other tanks, cargo, persons, lift and water."""
    vessel, standard = demonstration(name)
    spec = vessel.spec
    while True:
        base = standard[random.choice([each for each in standard if each.startswith("failing") == failing])]
        load, fill = sum_load(vessel, base), random.uniform(10, 100)
        scale = random.uniform(1, 1.1) if failing else random.uniform(0.3, 1)
        changes = {
            "water_density_t_m3": random.choice([1.005, 1.025]),
            "cargo": [
                {"place": item.place, "kind": item.kind, "mass_t": round(scale * item.mass_t, 3)}
                for item in load.of("hold", "deck")
            ],
        }
        if not failing:
            changes["tanks"] = {name: {"percent": min(fill + random.uniform(0, 8), 100)} for name in base.tanks}
            changes["persons"] = {name: random.randint((count + 1) // 2, count) for name, count in base.persons.items()}
            changes["booms"] = {name: {"load_t": random.random() * lift.load_t} for name, lift in base.booms.items()}
        elif not spec.compartments:
            changes["open"] = [each.id for each in spec.openings if random.random() < 0.3]
            changes["tanks"] = {tank.id: {"percent": random.uniform(5, 100)} for tank in spec.tanks}
            changes["icing"] = "rule" if spec.icing and random.random() < 0.3 else "none"
        try:
            sum_load(vessel, base.changed(**changes))
        except InputError:
            continue
        return base.changed(**changes)


_ASSESSED = {}


def assessed_once(vessel, condition, method=None):
    """An assessment is pure, and one with damage cases too slow to repeat."""
    if not vessel.spec.compartments:
        return assess(vessel, condition, method)
    key = vessel, repr(condition), method
    if key not in _ASSESSED:
        _ASSESSED[key] = assess(vessel, condition, method)
    return _ASSESSED[key]


def passes(vessel, condition):
    try:
        quick = assess(vessel, condition, damage=False)
    except InputError:
        return False
    return (quick if quick.complete or quick.verdict == "fail" else assessed_once(vessel, condition)).verdict == "pass"


def passes_with(vessel, condition, margin, amount):
    """Loaded as a user would enter it."""
    if margin.subject == "cargo":
        more = {"place": margin.place, "kind": margin.kind, "mass_t": amount}
        return passes(vessel, condition.changed(cargo=[*condition.cargo, more]))
    if margin.subject == "boom":
        lift = {"load_t": amount, "position": margin.kind or None}
        return passes(vessel, condition.changed(booms={**condition.booms, margin.place: lift}))
    if margin.subject == "persons":
        count = condition.persons.get(margin.place, 0) + int(amount)
        return passes(vessel, condition.changed(persons={**condition.persons, margin.place: count}))
    if margin.subject == "ice":
        everywhere = ["port", "starboard", *(["deck"] if vessel.spec.icing.decks else [])]
        sides = everywhere if margin.place == "all" else [margin.place]
        return passes(vessel, condition.changed(ice={f"{side}_cm": amount for side in sides}))
    return passes(with_kg_raised(vessel, sum_load(vessel, condition).mass_t, amount), condition)


def check_margin(vessel, condition, margin, shares=()):
    """It passes, and so does each of the `shares` of it; a little more does not."""
    little = {"cargo": 0.05, "boom": 0.02, "persons": 1, "ice": 0.1, "kg": 0.001}[margin.subject]
    for share in (1, *shares):
        assert passes_with(vessel, condition, margin, share * margin.amount), (margin, share, condition)
    assert not passes_with(vessel, condition, margin, margin.amount + little), (margin, condition)
