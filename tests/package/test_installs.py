"""Installs with pip and npm, outside the checkout, and runs what was installed.

Those that compile everything anew run only in `./run test installs`.
"""
import json
import os
import shutil
import subprocess
import sys
import tarfile

import pytest

from cases import ROOT, error_db, run

ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
ENVIRONMENT["GIT_ALLOW_PROTOCOL"] = "file"  # an install must work with no other repository in reach


def check_pip_install(folder, requirement):
    """With pip's own isolation, and without an index. NumPy is the system's."""
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder / "venv")
    programs = folder / "venv" / "bin"
    run(programs / "python", "-m", "pip", "install", "--no-index", "--no-cache-dir", requirement,
        cwd=folder, env=ENVIRONMENT)
    script = ("import sheetwave, sys; sheetwave.run('graphene').save('run.csv'); "
              "assert sheetwave.__file__.startswith(sys.prefix); "
              "assert not {'matplotlib', 'scipy', 'xarray', 'skrf'} & set(sys.modules)")
    run(programs / "python", "-c", script, cwd=folder, env=ENVIRONMENT)
    assert error_db("graphene", (folder / "run.csv").read_text()) <= -80
    assert error_db("graphene", run(programs / "sheetwave", "run", "graphene").stdout) <= -80


def build_sdist(folder):
    script = "import python_backend, sys; print(python_backend.build_sdist(sys.argv[1]))"
    done = run(sys.executable, "-c", script, folder, cwd=ROOT / "toolchains")
    return folder / done.stdout.strip()


def npm_install(folder, source, **environment):
    (folder / "package.json").write_text('{ "type": "module" }')
    return subprocess.run(["npm", "install", "--no-audit", source], cwd=folder, text=True,
                          capture_output=True, env={**ENVIRONMENT, **environment}, check=False)


def check_npm_install(folder, source):
    done = npm_install(folder, source)
    assert done.returncode == 0, done.stderr
    script = ("import { run } from 'sheetwave'; "
              "console.log(JSON.stringify((await run('graphene')).report))")
    report = json.loads(run("node", "--input-type=module", "-e", script, cwd=folder).stdout)
    assert report["tolerance_met"]
    assert (folder / "node_modules" / "sheetwave" / "package" / "types.d.ts").exists()


@pytest.fixture
def bare_path(tmp_path):
    """A PATH with no compiler on it."""
    (tmp_path / "bin").mkdir()
    for program in ("node", "npm", "sh", "uname"):
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))
    return str(tmp_path / "bin")


def test_a_wheel(tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-index", "--no-deps", "-w", tmp_path,
        f"--config-settings=build-dir={ROOT / 'build' / 'native'}", ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    check_pip_install(tmp_path, wheel)


def test_the_sdist_has_all_that_cmake_names(tmp_path):
    with tarfile.open(build_sdist(tmp_path)) as packed:
        packed.extractall(tmp_path / "unpacked")
    (sources,) = (tmp_path / "unpacked").iterdir()
    run("cmake", "-S", sources, "-B", tmp_path / "build", "-GNinja",
        f"-DSHEETWAVE_PYTHON_PACKAGE={tmp_path}", f"-DPython_EXECUTABLE={sys.executable}")
    run("ninja", "-C", tmp_path / "build", "-n", "sheetwave_extension", "sheetwave_cli")


def test_npm_from_the_folder(tmp_path):
    check_npm_install(tmp_path, ROOT / "wasm")


def test_without_a_compiler_an_install_fails_and_says_why(tmp_path, sources, bare_path):
    npm = npm_install(tmp_path, sources / "wasm", PATH=bare_path)
    pip = subprocess.run([sys.executable, "-m", "pip", "wheel", "--no-index", "--no-deps", sources],
                         cwd=tmp_path, env={"PATH": bare_path}, capture_output=True, text=True,
                         check=False)
    for done in (npm, pip):
        assert done.returncode != 0 and "CMake was not found" in done.stderr


@pytest.mark.from_scratch
def test_pip_from_a_git_url(tmp_path, sources):
    check_pip_install(tmp_path, f"git+{sources.as_uri()}")


@pytest.mark.from_scratch
def test_pip_from_the_sdist(tmp_path):
    check_pip_install(tmp_path, build_sdist(tmp_path))


@pytest.mark.from_scratch
def test_npm_from_a_git_url(tmp_path, sources):
    check_npm_install(tmp_path, f"git+{sources.as_uri()}")
