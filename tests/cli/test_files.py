"""Nothing is lost: a file is the old one or the new one, and a failed write is an error."""
import os
import resource
import signal
import stat
import subprocess
from pathlib import Path

import pytest

from program import FILM, PROGRAM, sets, sheetwave

HEADER = "t (s),out.Hy (A/m),out.Ez (V/m)\n"


@pytest.fixture
def old():
    """A result from before, which must still be there afterwards, with nothing new beside it."""
    Path("old.csv").write_text("old")
    yield "old.csv"
    assert Path("old.csv").read_text() == "old"
    assert sorted(os.listdir()) == ["film.toml", "old.csv"]


def test_a_refused_run_leaves_the_old_file(old):
    sheetwave("run", "film.toml", "-o", old, "--set", "run.end=-1 ns", code=2)


def test_one_bad_target_stops_all_before_the_march(old):
    done = sheetwave("run", "film.toml", "-o", old, "--report", "missing/x.json", code=1)
    assert done.stderr == "error: Cannot write missing/x.json: No such file or directory\n"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_run_leaves_the_old_file(old, number):
    # The warning about aliasing shows that the program is under way.
    endless = sets("run.end=750 ps", "run.sample_interval=100 fs", "solver.memory=8 MiB")
    with subprocess.Popen([PROGRAM, "run", "graphene", *endless, "-o", old], stderr=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        assert b"warning" in run.stderr.readline()
        run.send_signal(number)
    assert run.returncode == -number


def test_a_write_that_runs_out_of_room_leaves_the_old_file(old):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    done = sheetwave("run", "film.toml", "-o", old, "--report", "new.json", code=1,
                     preexec_fn=little_room)
    assert "Cannot write old.csv" in done.stderr


@pytest.mark.parametrize("words", ["run film.toml", "plan film.toml", "scenes", "--help"])
def test_a_full_disk_or_a_closed_pipe_is_an_error(words):
    with open("/dev/full", "w") as full:
        assert "No space" in sheetwave(*words.split(), stdout=full, code=1).stderr
    reader, writer = os.pipe()
    os.close(reader)
    assert "Broken pipe" in sheetwave(*words.split(), stdout=writer, code=1).stderr
    os.close(writer)


def test_the_scene_is_never_overwritten():
    os.symlink("film.toml", "soft")
    os.link("film.toml", "hard")
    for target in ("film.toml", "./film.toml", "soft", "hard"):
        for option in ("--output", "--report", "--boundary-error"):
            assert "is the scene" in sheetwave("run", "film.toml", option, target, code=2).stderr
    with open("film.toml") as scene:
        sheetwave("run", "-", "-o", "film.toml", stdin=scene, code=2)
    with open("film.toml", "a") as scene:
        sheetwave("run", "film.toml", stdout=scene, code=2)
    assert Path("film.toml").read_text() == FILM


def test_a_pulse_file_is_found_beside_its_scene_and_never_overwritten():
    os.mkdir("lab")
    pulse = 'shape = "differentiated_gaussian"\nwidth = "1 ps"'
    Path("lab/scene.toml").write_text(FILM.replace(pulse, 'shape = "sampled"\nfile = "trace.csv"'))
    assert "trace.csv" in sheetwave("run", "lab/scene.toml", code=1).stderr
    trace = "t (ps),E\n" + "".join(f"{n / 4},{2 ** -(n * n / 16)}\n" for n in range(-24, 25))
    Path("lab/trace.csv").write_text(trace)
    sheetwave("run", "lab/scene.toml", "-o", "trace.csv")
    sheetwave("run", "lab/scene.toml", "-o", "lab/trace.csv", code=2)
    assert Path("lab/trace.csv").read_text() == trace


def test_two_results_cannot_share_a_file():
    done = sheetwave("run", "film.toml", "-o", "x", "--report", "./x", code=2)
    assert "two results" in done.stderr


def test_a_link_stays_a_link_and_a_file_keeps_its_permissions():
    os.mkdir("results")
    os.symlink("results/x.csv", "link.csv")
    sheetwave("run", "film.toml", "-o", "link.csv", umask=0o027)
    assert stat.S_IMODE(os.stat("results/x.csv").st_mode) == 0o640
    os.chmod("results/x.csv", 0o604)
    sheetwave("run", "film.toml", "-o", "link.csv")
    assert Path("link.csv").is_symlink() and Path("link.csv").read_text().startswith(HEADER)
    assert stat.S_IMODE(os.stat("results/x.csv").st_mode) == 0o604


def test_streams_are_written_and_not_replaced():
    os.mkfifo("pipe")
    with subprocess.Popen(["cat", "pipe"], stdout=subprocess.PIPE, text=True) as cat:
        done = sheetwave("run", "film.toml", "-o", "pipe", "-o", "/dev/stdout")
        assert cat.stdout.read() == done.stdout
    assert done.stdout.startswith(HEADER) and Path("pipe").is_fifo()
    assert sheetwave("run", "film.toml", "-o", "/dev/null").stdout == ""
    assert Path("/dev/null").is_char_device()


def test_a_file_that_the_shell_opened_is_appended_to():
    Path("log").write_text("first\n")
    with open("log", "a") as log:
        sheetwave("run", "film.toml", "-o", "/dev/stdout", stdout=log)
        sheetwave("run", "film.toml", "-o", f"/dev/fd/{log.fileno()}", pass_fds=[log.fileno()])
    assert Path("log").read_text().startswith("first\n" + HEADER)
    assert Path("log").read_text().count(HEADER) == 2


def test_a_folder_does_not_hide_the_scene_of_its_name():
    os.mkdir("faraday-oblique")
    sheetwave("run", "faraday-oblique", "-o", "faraday-oblique/x.csv")
    assert "Is a directory" in sheetwave("run", "film.toml", "-o", "faraday-oblique", code=1).stderr
