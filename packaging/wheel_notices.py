"""wheel_notices.py FOLDER: adds to an unpacked wheel the notices of all that it holds of others."""

import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

# Headers that are compiled in, so that no file of the wheel shows them.
COMPILED_IN = ("boost/version.hpp", "CLI/CLI.hpp", "eigen3/Eigen/Core", "toml++/toml.h",
               "utf8cpp/utf8.h", "nlohmann/json.hpp")
COMMON_LICENCES = Path("/usr/share/common-licenses")
HEADING = """\
This wheel holds the work of others, each under the notice named here. The sources of a Debian
package come with `apt-get source NAME=VERSION`. The shared libraries are in fixbound.libs/, where
each can be replaced by another build. The licences that the notices cite are in common-licenses/.

"""


def dpkg_query(*words: str) -> str:
    done = subprocess.run(["dpkg-query", *words], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"no notice can be found: {done.stderr.strip()}")
    return done.stdout


def original_name(library: Path) -> str:
    """auditwheel has put a hash into it: libgmp-1a2b3c4d.so.10.4.1."""
    return re.sub(r"-[0-9a-f]{8}(?=\.so)", "", library.name)


def add_debian_notice(file: str, holds: str, notices: Path) -> str:
    package = dpkg_query("--search", file).partition(":")[0]
    text = Path("/usr/share/doc", package, "copyright").read_text()
    (notices / f"{package}.txt").write_text(text)
    for cited in set(re.findall(r"common-licenses/([\w.-]*\w)", text)):
        if (COMMON_LICENCES / cited).is_file():
            shutil.copyfile(COMMON_LICENCES / cited, notices / "common-licenses" / cited)
    source = dpkg_query("--show", "--showformat=${source:Package}=${source:Version}\n", package)
    return f"{holds}: {package}.txt, from Debian's {source.splitlines()[0]}"


def add_nanobind_notices(notices: Path) -> list[str]:
    files = {file.name: file for file in importlib.metadata.files("nanobind") or []}
    (notices / "nanobind.txt").write_text(files["LICENSE"].read_text())
    # Its hash table has a notice of its own, at the head of its source.
    (notices / "robin-map.txt").write_text(files["robin_map.h"].read_text().partition("*/")[0])
    origin = f"from nanobind {importlib.metadata.version('nanobind')} on PyPI"
    return [f"compiled in: {name}.txt, {origin}" for name in ("nanobind", "robin-map")]


def main(wheel: Path) -> None:
    metadata, = wheel.glob("*.dist-info")
    notices = metadata / "licenses"
    (notices / "common-licenses").mkdir(parents=True)
    lines = [add_debian_notice(f"*/{original_name(library)}", library.name, notices)
             for library in sorted((wheel / "fixbound.libs").iterdir())]
    lines += [add_debian_notice(f"/usr/include/{header}", "compiled in", notices)
              for header in COMPILED_IN]
    lines += add_nanobind_notices(notices)
    (notices / "NOTICES.txt").write_text(HEADING + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
