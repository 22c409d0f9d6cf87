# shellcheck shell=bash
# Where there is no apt, nothing is installed: what is missing is named, in the words of other package managers.

# Debian's name, what shows that it is there, and the names of Homebrew, Fedora and Arch. A dash is no package.
equivalents='
g++                 compiler:                    gcc              gcc-c++                gcc
cmake               command:cmake                cmake            cmake                  cmake
ninja-build         command:ninja                ninja            ninja-build            ninja
libflint-dev        header:flint/flint.h         flint            flint-devel            flint
libtbb-dev          header:oneapi/tbb.h          tbb              tbb-devel              onetbb
libcli11-dev        header:CLI/App.hpp           cli11            cli11-devel            cli11
libfmt-dev          header:fmt/format.h          fmt              fmt-devel              fmt
nlohmann-json3-dev  header:nlohmann/json.hpp     nlohmann-json    json-devel             nlohmann-json
libedit-dev         header:editline/readline.h   libedit          libedit-devel          libedit
libmimalloc-dev     optional:                    -                -                      -
libgtest-dev        header:gtest/gtest.h         googletest       gtest-devel            gtest
libbenchmark-dev    header:benchmark/benchmark.h google-benchmark google-benchmark-devel benchmark
pkg-config          command:pkg-config           pkgconf          pkgconf-pkg-config     pkgconf
pybind11-dev        header:pybind11/pybind11.h   pybind11         pybind11-devel         pybind11
python3-dev         command:python3-config       python           python3-devel          python
python3-pytest      module:pytest                -                python3-pytest         python-pytest
python3-sympy       module:sympy                 -                python3-sympy          python-sympy
python3-mpmath      module:mpmath                -                python3-mpmath         python-mpmath
python3-distributed module:distributed           -                python3-distributed    python-distributed
luajit              command:luajit               luajit           luajit                 luajit
'

read -ra compiler <<<"${CXX:-c++} $CXXFLAGS"

has_header() {
    local prefix folders=() IFS=:
    for prefix in $CMAKE_PREFIX_PATH $(brew --prefix 2>/dev/null); do folders+=("-I$prefix/include"); done
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${compiler[@]}" "${folders[@]}" -E -x c++ - &>/dev/null
}

is_there() {
    case $1 in
        compiler:) command -v "${compiler[0]}" >/dev/null ;;
        command:*) command -v "${1#*:}" >/dev/null ;;
        header:*) has_header "${1#*:}" ;;
        optional:) ;;
        module:*) "$python" -c "import ${1#*:}" &>/dev/null ;;
    esac
}

# require_packages DEBIAN_NAME... Fails if any is missing.
require_packages() {
    local package debian sign in_brew in_dnf in_pacman brew='' dnf='' pacman='' pip='' unlisted=''
    for package; do
        while read -r debian sign in_brew in_dnf in_pacman && [[ $debian != "$package" ]]; do :; done <<<"$equivalents"
        if [[ $debian != "$package" ]]; then
            unlisted+=" $package"
        elif ! is_there "$sign"; then
            if [[ $in_brew == - ]]; then pip+=" ${sign#*:}"; else brew+=" $in_brew"; fi
            dnf+=" $in_dnf"
            pacman+=" $in_pacman"
        fi
    done
    [[ -z $unlisted ]] || echo "There is no apt here. Some checks need the equivalents of Debian's$unlisted." >&2
    [[ -n $dnf ]] || return 0
    {
        echo "Packages are missing, and there is no apt here. Install them, and run this again:"
        [[ -z $brew ]] || echo "  Homebrew: brew install$brew"
        [[ -z $pip ]] || echo "  Homebrew: $python -m pip install$pip"
        echo "  Fedora:   dnf install$dnf"
        echo "  Arch:     pacman -S$pacman"
        echo "Libraries in other places are found through CMAKE_PREFIX_PATH."
    } >&2
    return 1
}
