#!/usr/bin/env python3
"""Prints the links in the Markdown under a folder that lead to no file in it, or to no heading."""

import re
import sys
from pathlib import Path


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page: Path) -> set[str]:
    """As GitHub names them."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def main() -> int:
    root = Path(sys.argv[1]).resolve()
    links = broken = 0
    for page in sorted(root.rglob("*.md")):
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
            path, _, anchor = link.partition("#")
            target = (page.parent / path).resolve() if path else page
            found = target.is_relative_to(root) and target.exists()
            links += 1
            if not found or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
                print(f"{page.relative_to(root)}: {link}")
                broken += 1
    print(f"{broken} of {links} links are broken")
    return 1 if broken or not links else 0


if __name__ == "__main__":
    sys.exit(main())
