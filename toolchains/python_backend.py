"""Builds the Python package for pip (PEP 517).

CMake does the work, with the system's libraries, so nothing is taken from a package index. The
settings are `page=true`, which also builds the page for notebooks, and `build-dir=FOLDER`, which
keeps the build for the next time.
"""
import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
import zipfile
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ("CMakeLists.txt", "LICENSE", "NOTICE", "README.md", "pyproject.toml", "demo", "docs",
           "lib", "tests/bench/programs", "toolchains", "wasm")
NEEDS = ("Sheetwave is compiled as it is installed. It needs CMake 3.25, a C++20 compiler, "
         "Python's headers, pybind11, Eigen, toml++, LibYAML and CLI11. On Debian:\n"
         "  apt install cmake ninja-build g++ python3-dev pybind11-dev libeigen3-dev "
         "libtomlplusplus-dev libyaml-dev libcli11-dev")
PAGE_NEEDS = "The page needs Emscripten too. In a checkout, ./run demo installs all that it needs."

Settings = Mapping[str, str] | None


def version() -> str:
    header = (ROOT / "lib/core/include/sheetwave/version.h").read_text(encoding="utf-8")
    return ".".join(re.findall(r"#define SHEETWAVE_VERSION_[A-Z]+ (\d+)", header))


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [("Metadata-Version", "2.1"), ("Name", project["name"]), ("Version", version()),
              ("Summary", project["description"]), ("License", project["license"]["text"]),
              ("Requires-Python", project["requires-python"]),
              ("Description-Content-Type", "text/markdown")]
    fields += [("Requires-Dist", name) for name in project["dependencies"]]
    for extra, names in project["optional-dependencies"].items():
        fields += [("Provides-Extra", extra)]
        fields += [("Requires-Dist", f'{name}; extra == "{extra}"') for name in names]
    head = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{head}\n".encode() + Path(ROOT, project["readme"]).read_bytes()


def cmake(folder: Path, options: list[str], targets: list[str], needs: str) -> None:
    if not shutil.which("cmake"):
        sys.exit(f"CMake was not found. {needs}")
    if not (folder / "CMakeCache.txt").exists():
        generator = ["-GNinja"] if shutil.which("ninja") else []
        options = [*options, *generator, "-DSHEETWAVE_FETCH_WITH_APT=OFF"]
    if subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=False).returncode:
        sys.exit(f"CMake did not find all that it needs; its reason is above. {needs}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", folder, "-j", jobs, "--target", *targets], check=True)


def built_files(folder: Path, page: bool) -> dict[str, bytes]:
    """By their names in the wheel."""
    package = folder.parent / "python"
    cmake(folder, [f"-DSHEETWAVE_PYTHON_PACKAGE={package}", f"-DPython_EXECUTABLE={sys.executable}",
                   "-DSHEETWAVE_PYTHON_REQUIRED=ON"], ["sheetwave_python", "sheetwave_cli"], NEEDS)
    names = [path.name for path in (ROOT / "lib/python/sheetwave").iterdir() if path.is_file()]
    names.append("_native" + sysconfig.get_config_var("EXT_SUFFIX"))
    files = {f"sheetwave/{name}": (package / "sheetwave" / name).read_bytes() for name in names}
    files[f"sheetwave-{version()}.data/scripts/sheetwave"] = (folder / "bin/sheetwave").read_bytes()
    if page:
        wasm = folder.parent / "wasm"
        cmake(wasm, [f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/toolchains/wasm.cmake"], ["all"], PAGE_NEEDS)
        files["sheetwave/sheetwave.html"] = (wasm / "sheetwave.html").read_bytes()
    return files


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    settings = config_settings or {}
    with TemporaryDirectory() as scratch:
        files = built_files(Path(settings.get("build-dir", f"{scratch}/native")).resolve(),
                            settings.get("page", "").lower() in ("true", "yes", "on", "1"))
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"sheetwave-{version()}.dist-info"
    files |= {f"{info}/{name}": (ROOT / name).read_bytes() for name in ("LICENSE", "NOTICE")}
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: sheetwave\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(record_line(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"sheetwave-{version()}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    def is_source(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        made = re.search(r"/(__pycache__|node_modules|runtime\.js|[^/]+\.tgz)$", entry.name)
        return None if made else entry

    stem = f"sheetwave-{version()}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{stem}/{name}", filter=is_source)
        about = tarfile.TarInfo(f"{stem}/PKG-INFO")
        about.size = len(metadata())
        archive.addfile(about, io.BytesIO(metadata()))
    return f"{stem}.tar.gz"
