"""Makes a wheel carry the libraries that it needs, with their licences: bundle_wheel.py WHEEL FOLDER.

It needs patchelf and the Python package wheel, and takes the licences from the Debian packages that hold the libraries.
"""

import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# What the manylinux tags expect of every system.
OF_THE_SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+))\.so")
# Headers whose code is compiled into the module.
COMPILED_IN = ["nlohmann/json.hpp", "pybind11/pybind11.h", "fmt/format.h"]


def output_of(*command: str | Path) -> str:
    try:
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout
    except FileNotFoundError:
        raise SystemExit(f"{command[0]} is needed, and is not on the PATH") from None
    except subprocess.CalledProcessError as error:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{error.stdout}{error.stderr}") from None


def needed_libraries(module: Path) -> dict[str, Path]:
    """Those that the system may lack, directly needed or not, by their sonames."""
    found = dict(re.findall(r"(?m)^\s*(\S+) => (.*?)(?: \(0x\w+\))?$", output_of("ldd", module)))
    missing = [name for name, path in found.items() if path == "not found"]
    if missing:
        raise SystemExit(f"the module needs {', '.join(missing)}, which this machine lacks")
    return {name: Path(path).resolve() for name, path in found.items() if not OF_THE_SYSTEM.match(name)}


def carry(libraries: dict[str, Path], module: Path, folder: Path) -> None:
    """Each gets a name of its own, so that it is not confused with another copy in the same process."""
    names = {name: name.replace(".so", f"-{hashlib.sha256(path.read_bytes()).hexdigest()[:8]}.so", 1)
             for name, path in libraries.items()}
    folder.mkdir()
    for name, path in libraries.items():
        shutil.copyfile(path, folder / names[name])
        output_of("patchelf", "--set-soname", names[name], folder / names[name])
    for file in [module, *folder.iterdir()]:
        for name in names.keys() & output_of("patchelf", "--print-needed", file).split():
            output_of("patchelf", "--replace-needed", name, names[name], file)
        output_of("patchelf", "--set-rpath", f"$ORIGIN/../{folder.name}", file)


def package_of(file: Path) -> str:
    # dpkg may know /usr/lib/x as /lib/x.
    return output_of("dpkg-query", "--search", "*" + str(file).removeprefix("/usr")).partition(": ")[0]


def add_licences(files: list[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    sources = ["This wheel holds code of these Debian packages. Their licences are beside this file.",
               "`apt-get source NAME=VERSION` gives their source.", ""]
    for file in files:
        package, source = output_of("dpkg-query", "--show", "--showformat",
                                    "${Package} ${source:Package}=${source:Version}", package_of(file)).split()
        sources.append(f"{file.name}: {source}, {package}.copyright")
        terms = Path(shutil.copyfile(f"/usr/share/doc/{package}/copyright", folder / f"{package}.copyright"))
        for name in re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", terms.read_text(errors="replace")):
            shutil.copyfile(f"/usr/share/common-licenses/{name}", folder / name)
    (folder / "SOURCES").write_text("\n".join(sources) + "\n")


def retag(description: Path) -> None:
    """The wheel asks for the glibc that it was built with."""
    tag = "manylinux_" + platform.libc_ver()[1].replace(".", "_")
    text, count = re.subn(r"(?m)^(Tag: \S+-)linux(?=_)", rf"\g<1>{tag}", description.read_text())
    if count == 0:
        raise SystemExit("this is not a wheel as pip builds it on Linux; it may carry its libraries already")
    description.write_text(text)


def bundle(wheel: Path, destination: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        output_of(sys.executable, "-m", "wheel", "unpack", "--dest", scratch, wheel)
        (tree,) = Path(scratch).iterdir()
        (information,) = tree.glob("*.dist-info")
        (module,) = tree.glob("antideriv/_native*.so")
        retag(information / "WHEEL")
        libraries = needed_libraries(module)
        headers = [path for name in COMPILED_IN if (path := Path("/usr/include", name)).exists()]
        add_licences([*libraries.values(), *headers], information / "licenses")
        carry(libraries, module, tree / "antideriv.libs")
        destination.mkdir(parents=True, exist_ok=True)
        print(output_of(sys.executable, "-m", "wheel", "pack", "--dest-dir", destination, tree), end="")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    bundle(Path(sys.argv[1]), Path(sys.argv[2]))
