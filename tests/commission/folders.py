"""Folders of the box, for the naval architect's commands to work on."""

import tomli_w

from tests.boxes import box_files, csv, write_folder

BOX_OFFSETS = csv("xyz", [[x, y, z] for x in (0, 20) for y, z in ((0, 0), (3, 0), (3, 3))])
FUEL = {"id": "fuel", "contents": "fuel", "density_t_m3": 0.85, "box_m": [8, 12, -1, 1, 0, 1]}


def condition_file(**keys):
    return tomli_w.dumps({"format": 1, **keys}).encode()


def table_box(folder, files=None, **sections):
    """With tables from closed forms, and one standard condition."""
    files = {"conditions/empty.toml": condition_file(name="Empty"), **(files or {})}
    return write_folder(folder, box_files(files=files, **sections))


def hull_box(folder, files=None, **sections):
    """With her hull and no tables."""
    toml = box_files(tables=None, **{"geometry": {"hull": "offsets.csv"}, **sections})["vessel.toml"]
    own = {"vessel.toml": toml, "offsets.csv": BOX_OFFSETS, "conditions/empty.toml": condition_file(name="Empty")}
    return write_folder(folder, own | (files or {}))
