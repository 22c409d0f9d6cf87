"""Builds the native module with CMake. All else about the Python package is in pyproject.toml."""

import importlib.util
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def project_version() -> str:
    return str(re.findall(r"project\(antideriv VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        options = {
            "CMAKE_BUILD_TYPE": "Release",
            "CMAKE_CXX_FLAGS_RELEASE": "-O2 -DNDEBUG",
            "CMAKE_MODULE_LINKER_FLAGS_RELEASE": "-s" if sys.platform == "linux" else "",
            "ANTIDERIV_BUILD_COMMAND": "OFF",
            "ANTIDERIV_BUILD_TESTS": "OFF",
            "ANTIDERIV_INSTALL": "OFF",
            "ANTIDERIV_BUILD_PYTHON": "ON",
            "ANTIDERIV_PYTHON_PACKAGE": str(Path(self.get_ext_fullpath(extension.name)).resolve().parent),
            "Python_EXECUTABLE": sys.executable,
        }
        # Without the Python package of pybind11, CMake finds the system's.
        if importlib.util.find_spec("pybind11"):
            options["pybind11_ROOT"] = importlib.import_module("pybind11").get_cmake_dir()
        definitions = [f"-D{name}={value}" for name, value in options.items()]
        extra = shlex.split(os.environ.get("CMAKE_ARGS", ""))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "-S", str(ROOT), "-B", self.build_temp, *definitions, *extra], check=True)
        subprocess.run(["cmake", "--build", self.build_temp, "--target", "antideriv_python", "-j", jobs], check=True)


setup(
    version=project_version(),
    ext_modules=[Extension("antideriv._native", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
