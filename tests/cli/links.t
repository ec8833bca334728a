#!/usr/bin/env python3
"""Every link within the manual leads to a file, and to a heading in it if it names one."""
import re
import sys
from pathlib import Path

sys.path.insert(0, "tests/check")
from harness import Tap  # noqa: E402


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_broken(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return not target.exists() or bool(anchor and anchor not in anchors(target))


tap = Tap()
for page in sorted([*Path().glob("*.md"), *Path("docs").glob("*.md"), *Path("proofs").rglob("*.md")]):
    links = re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8"))
    broken = [link for link in links if is_broken(page, link)]
    tap.check(not broken, f"the {len(links)} links of {page}", broken)
tap.check(is_broken(Path("README.md"), "docs/limits.md#no-such-heading"), "a missing heading is seen")
tap.finish()
