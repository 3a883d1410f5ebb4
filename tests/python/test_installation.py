"""The environments that scripts/test-python has made, whose sources are gone by now."""

import os
import re
import shutil
import sys
from pathlib import Path

from harness import ROOT, Case

USE = """
import fixbound as fb
table = fb.bound("halpern", 4, beta="n/(n+2)")
print(table[4].residual, fb.rate("halpern", beta="n/(n+2)", certificate="rate.cert").status)
for optional in (table.to_pandas, table.plot):
    try:
        optional()
    except ImportError as error:
        print(error)
"""
BUNDLED = r"lib(gmp|gmpxx|mpfr|mpfi|flint|ntl|gf2x|nlopt|tbb|fmt)\b"


def venv(way):
    return Path(os.environ["FIXBOUND_VENVS"], way)


class Installed(Case):
    def test_each_way_brings_the_package_and_both_programs(self):
        for way in ("folder", "git", "wheel"):
            programs = venv(way) / "bin"
            with self.subTest(way):
                self.assertEqual(self.execute(programs / "python", "-I", "-c", USE).stdout,
                                 "71/150 holds\nto_pandas needs pandas: pip install pandas\n"
                                 "plot needs matplotlib: pip install matplotlib\n")
                self.assertIn("71/150", self.execute(programs / "fixbound", "bound", "halpern",
                                                     "--beta", "n/(n+2)").stdout)
                self.assertIn("VERIFIED", self.execute(programs / "fixbound-check",
                                                       "rate.cert").stdout)

    def loaded(self, way):
        """The libraries that the package and the programs load, by the loader's own account."""
        programs = venv(way) / "bin"
        paths = set()
        for words in ([programs / "python", "-I", "-c", USE], [programs / "fixbound", "--version"],
                      [programs / "fixbound-check", "rate.cert"]):
            told = self.execute(*words, env={**os.environ, "LD_DEBUG": "libs"}).stderr
            paths.update(re.findall(r"calling init: (.*)", told))
        return {Path(path).resolve() for path in paths if re.match(BUNDLED, Path(path).name)}

    def test_the_wheel_loads_no_library_of_the_system(self):
        paths = self.loaded("wheel")
        self.assertLessEqual({"gmp", "mpfr", "flint"},
                             {re.match(BUNDLED, path.name)[1] for path in paths})
        self.assertEqual({path.parent.name for path in paths}, {"fixbound.libs"})
        self.assertNotIn("fixbound.libs", {path.parent.name for path in self.loaded("folder")})

    def test_the_wheel_has_a_notice_for_each_library(self):
        index, = venv("wheel").glob("lib/*/site-packages/fixbound-*/licenses/NOTICES.txt")
        listed = re.findall(r"^(.*): (\S+\.txt),", index.read_text(), re.M)
        self.assertLessEqual({path.name for path in self.loaded("wheel")}, set(dict(listed)))
        for _, notice in listed:
            self.assertRegex((index.parent / notice).read_text(), "(?i)copyright")
        self.assertIn("LESSER", (index.parent / "common-licenses/LGPL-3").read_text())


class Missing(Case):
    def test_pip_gives_the_apt_line(self):
        hidden = ["-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON", f"-DCMAKE_FIND_ROOT_PATH={Path.cwd()}",
                  "-DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY"]
        done = self.execute(sys.executable, "-m", "pip", "install", "--target", "target", ROOT,
                            status=1, env={**os.environ, "CMAKE_ARGS": " ".join(hidden)})
        line = re.search("sudo apt-get install (.*)", done.stdout + done.stderr)[1].split()
        self.assertLessEqual({"libgmp-dev", "libflint-dev", "libtbb-dev"}, set(line))
        self.assertNotIn("libeigen3-dev", line)

    def test_a_missing_compiler_is_named(self):
        done = self.execute(shutil.which("cmake"), "-P", ROOT / "cmake/RequireCompiler.cmake",
                            status=1, env={"PATH": os.getcwd()})
        self.assertIn("sudo apt-get install g++", done.stderr)

    def test_the_manual_installs_what_the_build_asks_for(self):
        asked = set(re.findall(r"\b[a-z0-9-]+-dev\b",
                               (ROOT / "cmake/Dependencies.cmake").read_text()))
        self.assertIn("libflint-dev", asked)
        self.assertLessEqual(asked, set((ROOT / "docs/python.md").read_text().split()))

    def test_no_page_sends_users_to_pypi(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("examples/*.*")]:
            self.assertNotRegex(page.read_text(), r"pip install ['\"]?fixbound", page)
