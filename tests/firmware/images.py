"""What a Cortex-M image prints under QEMU, and what it costs."""
import re
from functools import cache

from cases import ROOT, run

KIB = 1024
PRESETS = ("cortex-m4", "cortex-m7")


def path(image, preset="cortex-m4"):
    return ROOT / "build" / preset / f"{image}.elf"


@cache
def emulate(image, preset="cortex-m4"):
    return run(ROOT / "toolchains" / "emulate", preset, path(image, preset))


def costs(image, preset="cortex-m4"):
    report = emulate(image, preset).stderr
    size = run("arm-none-eabi-size", path(image, preset)).stdout
    text, data, bss = map(int, size.splitlines()[1].split()[:3])
    return {"flash": text + data, "ram": data + bss,
            **{name: int(value) for name, value in re.findall(r"(\w+) = (\d+)", report)}}


def symbols(image, preset="cortex-m4"):
    return run("arm-none-eabi-nm", "--demangle", "--just-symbols", path(image, preset)).stdout
