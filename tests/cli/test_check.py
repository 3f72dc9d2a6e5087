import json

import pytest

from loadicomp.cli.commands import COMMANDS
from tests.boxes import box_files, write_folder


@pytest.mark.parametrize(("name", "status", "word"), [("departure", 0, "✓ PASS"), ("failing-deck-load", 1, "✗ FAIL")])
def test_exit_status_and_verdict(cli, name, status, word):
    result = cli("check", "fishing-boat", name, "--working")
    assert result[0] == status
    assert word in result[1]
    assert "not approved" in result[1]
    assert "Capsizing moment" in result[1]


def test_polish(cli):
    _, output, _ = cli("check", "fishing-boat", "failing-deck-load", "--lang", "pl")
    assert "NIE SPEŁNIA" in output
    assert "≥\u00a00,250\u00a0m" in output


def test_json_of_a_load_beyond_the_tables_keeps_its_keys(cli, tmp_path):
    (tmp_path / "heavy.toml").write_text("format = 1\n[[weights]]\nmass_t = 500\ncentre_m = [6, 0, 2]")
    status, output, _ = cli("check", "fishing-boat", tmp_path / "heavy.toml", "--json")
    result = json.loads(output)
    assert (status, result["verdict"], result["gm_m"], result["gz"]) == (1, "fail", None, [])
    assert result.keys() == json.loads(cli("check", "fishing-boat", "departure", "--json")[1]).keys()


def test_users_text_is_neither_markup_nor_terminal_codes(cli, tmp_path):
    (tmp_path / "odd.toml").write_text(
        'format = 1\n[[weights]]\nname = "[red]\\u001b[2J"\nmass_t = 1\ncentre_m = [6, 0, 2]'
    )
    _, output, _ = cli("check", "fishing-boat", tmp_path / "odd.toml", "--working")
    assert "[red] [2J" in output


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "fishing-bot", "departure"], 'Did you mean "fishing-boat"'),
        (["check", "fishing-boat", "nowhere.toml"], "nowhere.toml: The file cannot be read"),
        (["check", "fishing-boat"], "CONDITION is required"),
        (["check", "fishing-boat", "departure", "--method", "guess"], "--method must be one of: tables, geometry"),
        (["check", "fishing-boat", "departure", "--jsn"], "no option --jsn"),
        (["check", "fishing-boat", "departure", "--pdf", "no/folder/x.pdf"], "cannot be written"),
        (["chek"], 'Did you mean "check"'),
        (["check", "--lang", "pl"], "Trzeba podać VESSEL"),
    ],
)
def test_a_refusal_is_one_line(cli, arguments, words):
    status, output, error = cli(*arguments)
    assert (status, output, error.count("\n")) == (2, "", 1)
    assert words in error


def test_an_impossible_condition_is_named_by_its_file(cli, tmp_path):
    (tmp_path / "full.toml").write_text("format = 1\n[tanks]\nfuel-port = { volume_m3 = 50 }")
    assert (
        "full.toml, tanks.fuel-port.volume_m3: Fuel, port holds 1.8 m³"
        in cli("check", "fishing-boat", tmp_path / "full.toml")[2]
    )


def test_a_method_that_the_vessel_lacks(cli, tmp_path):
    folder = write_folder(tmp_path, box_files(files={"empty.toml": b"format = 1"}))
    assert "no [geometry]" in cli("check", folder, folder / "empty.toml", "--method", "geometry")[2]


def test_help_lists_every_command_in_both_languages(cli):
    for language, heading in (("en", "Commands"), ("pl", "Polecenia")):
        status, output, _ = cli("--help", "--lang", language)
        assert status == 0
        assert all(word in output for word in (heading, *COMMANDS))
