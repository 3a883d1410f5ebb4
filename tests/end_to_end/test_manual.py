"""Runs every command that the manual shows, and compares the output shown.

A `console` block is a transcript: a line that starts with `$ ` is a command, and a line `...`
stands for any lines. An `sh` block has commands alone, of which ours must succeed.
"""

import os
import re
import subprocess

from harness import BUILD, ROOT, Case, release_only

PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted((ROOT / "docs").glob("*.md"))]


def transcripts(text):
    """Each command, with the lines that it must print, or None if they are not shown."""
    for kind, block in re.findall(r"^```(console|sh)\n(.*?)^```", text, re.S | re.M):
        if kind == "console":
            for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
                here = re.match(r"(.*<<'EOF'\n(?:.*\n)*?EOF)\n", entry)
                command = here.group(1) if here else entry.split("\n")[0]
                yield command, entry[len(command) + 1:]
        elif all(line.startswith(("fixbound", "scripts/run")) for line in block.splitlines()):
            yield from ((line, None) for line in block.splitlines())


def pattern(shown):
    return "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n"
                   for line in shown.splitlines())


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.S)


def anchors(page):
    """The names that GitHub gives the headings."""
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)]


class Manual(Case):
    @release_only
    def test_every_command_prints_what_is_shown(self):
        for name in ("examples", "proofs"):
            (self.folder / name).symlink_to(ROOT / name)
        path = f"{BUILD / 'bin'}{os.pathsep}{os.environ['PATH']}"
        count = 0
        for page in PAGES:
            for command, shown in transcripts(page.read_text()):
                count += 1
                # scripts/run only builds first, and the tests have done that.
                command = re.sub(r"^scripts/run(?= *(#|$))", "fixbound verify", command)
                done = subprocess.run(["bash", "-c", command.replace("scripts/run", "fixbound")],
                                      cwd=self.folder, env={**os.environ, "PATH": path}, text=True,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                with self.subTest(page=page.name, command=command):
                    if shown is None:
                        self.assertEqual(done.returncode, 0, done.stdout)
                    else:
                        self.assertTrue(re.fullmatch(pattern(shown), done.stdout), done.stdout)
        self.assertGreater(count, 10)

    def test_every_link_leads_somewhere(self):
        for page in [*PAGES, ROOT / "proofs/README.md", ROOT / "CONTRIBUTING.md"]:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
                with self.subTest(page=page.name, link=f"{name}#{anchor}"):
                    target = page.parent / (name or page.name)
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_links_to_every_page(self):
        for page in (ROOT / "docs").glob("*.md"):
            self.assertIn(f"](docs/{page.name}", prose(ROOT / "README.md"))

    def test_the_map_of_the_code_names_every_folder(self):
        page = prose(ROOT / "docs/architecture.md")
        for top, heading in (("lib", "library"), ("verify", "programs"), ("tests", "tests")):
            section = page.split(f"## The {heading}\n")[1].split("\n## ")[0]
            for folder in (ROOT / top).glob("[a-z]*/"):
                if folder.is_dir():
                    self.assertRegex(section, f"`{folder.name}[`/]")
