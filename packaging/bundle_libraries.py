"""bundle_libraries.py CONDA_FOLDER INSTALL_FOLDER

Makes an installed fvslab relocatable. It copies the conda-forge libraries that
the program loads into lib/fvslab/, and the licences of all that is bundled or
compiled in into share/doc/fvslab/licences/.
"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

NEWEST_GLIBC = (2, 28)
LOADED_LATER = ["libcurl.so.4"]
COMPILED_IN = ["cli11", "libboost-headers", "nlohmann_json", "vega-cli"]

Package = dict[str, Any]


def output_of(*words: str | Path) -> str:
    return subprocess.check_output(words, text=True)


def libraries_of(program: Path, conda: Path) -> set[str]:
    found = set(LOADED_LATER)
    queue = [program, *(conda / "lib" / name for name in found)]
    for file in queue:
        for name in output_of("patchelf", "--print-needed", file).split():
            if name not in found and (conda / "lib" / name).exists():
                found.add(name)
                queue.append(conda / "lib" / name)
    return found


def require_old_glibc(file: Path) -> None:
    for major, minor in re.findall(rb"GLIBC_(\d+)\.(\d+)", file.read_bytes()):
        if (int(major), int(minor)) > NEWEST_GLIBC:
            sys.exit(f"{file} needs glibc {int(major)}.{int(minor)}")


def licence_folder(package: Package, conda: Path) -> Path:
    """The text is in a package's metadata, or else among its files."""
    folders = [Path(package["extracted_package_dir"]) / "info/licenses"]
    folders += [(conda / file).parent for file in package["files"]
                if file.startswith("share/licenses/")]
    for folder in folders:
        if folder.is_dir():
            return folder
    sys.exit(f"{package['name']} comes with no licence text")


def copy_licences(conda: Path, libraries: set[str], target: Path) -> None:
    files = {str((conda / "lib" / name).resolve().relative_to(conda))
             for name in libraries}
    packages = [json.loads(record.read_text())
                for record in sorted(conda.glob("conda-meta/*.json"))]
    lines = ["Each library is conda-forge's build of this package, unchanged",
             "but for its search path, and can be replaced in lib/fvslab/.",
             "The package's recipe there names its source code.", ""]
    for package in packages:
        if package["name"] in COMPILED_IN or files & set(package["files"]):
            shutil.copytree(licence_folder(package, conda),
                            target / package["name"])
            lines.append("{name} {version} {build}: {license}"
                         .format(**package))
    (target / "README").write_text("\n".join(lines) + "\n")


def main() -> None:
    conda, home = (Path(word).resolve() for word in sys.argv[1:])
    program = home / "bin/fvslab"
    libraries = libraries_of(program, conda)
    (home / "lib/fvslab").mkdir()
    search_paths = {program: "$ORIGIN/../lib/fvslab",
                    home / "bin/fvslab-check": "$ORIGIN/../lib/fvslab",
                    (home / "lib/libfvslab.so").resolve(): "$ORIGIN/fvslab"}
    for name in libraries:
        shutil.copy(conda / "lib" / name, home / "lib/fvslab" / name)
        search_paths[home / "lib/fvslab" / name] = "$ORIGIN"
    for file, path in search_paths.items():
        # An RPATH comes before the LD_LIBRARY_PATH of a cluster's modules.
        output_of("patchelf", "--force-rpath", "--set-rpath", path, file)
        require_old_glibc(file)
    copy_licences(conda, libraries, home / "share/doc/fvslab/licences")


if __name__ == "__main__":
    main()
