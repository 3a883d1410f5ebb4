"""Reads the pages of `fixbound report`, as a parser and as a browser."""

import os
import re
import shutil
from html.parser import HTMLParser

from harness import Case


class Page(HTMLParser):
    """Lists the elements, and insists that they nest. In a text, a formula is as it was typed."""

    def __init__(self, text):
        super().__init__()
        self.elements, self.open = [], []
        self.feed(text)
        assert not self.open

    def handle_starttag(self, tag, attrs):
        element = {"tag": tag, "text": "", "parts": [], **dict(attrs)}
        self.elements.append(element)
        if self.open:
            self.open[-1]["parts"].append(element)
        if element.get("class") in ("formula", "display"):
            self.handle_data(element["title"])
        if tag not in ("meta", "wbr"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop()["tag"] == tag, f"</{tag}> at {self.getpos()}"

    def handle_data(self, data):
        in_math = any(element["tag"] == "math" for element in self.open)
        for element in self.open[-1:] if in_math else self.open[2:]:
            element["text"] += data

    def all(self, tag):
        return [element for element in self.elements if element["tag"] == tag]

    def formulas(self, kind):
        return [element for element in self.elements if element.get("class") == kind]


class PageCase(Case):
    def assert_self_contained(self, html, folder):
        self.assertNotRegex(html, r"<(script|link|img|iframe|object)|url\(|@import")
        page = Page(html)
        ids = [element["id"] for element in page.elements if "id" in element]
        self.assertEqual(len(ids), len(set(ids)))
        targets = {f"#{name}" for name in ids} | {path.name for path in folder.iterdir()}
        for element in page.elements:
            self.assertFalse([key for key in element if key.startswith(("on", "src"))])
            self.assertIn(element.get("href", "index.html"), targets)

    def assert_fits_a_phone(self, html):
        """Only a display may scroll. Each fraction must be laid out as one, top over bottom."""
        browser = shutil.which("chromium") or shutil.which("chromium-browser")
        if not browser:
            self.skipTest("needs chromium")
        # A window cannot be as narrow as a phone, but a frame can.
        opened = html.replace("<details", "<details open")
        self.write("phone.html", """<iframe width=360 height=700 onload="
            const page = contentDocument.documentElement;
            const all = kind => [...page.querySelectorAll(kind)];
            const box = each => each.getBoundingClientRect();
            const wide = all(':not(.display *)').filter(
                each => box(each).right > page.clientWidth + 0.5);
            const stacked = all('mfrac').filter(
                each => box(each.firstChild).bottom <= box(each.lastChild).top);
            document.body.textContent = `figures ${all('svg').length}, stacked ${stacked.length}, `
                + `excess ${page.scrollWidth - page.clientWidth}, wide ${wide.length}`"
            srcdoc="%s"></iframe>""" % opened.replace("&", "&amp;").replace('"', "&quot;"))
        done = self.execute(
            browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            f"--user-data-dir={self.folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0),
            "--dump-dom", (self.folder / "phone.html").as_uri())
        figures, fractions = (len(re.findall(f"<{tag}", html)) for tag in ("svg", "mfrac"))
        self.assertIn(f"figures {figures}, stacked {fractions}, excess 0, wide 0",
                      done.stdout[:300])
