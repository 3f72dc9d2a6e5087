import pytest

from loadicomp import InputError
from loadicomp.files.decoding import decode


def test_utf_8_with_a_stray_byte_is_not_taken_for_windows_1250():
    with pytest.raises(InputError, match=r"a\.toml, line 2: .* not UTF-8"):
        decode("Żółć\nab".encode() + b"\xb3", "a.toml")


def test_windows_1250_that_partly_looks_like_utf_8_is_read():
    assert decode("PÓŁ ŻÓŁĆ".encode("cp1250"), "a.toml") == "PÓŁ ŻÓŁĆ"
