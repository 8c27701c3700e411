import pytest

import ritz

TEXT = 'name = "상갑판"\nlength = 2400\nspacing = 800\nthickness = 12.5\nyield_stress = 315\n'
PANEL = ritz.Panel(name="상갑판", length=2400, spacing=800, thickness=12.5, yield_stress=315)


def read(tmp_path, content, name="panel.toml"):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return ritz.read_panel(tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
@pytest.mark.parametrize("name", ["panel.toml", "PANEL.toml.txt"])
def test_saved_from_notepad(tmp_path, encoding, name):
    assert read(tmp_path, TEXT.replace("\n", "\r\n").encode(encoding), name) == PANEL


def test_keys_follow_the_rules_for_headers(tmp_path):
    text = TEXT.replace("length = 2400", '"Length [m]" =\xa02.4') + 'radius = "-"\nship = 2041\n[office]\nname = "A"'
    assert read(tmp_path, text) == PANEL


def test_a_table_of_one_row_is_a_panel(tmp_path):
    table = "name,length [m],spacing,thickness,yield_stress,profile\n상갑판,2.4,800,12.5,315,\n"
    assert read(tmp_path, table, "panel.csv") == PANEL
    with pytest.raises(ritz.InputError, match="holds 2 panels"):
        read(tmp_path, table + "B,2.4,800,12.5,315,", "panel.csv")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("residul_stress = 40", "did you mean residual_stress"),
        ("e = 70000", "may mean modulus .* or eccentricity"),
        ("residual_stress = nan", "residual_stress = 'nan'"),
        ("residual_stress = true", "residual_stress = True"),
        ("residual_stress = 40,5", "cannot read 'residual_stress = 40,5'"),
        ("profile = tee", "straight quotes"),
        ("Length = 3000", "length is given twice"),
        ("[stiffener_sizes]\nweb_height = 200", "web_height is nested under 'stiffener_sizes'"),
    ],
)
def test_a_slip_is_named(tmp_path, line, message):
    with pytest.raises(ritz.InputError, match=message):
        read(tmp_path, TEXT + line + "\n")


def test_a_missing_file(tmp_path):
    with pytest.raises(ritz.InputError, match=r"cannot read .*absent\.toml"):
        ritz.read_panel(tmp_path / "absent.toml")
