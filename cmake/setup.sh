# shellcheck shell=bash
# Functions for ./run, ./run-tests, .ci/run and packaging/check.
# They talk on standard error only, and only when there is work to do.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build libflint-dev libtbb-dev libcli11-dev libfmt-dev nlohmann-json3-dev libedit-dev
                libmimalloc-dev)
test_packages=(libgtest-dev libbenchmark-dev pkg-config pybind11-dev python3-dev python3-pytest python3-sympy
               python3-mpmath python3-distributed chromium luajit maxima maxima-share
               texlive-latex-base)
# What ./run-tests builds beyond the command.
everything=(-DANTIDERIV_BUILD_{TESTS,PYTHON,BENCHMARKS}=ON -DANTIDERIV_INSTALL=ON)

# Debian's Python packages belong to this interpreter, which need not be the first on the PATH.
python=${ANTIDERIV_PYTHON:-/usr/bin/python3}
everything+=(-DPython_EXECUTABLE="$python")

# With paths relative to the checkout, all checkouts share ccache's objects.
export CCACHE_BASEDIR=${CCACHE_BASEDIR:-$root}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
    if ! command -v apt-get >/dev/null; then
        source "$root/cmake/without_apt.sh"
        require_packages "$@"
        return
    fi
    local installed package missing=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2 </dev/null
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

install_build_packages() {
    if ! command -v apt-get >/dev/null && [[ -f $root/build/release/build.ninja ]]; then
        # CMake has found the libraries, wherever they are.
        install_packages "$@"
        return
    fi
    install_packages "${build_packages[@]}" "$@"
    # Before FLINT 3, Arb is a library of its own.
    [[ -e /usr/include/flint/acb.h ]] || ! command -v apt-get >/dev/null || install_packages libflint-arb-dev
}

# Runs a command and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || { echo "$output" >&2; return 1; }
}

# configure PRESET [-DOPTION=VALUE]...
configure() {
    local launcher=()
    command -v ccache >/dev/null && launcher=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
    quietly cmake -S "$root" --preset "$@" "${launcher[@]}"
}

# build PRESET [TARGET]...
build() {
    local folder=$root/build/$1
    shift
    # With all in place, ninja has only its own checks to report.
    ninja -C "$folder" -j "$(getconf _NPROCESSORS_ONLN)" "$@" </dev/null 2>&1 |
        { grep --line-buffered -vE '^(ninja: (Entering|no work)|\[[0-9/]+\] Re-checking globbed)' || true; } >&2
}
