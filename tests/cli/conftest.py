import pytest

from program import FILM


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in a folder that holds only film.toml."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "film.toml").write_text(FILM)
    return tmp_path
