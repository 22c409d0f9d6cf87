"""Checks the includes and the type names of the layers: check_layers.py [ROOT].

A file may not include another layer's src/ or a later layer, and sibling folders at any level may not include each
other in a circle. internal/X and src/X are one folder. Installed headers belong to no folder.

Two files may not define types of one name in one named namespace: the linker would mix their members in silence.
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

PROGRAMS = ["cli", "python", "bench", "fuzz"]
PARTS = ["src", "internal", "include"]
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
# Comments, directives, raw strings, strings and characters. The quote in 1'000 begins none.
NOT_CODE = re.compile(r"""//[^\n]*|/\*.*?\*/|^\#(?:\\\n|[^\n])*|R"([^(\s"]*)\(.*?\)\1"|"(?:\\.|[^"\\])*"
                          |(?<!\w)'(?:\\.|[^'\\])+'""", re.DOTALL | re.MULTILINE | re.VERBOSE)
NAMESPACE_HEAD = re.compile(r"\bnamespace\s+([\w:]+)\s*$")
# Attributes and export macros may precede the name. A specialization does not match.
TYPE_HEAD = re.compile(r"\b(?:class|struct|union|enum)\s+(?:\[\[.*?\]\]\s*|alignas\(.*?\)\s*|[A-Z]+_[A-Z_]+\s+)*"
                       r"(\w+(?:::\w+)*)\s*(?:final\s*)?(?::(?!:).*)?$", re.DOTALL)


class File(NamedTuple):
    """A path from the root, such as integrate/src/tidy/tidy.cpp."""

    path: Path

    @property
    def layer(self) -> str:
        return self.path.parts[0]

    @property
    def part(self) -> str:
        return self.path.parts[1]

    @property
    def folders(self) -> tuple[str, ...]:
        return self.path.parts[2:-1] if self.part in ("src", "internal") else ()


def read_layers(root: Path) -> list[str]:
    """The layers, lowest first, as the build lists them."""
    found = re.search(r"foreach\(layer ([^)]*)\)", (root / "CMakeLists.txt").read_text())
    if not found:
        raise SystemExit("CMakeLists.txt lists no layers")
    return found[1].split()


def includes(root: Path, owners: list[str]) -> Iterator[tuple[File, File]]:
    """Each file with each header of the project that it includes. Of two headers of one name, the nearer counts."""
    for position, owner in enumerate(owners):
        nearest_first = owners[position::-1] + owners[position + 1:]
        search = [root / layer / part for layer in nearest_first for part in PARTS]
        for source in sorted((root / owner).rglob("*.[ch]pp")):
            for name in INCLUDE.findall(source.read_text()):
                header = next((folder / name for folder in [source.parent, *search] if (folder / name).is_file()), None)
                if header and header.resolve().is_relative_to(root):
                    yield File(source.relative_to(root)), File(header.resolve().relative_to(root))


def types_in(source: str) -> Iterator[str]:
    """The full names of the types that are defined outside anonymous namespaces, functions and other types."""
    # For each open brace, the name of its namespace, or None.
    scopes: list[str | None] = []
    parts = re.split(r"([{};])", NOT_CODE.sub(" ", source))
    for head, mark in zip(parts[::2], parts[1::2]):
        if mark == "}":
            del scopes[-1:]
        elif mark == "{" and None in scopes:
            scopes.append(None)
        elif mark == "{":
            if defined := TYPE_HEAD.search(head):
                yield "::".join(filter(None, [*scopes, defined[1]]))
            opened = NAMESPACE_HEAD.search(head)
            scopes.append(opened[1] if opened else None)


def type_faults(root: Path, owners: list[str]) -> Iterator[str]:
    files: dict[str, list[str]] = defaultdict(list)
    for owner in owners:
        for source in sorted((root / owner).rglob("*.[ch]pp")):
            for name in sorted(set(types_in(source.read_text()))):
                files[name].append(str(source.relative_to(root)))
    return (f"{name} is defined in {' and in '.join(paths)}" for name, paths in files.items() if len(paths) > 1)


def include_faults(root: Path, owners: list[str]) -> Iterator[str]:
    # For each folder, the subfolders that each of its subfolders includes, with one such include.
    uses: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for source, header in includes(root, owners):
        place = f"{source.path} includes {header.path}"
        if source.layer == header.layer:
            for depth, (user, used) in enumerate(zip(source.folders, header.folders)):
                if user != used:
                    uses["/".join((source.layer, *source.folders[:depth]))][user].setdefault(used, place)
                    break
        elif header.layer not in owners or owners.index(header.layer) > owners.index(source.layer):
            yield f"{place}, of a later layer"
        elif header.part == "src":
            yield f"{place}, which is private to its layer"
    for parent, graph in uses.items():
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            places = "".join(f"\n    {graph[user][used]}" for user, used in zip(circle, circle[1:]))
            yield f"folders of {parent} include each other in a circle: {' -> '.join(circle)}{places}"


def main(arguments: list[str]) -> int:
    root = (Path(arguments[0]) if arguments else Path(__file__).parent.parent).resolve()
    owners = read_layers(root) + PROGRAMS
    found = [*include_faults(root, owners), *type_faults(root, owners)]
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
