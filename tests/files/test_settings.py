"""The settings file, as people type it. Expected values: what the person meant."""

import pytest

from iec216_basic_port import DataError
from iec216_basic_port.files.settings import Settings, load_settings, save_settings, settings_file

PATHS = [r"C:\Users\lab\logo.png", r"C:\temp\new.png", r"\\server\share\logo.png", r"bilder\prüf's.png", "logo.png"]


def read(text, encoding="utf-8"):
    settings_file().write_bytes(text.encode(encoding))
    return load_settings()


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_windows_path_is_typed_as_it_stands(path, encoding):
    settings = read(f'address = "1 High St\\nAnytown"\r\nlogo = "{path}" # ours\r\n', encoding)
    assert (settings.logo, settings.address) == (path, "1 High St, Anytown")


@pytest.mark.parametrize("path", [*PATHS, 'a "b" #c\\', r'C:\a"b.png', ""])
def test_what_is_saved_is_read_again(path):
    save_settings(settings := Settings(laboratory=path, logo=path, strict=bool(path)))
    assert load_settings() == settings


@pytest.mark.parametrize("line", [r'logo = "C:\\pr\u00fcf.png"', r"logo = 'C:\prüf.png'", r'logo = """C:\\prüf.png"""'])
def test_proper_toml_means_what_it_says(line):
    assert read(line).logo == r"C:\prüf.png"


@pytest.mark.parametrize(("words", "meant"), [('true "yes" yes Yes True 1', True), ('false "no" no "" 0', False)])
def test_strict_is_yes_or_no(words, meant):
    assert {read(f"strict = {word}\n").strict for word in words.split()} == {meant}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("strict = perhaps", "either yes or no"),
        ("a." * 30_000 + "a = 1", "Line 1 has a dotted name"),
        ("\n[" + "'a' . \"b\"." * 5000 + "a]", "Line 2 has a dotted name"),
        ("logo = " + "[" * 5000, "nested too deeply"),
        ("logo = " + "9" * 5000, "not TOML"),
        ("#" * 500_001, "limit of 500 kB"),
    ],
    ids=range(6),
)
def test_bad_settings_are_refused_with_the_cause(text, said):
    with pytest.raises(DataError, match=rf"settings\.toml: .*{said}"):
        read(text)
