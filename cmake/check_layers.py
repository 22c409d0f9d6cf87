"""Checks the includes of the layers: check_layers.py [ROOT].

A file may not include another layer's src/ or a later layer, and sibling folders at any level may not include each
other in a circle. internal/X and src/X are one folder. Installed headers belong to no folder.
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


def faults(root: Path) -> Iterator[str]:
    owners = read_layers(root) + PROGRAMS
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
    root = Path(arguments[0]) if arguments else Path(__file__).parent.parent
    found = list(faults(root.resolve()))
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
