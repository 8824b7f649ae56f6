"""The linker script serves a smaller part once its RAM region is changed."""
import subprocess

import pytest

from cases import ROOT


@pytest.mark.parametrize("ram, flags, links", [
    ("64K", [], True), ("4K", [], False), ("4K", ["-Wl,--defsym=stack_size=2048"], True)])
def test_an_empty_program_links_where_its_stack_fits(tmp_path, ram, flags, links):
    region = "ORIGIN = 0x20000000, LENGTH = "
    script = (ROOT / "toolchains" / "mps2.ld").read_text()
    (tmp_path / "part.ld").write_text(script.replace(region + "4M", region + ram))
    (tmp_path / "main.c").write_text("int main(void) { return 0; }\n")
    board = ROOT / "demo" / "firmware"
    done = subprocess.run(
        ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb", "-nostartfiles", "--specs=nano.specs",
         *flags, "-Tpart.ld", "main.c", board / "board.c", board / "startup.c"],
        cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (done.returncode == 0) == links, done.stderr
    assert links or "no room for the stack" in done.stderr
