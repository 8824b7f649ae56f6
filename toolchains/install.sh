# shellcheck shell=bash
# What each job of ./run needs from Debian 12 and npm, and how to get it.

declare -A packages=(
  [core]="cmake ninja-build libeigen3-dev"
  [hosted]="libtomlplusplus-dev libyaml-dev"
  [native]="g++ libcli11-dev"
  [wasm]="emscripten node-acorn esbuild fonts-inter python3-fonttools"
  [firmware]="gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib"
  [python]="python3-dev pybind11-dev python3-numpy"
  [science]="python3-scipy python3-matplotlib python3-xarray python3-scikit-rf python3-distributed"
  [pip]="python3-pip python3-venv"
  [qemu]="qemu-system-arm"
  [test]="git make pkg-config clang-19 libclang-rt-19-dev chromium python3-pytest python3-numpy python3-scikit-rf
    firefox-esr libegl1 libgles2 libgl1-mesa-dri"
  [lint]="git clang-19 clang-format-19 clang-tidy-19 libclang-19-dev llvm-19-dev shellcheck flake8 mypy
    python3-numpy"
  [bench]="python3-meep python3-scipy python3-matplotlib"
)

apt_get() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q "$@" >&2
}

install_missing() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    echo "Without apt, these are left to you: $*" >&2
    return
  fi
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  if ((${#missing[@]})); then
    echo "Installing ${missing[*]}" >&2
    apt_get update
    apt_get install -y --no-install-recommends "${missing[@]}"
  elif [[ ! -d build/downloads && -z $(apt-get indextargets 'Created-By: Packages') ]]; then
    apt_get update # fetch-debian-source reads the mirror from apt's lists
  fi
}

# need GROUP...: installs the groups of the table above. The group "npm" adds Node's packages.
need() {
  local group wanted=""
  for group; do
    if [[ $group != npm ]]; then
      wanted+=" ${packages[$group]}"
    elif ! command -v npm >/dev/null; then
      wanted+=" npm" # other builds of Node bring their own, and conflict with Debian's
    fi
  done
  # shellcheck disable=SC2086 # one word for each package
  install_missing $wanted
  if [[ " $* " == *" npm "* && package-lock.json -nt node_modules/.package-lock.json ]]; then
    npm ci --ignore-scripts --no-audit --no-fund >&2
  fi
}
