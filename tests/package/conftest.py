import shutil

import pytest

from cases import ROOT, run


@pytest.fixture(scope="session")
def sources(tmp_path_factory):
    """A git repository of the working tree."""
    folder = tmp_path_factory.mktemp("sources") / "sheetwave"
    unwanted = shutil.ignore_patterns(".git", ".*_cache", "build", "node_modules")
    shutil.copytree(ROOT, folder, ignore=unwanted)
    for words in (("init", "--initial-branch=main"), ("add", "."), ("commit", "-m", "Snapshot")):
        run("git", "-c", "user.name=test", "-c", "user.email=", *words, cwd=folder)
    return folder
