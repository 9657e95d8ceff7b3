#!/usr/bin/env python3
"""Measures how often `holly fmt` gives exactly the output of elm-format.

    tests/elm/agreement.py --holly build/holly --elm-format node_modules/.bin/elm-format FOLDER...

Each Elm file is tried as it is, as elm-format leaves it, with other spacing, and with other line ends. A file counts
where elm-format takes it and changes only the whitespace between its tokens. The status is 1 if any differs.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

Files = dict[str, str]

OPAQUE = re.compile(
    r"""\{-|--.*|\[glsl\|[\s\S]*?\|\]|"{3}(?:[^\\]|\\.)*?"{3}|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'""",
)
NESTING = re.compile(r"\{-|-\}")


def comment_end(source: str, start: int) -> int:
    depth = 0
    for mark in NESTING.finditer(source, start):
        depth += 1 if mark[0] == "{-" else -1
        if depth == 0:
            return mark.end()
    return len(source)


def stretches(source: str) -> Iterator[tuple[str, str]]:
    """Each stretch of plain code, with the comment or literal that follows it."""
    at = 0
    while found := OPAQUE.search(source, at):
        end = comment_end(source, found.start()) if found[0] == "{-" else found.end()
        yield source[at : found.start()], source[found.start() : end]
        at = end
    yield source[at:], ""


def without_whitespace(source: str) -> list[str]:
    return [part for code, opaque in stretches(source) for part in ("".join(code.split()), opaque)]


def change_code(source: str, change: Callable[[str], str]) -> str:
    return "".join(change(code) + opaque for code, opaque in stretches(source))


def respaced(source: str) -> str:
    """Triples the indentation, and varies the other spaces and the blank lines."""
    rng = random.Random(source)

    def gap(found: re.Match[str]) -> str:
        _, line_end, indent = found[0].rpartition("\n")
        return line_end * rng.randint(1, 3) + indent * 3 if line_end else " " * rng.randint(1, 4)

    return change_code(source, lambda code: re.sub(r"\s+", gap, code))


def rebroken(source: str) -> str:
    """Joins some lines at a comma, bracket or pipe, and splits others there."""
    rng = random.Random(source)

    def gap(found: re.Match[str]) -> str:
        if rng.random() > 0.2:
            return found[0]
        return " " if "\n" in found[0] else "\n" + " " * 160

    return change_code(source, lambda code: re.sub(r"(?<=\S)\s+(?=[,\]}]|\|>)|(?<=,) ", gap, code))


def run_in_place(command: list[str], files: Files) -> Files:
    """What `command` makes of the files, less those that it reports."""
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: Path(folder, f"File{number}.elm") for number, name in enumerate(files)}
        for name, path in paths.items():
            path.write_text(files[name], encoding="utf-8")
        run = subprocess.run([*command, folder], capture_output=True, encoding="utf-8", check=False)
        refused = set(re.findall(r"Unable to parse file \S*?(File\d+\.elm)", run.stdout + run.stderr))
        return {name: path.read_text(encoding="utf-8") for name, path in paths.items() if path.name not in refused}


def compare(title: str, files: Files, wanted: Files, holly: list[str]) -> bool:
    counted = {
        name: files[name] for name in wanted if without_whitespace(wanted[name]) == without_whitespace(files[name])
    }
    differing = [name for name, text in run_in_place(holly, counted).items() if text != wanted[name]]
    print(f"{title}: {len(counted) - len(differing)} of {len(counted)}", *differing, sep="\n  differs: ", flush=True)
    return bool(counted) and not differing


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--holly", default="build/holly")
    parser.add_argument("--elm-format", default="elm-format", help="version 0.8.8")
    parser.add_argument("folders", nargs="+", type=Path)
    arguments = parser.parse_args()
    holly = [arguments.holly, "fmt"]
    elm_format = [arguments.elm_format, "--elm-version=0.19", "--yes"]

    paths = sorted(path for folder in arguments.folders for path in folder.rglob("*.elm") if path.is_file())
    if not paths:
        parser.error("there is no Elm file in those folders")
    written = {str(path): path.read_text(encoding="utf-8") for path in paths}
    tidy = run_in_place(elm_format, written)
    results = [compare("as written", written, tidy, holly), compare("already formatted", tidy, tidy, holly)]
    for scramble in (respaced, rebroken):
        files = {name: scramble(text) for name, text in tidy.items()}
        results.append(compare(scramble.__name__, files, run_in_place(elm_format, files), holly))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
