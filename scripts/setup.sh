# shellcheck shell=bash
# Sourced by scripts/qltl, scripts/test and .ci/run: installs Debian packages and builds.
# It writes only to standard error and never reads standard input, which belong to the caller.

program_packages=(gcc g++ libc6-dev make cmake pkgconf libz3-dev libcadical-dev libjansson-dev
    libutf8proc-dev libexpat1-dev libnauty2-dev libicu-dev graphviz)
test_packages=(libcmocka-dev z3 python3 python3-jsonschema git dpkg-dev file time parallel
    python3-pip python3-setuptools python3-wheel)

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build_dir=${QLTL_BUILD_DIR:-$root/build}

say() {
    printf 'qltl: %s\n' "$*" >&2
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Without dpkg this does nothing, and CMake names whatever is missing.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "packages are missing and there is no sudo; as root, run:" \
                "apt-get install ${missing[*]}"
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    say "installing the missing Debian packages: ${missing[*]}"
    # One broken package source fails the update, though the others may serve all that we need.
    "${apt[@]}" update </dev/null >&2 || say "apt-get update failed; trying the lists at hand"
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >&2
}

install_for_program() {
    install_packages "${program_packages[@]}"
}

install_for_tests() {
    install_packages "${program_packages[@]}" "${test_packages[@]}"
}

# build TARGET [CMAKE_OPTION...]: shows the log only if the build fails.
build() {
    local target=$1 log=$build_dir/build.log
    shift
    say "building in $build_dir"
    mkdir -p "$build_dir" || return
    if ! { cmake -S "$root" -B "$build_dir" "$@" &&
        cmake --build "$build_dir" --target "$target" --parallel "$(nproc)"; } \
        </dev/null >"$log" 2>&1; then
        cat "$log" >&2
        say "the build failed"
        return 1
    fi
}
