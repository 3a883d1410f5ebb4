"""The command line, claims files and the public header are thin fronts of one api."""

import re

from harness import BUILD, ROOT, Case

LIB = ROOT / "lib"
HEADER = LIB / "include/fixbound/fixbound.hpp"
# Errors, numbers and writing: they know nothing of methods, and every front needs them.
GROUND = {"run", "arith", "io", "typeset"}
BEHIND_THE_API = {path.name for path in LIB.iterdir() if path.is_dir()} - GROUND - {
    "api", "library", "include"}
TYPE = r"^(?:struct|class|enum class|enum|using) (\w+)(?= *[{=]| : )"


def sources(folder, pattern="*pp"):
    paths = sorted(folder.rglob(pattern))
    assert paths, folder
    return paths


def includes(path):
    return set(re.findall(r'#include ["<](?:\.\./)*(?:lib/)?(\w+)/', path.read_text()))


def code_of(path):
    return re.sub(r"^\s*//.*", "", path.read_text(), flags=re.M)


class Layers(Case):
    def symbols(self, objects, kind):
        self.assertTrue(objects)
        listing = self.execute("nm", "--demangle", *objects).stdout
        return set(re.findall(rf"^[0-9a-f ]+ [{kind}] (.*)", listing, re.M))

    def library_objects(self, modules):
        folder = BUILD / "lib/CMakeFiles/fixbound.dir"
        return [path for module in modules
                for pattern in (f"{module}/*.o", f"Unity/*_{module}_cxx.cxx.o")
                for path in folder.glob(pattern)]

    def test_a_front_includes_nothing_behind_the_api(self):
        self.assertLessEqual({"bounds", "input", "method", "prove"}, BEHIND_THE_API)
        for folder in ("verify/cli", "verify/manual", "verify/present", "lib/library",
                       "python/core"):
            for path in sources(ROOT / folder):
                self.assertEqual(includes(path) & BEHIND_THE_API, set(), path)

    def test_a_front_calls_nothing_behind_the_api(self):
        """Reports hold the library's own types, so includes alone would miss a call."""
        behind = self.symbols(self.library_objects(BEHIND_THE_API), "TDBR")
        self.assertTrue(any("build_witness" in name for name in behind))
        program = [path for target in ("fixbound-commands", "fixbound-cli")
                   for path in (BUILD / f"verify/CMakeFiles/{target}.dir").rglob("*.o")]
        for objects in (program, self.library_objects(["library"])):
            called = self.symbols(objects, "U")
            self.assertTrue(any("api::witness" in name for name in called))
            self.assertEqual(called & behind, set())

    def test_the_library_has_no_flags(self):
        for path in sources(LIB):
            for text in re.findall(r'"(?:[^"\\\n]|\\.)*"', code_of(path)):
                self.assertNotRegex(text, r"""--[a-z"]|["' ]-[no]["' ]""", path)

    def test_the_library_does_not_know_standard_output(self):
        for path in sources(LIB):
            self.assertNotRegex(code_of(path), r"STDOUT_FILENO|\bcout\b|[^/]\bstdout\b|\bputs\(",
                                path)

    def test_no_inner_type_has_a_public_name(self):
        public = set(re.findall(TYPE, HEADER.read_text(), re.M))
        self.assertLessEqual({"InputError", "Status", "Scheme", "Definitions"}, public)
        for path in sources(LIB) + sources(ROOT / "verify"):
            if path != HEADER and "checker" not in path.parts[-3:]:
                self.assertEqual(set(re.findall(TYPE, path.read_text(), re.M)) & public, set(),
                                 path)

    def test_headers_mean_the_same_in_any_order(self):
        cache = (BUILD / "CMakeCache.txt").read_text()
        compiler = re.search(r"^CMAKE_CXX_COMPILER:\w+=(.*)", cache, re.M).group(1)
        headers = [HEADER] + [path for path in sources(LIB, "*.hpp")
                              if path != HEADER and "<Eigen/" not in path.read_text()]
        same = "".join(f"static_assert(std::is_same_v<{name}, v1::{name}>);\n"
                       for name in re.findall(TYPE, HEADER.read_text(), re.M))
        for order in (headers, headers[::-1]):
            text = "".join(f'#include "{path}"\n' for path in order)
            self.execute(compiler, "-std=c++20", "-fsyntax-only", "-I", LIB, "-I", LIB / "include",
                         self.write("all.cpp", f"{text}namespace fixbound {{\n{same}}}\n"))


class Fields(Case):
    def test_each_front_spells_a_field_its_own_way(self):
        self.refused(["prove", "km", "--alpha", "1/2", "--free-start", "--claim", "Theta(n) < 1"],
                     "Theta has no --free-start: ")
        self.write("a.toml", "[[claim]]\nid = 'a'\nfamily = 'km'\nalpha = 0.5\n"
                             "free-start = true\nclaim = 'Theta(n) < 1'\n")
        self.refused(["verify", "a.toml"], "line 1, claim 'a': Theta has no 'free-start': ")

    def test_every_flag_of_a_method_is_a_key(self):
        def flags(command):
            return set(re.findall(r"^  --([a-z-]+)", self.output(command, "--help"), re.M))
        of_a_method = flags("rows") - flags("transport")
        self.assertLessEqual({"alpha", "free-start", "set"}, of_a_method)
        for name in of_a_method:
            self.write("a.toml", f"[[claim]]\n{name} = 1\n")
            self.refused(["verify", "a.toml"], "the claim needs the key 'id'")


class Manual(Case):
    tour = (ROOT / "examples/library/tour.cpp").read_text()

    def test_the_tour_prints_what_it_says(self):
        done = self.execute(BUILD / "tests/library-tour", ROOT / "examples/claims.toml")
        self.assertEqual(done.stdout.splitlines(), re.findall(r"// prints (.*)", self.tour))

    def test_the_examples_of_the_manual_are_those_of_the_tour(self):
        def bare(text):
            return re.sub(r"\s+", " ", text).strip()
        blocks = re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)
        self.assertGreater(len(blocks), 5)
        for block in blocks:
            self.assertIn(bare(block), bare(self.tour))
