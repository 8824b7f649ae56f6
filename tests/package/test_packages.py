"""Takes the library in by every route, outside the checkout, with the manual's own examples."""
import json
import os
import re
import tarfile

import pytest

from cases import ROOT, error_db, run

BUILD = ROOT / "build" / "native"
STRICT = ("-Wall", "-Wextra", "-Wconversion", "-Wpedantic", "-Wshadow", "-Werror")
PAGES = ("embedding.md", "reference-cpp.md", "reference-c.md")


def examples(page, language):
    """Each fenced block of a language, with the text block that follows it at once, if any."""
    fence = r"```{}\n((?:(?!```).)*)```\n"
    pattern = fence.format(language) + r"(?:\n" + fence.format("text") + ")?"
    return re.findall(pattern, (ROOT / "docs" / page).read_text(), re.DOTALL)


def cmake_example(command):
    (text,) = (text for text, _ in examples("embedding.md", "cmake") if command in text)
    return text


def lists_with(commands):
    return re.sub("find_package.*", commands, cmake_example("find_package"))


FIRST_PROGRAM = examples("embedding.md", "cpp")[0][0]
C_PROGRAM = (ROOT / "demo" / "c" / "graphene.c").read_text()


def marches_graphene(*command):
    return error_db("graphene", run(*command).stdout) <= -80


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An installation, moved afterwards so that it cannot rely on its own path."""
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def build_with_cmake(folder, lists, *options, file="main.cpp", program=FIRST_PROGRAM):
    (folder / "CMakeLists.txt").write_text(lists)
    (folder / file).write_text(program)
    run("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja", *options)
    run("cmake", "--build", folder / "build")
    return folder / "build" / "app"


def build_with_pkg_config(folder, prefix, language, program, compiler=None):
    (pc_file,) = prefix.rglob("sheetwave.pc")
    flags = run("pkg-config", "--cflags", "--libs", "sheetwave",
                env={**os.environ, "PKG_CONFIG_PATH": str(pc_file.parent)}).stdout.split()
    default, standard = ("gcc", "-std=c99") if language == "c" else ("g++", "-std=c++20")
    source = folder / f"main.{language}"
    source.write_text(program)
    run(compiler or default, standard, *STRICT, source, *flags, "-o", folder / "app")
    return folder / "app"


def dependencies(app):
    cache = (app.parent / "CMakeCache.txt").read_text()
    return set(re.findall(r"configuration file for (\w+)\.", cache))


def assert_only_the_core_was_built(app):
    assert dependencies(app) == {"Eigen3"}
    targets = run("ninja", "-C", app.parent, "-t", "targets", "all").stdout
    assert set(re.findall(r"CMakeFiles/(\w+)\.dir/", targets)) == {
        "app", "sheetwave_core", "sheetwave_c"}


def test_find_package(tmp_path, prefix):
    app = build_with_cmake(tmp_path, cmake_example("find_package"), f"-DCMAKE_PREFIX_PATH={prefix}")
    assert marches_graphene(app)
    assert dependencies(app) == {"sheetwave"}


def test_find_package_in_a_project_of_c_alone(tmp_path, prefix):
    lists = cmake_example("find_package").replace("CXX", "C").replace("::core", "::c")
    assert marches_graphene(
        build_with_cmake(tmp_path, lists.replace("main.cpp", "main.c"),
                         f"-DCMAKE_PREFIX_PATH={prefix}", file="main.c", program=C_PROGRAM))


@pytest.mark.parametrize("compiler", ("g++", "clang++-19", "gcc", "clang-19"))
def test_pkg_config_without_warnings(tmp_path, prefix, compiler):
    language, program = ("cpp", FIRST_PROGRAM) if "++" in compiler else ("c", C_PROGRAM)
    assert marches_graphene(build_with_pkg_config(tmp_path, prefix, language, program, compiler))


def test_the_manuals_baked_program(tmp_path, prefix):
    run(prefix / "bin/sheetwave", "bake", "graphene", "-o", tmp_path / "graphene.c")
    program = examples("baking.md", "c")[0][0] + '#include "graphene.c"\n'
    assert marches_graphene(build_with_pkg_config(tmp_path, prefix, "c", program))


@pytest.mark.parametrize("language, header", (("c", "sheetwave.h"), ("cpp", "sheetwave.hpp")))
def test_the_version_is_the_same_everywhere(tmp_path, prefix, language, header):
    program = f"""#include <sheetwave/{header}>
        #include <stdio.h>
        #if SHEETWAVE_VERSION_AT_LEAST(0, 2) && !SHEETWAVE_VERSION_AT_LEAST(99, 0)
        int main(void) {{ return puts(SHEETWAVE_VERSION) < 0; }}
        #endif"""
    version = run(build_with_pkg_config(tmp_path, prefix, language, program)).stdout.strip()
    assert f"Version: {version}\n" in next(prefix.rglob("sheetwave.pc")).read_text()
    for manifest in ("package.json", "wasm/package.json"):
        assert json.loads((ROOT / manifest).read_text())["version"] == version


def test_fetch_content(tmp_path, sources):
    lists = lists_with(cmake_example("FetchContent"))
    app = build_with_cmake(tmp_path, lists, f"-DSHEETWAVE_URL={sources.as_uri()}")
    assert marches_graphene(app)
    assert_only_the_core_was_built(app)


@pytest.fixture(scope="module")
def clang_app(tmp_path_factory, sources):
    folder = tmp_path_factory.mktemp("subdirectory")
    (folder / "sheetwave").symlink_to(sources)
    return build_with_cmake(folder, lists_with("add_subdirectory(sheetwave)"),
                            "-DCMAKE_CXX_COMPILER=clang++-19")


def test_add_subdirectory_with_clang(clang_app):
    assert marches_graphene(clang_app)
    assert_only_the_core_was_built(clang_app)


def test_the_core_has_no_mutable_globals(clang_app):
    # Clang's build, because GCC puts constant pointers to members among the variables.
    (library,) = clang_app.parent.rglob("libsheetwave.a")
    sections = re.findall(r"^(\.\S+) +[1-9]\d* ", run("size", "-A", library).stdout, re.MULTILINE)
    assert any(name.startswith(".rodata") for name in sections)
    writable = {name for name in sections if re.match(r"\.t?(bss|data)(?!\.rel\.ro)", name)}
    # Unoptimised, Eigen's constants `all` and `last` are set at start-up.
    assert not {name for name in writable if "_ZN15sheetwave_eigenL" not in name}


def test_the_archive_holds_the_library_and_the_command_line(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (archive,) = tmp_path.glob("*.tar.gz")
    with tarfile.open(archive) as packed:
        packed.extractall(tmp_path / "unpacked")
    (prefix,) = (tmp_path / "unpacked").iterdir()
    assert marches_graphene(prefix / "bin" / "sheetwave", "run", "graphene")
    assert marches_graphene(build_with_pkg_config(tmp_path, prefix, "c", C_PROGRAM))


@pytest.mark.parametrize("compiler", ("g++", "clang++-19"))
def test_each_header_compiles_alone_without_warnings(tmp_path, prefix, compiler):
    headers = list((prefix / "include" / "sheetwave").iterdir())
    assert len(headers) >= 10
    for header in headers:
        (tmp_path / f"{header.name}.cpp").write_text(f"#include <sheetwave/{header.name}>\n")
    run(compiler, "-std=c++20", *STRICT, "-Wsign-conversion", "-fsyntax-only",
        f"-I{prefix / 'include'}", *tmp_path.iterdir())


def test_the_core_has_no_allocator_and_none_of_the_applications_eigen():
    library = BUILD / "lib" / "libsheetwave.a"
    needed = run("nm", "--undefined-only", "--demangle", "--just-symbols", library).stdout
    assert "sin" in needed
    assert not re.findall(r".*(?:alloc|memalign|sbrk|mmap|\bfree\b|operator new|operator delete"
                          r"|__cxa_(?!pure_virtual)|__throw_|printf|puts|write\b).*", needed)
    assert not re.findall(r".*\bEigen::.*", run("nm", "--demangle", library).stdout)


@pytest.mark.parametrize("language, program, output", [
    pytest.param(language, program, output, id=f"{page}-{language}-{index}")
    for page in PAGES for language in ("c", "cpp")
    for index, (program, output) in enumerate(examples(page, language))
    if program != FIRST_PROGRAM])
def test_an_example_prints_what_the_manual_says(tmp_path, prefix, language, program, output):
    assert output, "Follow the example with a text block of what it prints."
    assert run(build_with_pkg_config(tmp_path, prefix, language, program)).stdout == output
