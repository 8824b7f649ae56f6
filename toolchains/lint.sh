# shellcheck shell=bash
# The linters, as stages of ./run.

shebang_of() { head -c 40 "$1" | tr -d '\0' | sed -n '1{/^#!/p}'; }

# lint_with TITLE PATTERN COMMAND...: runs the command on those of `sources` that match, if any.
lint_with() {
  local file matching=()
  for file in "${sources[@]}"; do
    if [[ -f $file && ($file =~ $2 || $(shebang_of "$file") =~ $2) ]]; then
      matching+=("$file")
    fi
  done
  if ((${#matching[@]})); then stage "$1" "${@:3}" "${matching[@]}"; fi
}

# Tests need no type annotations, and their folders are not packages.
check_types() {
  local file typed=()
  for file; do [[ $file == tests/* ]] || typed+=("$file"); done
  ((${#typed[@]} == 0)) || MYPYPATH=lib/python mypy --strict --ignore-missing-imports "${typed[@]}"
}

check_javascript() { npm run lint; }

configure_for_tidy() { configure native && configure wasm && configure cortex-m4; }

# Sets clang-tidy going on every file, in the processor time that other work leaves idle.
start_tidy() {
  local files
  configure_for_tidy || return
  mapfile -t files < <(git ls-files --cached --others --exclude-standard '*.[ch]' '*.[ch]pp')
  nice -n 19 "${python:?}" toolchains/tidy.py "${files[@]}" >build/tidy.log 2>&1 &
  tidy_job=$!
}

check_with_tidy() {
  local status=0
  if [[ -n ${tidy_job-} ]]; then
    wait "$tidy_job" || status=$?
    cat build/tidy.log
    return "$status"
  fi
  configure_for_tidy && "${python:?}" toolchains/tidy.py "$@"
}

# lint_stages [FILE_OR_FOLDER...]
lint_stages() {
  local listing sources
  listing=$(git ls-files --cached --others --exclude-standard -- "$@")
  mapfile -t sources <<<"$listing"
  lint_with clang-format '\.[ch](pp)?$' clang-format-19 --dry-run --Werror
  lint_with ShellCheck '\.sh$|^#!(/usr)?/bin/(env )?(ba)?sh' shellcheck --external-sources
  lint_with flake8 '\.py$' flake8 --max-line-length=100
  lint_with mypy '\.pyi?$' check_types
  lint_with "ESLint and tsc" '\.m?[jt]s$' check_javascript
  lint_with clang-tidy '\.[ch](pp)?$' check_with_tidy
}
