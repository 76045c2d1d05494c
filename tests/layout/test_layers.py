"""The code follows the layers of docs/architecture.md, and its files use each other one way."""
import graphlib
import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = sorted(path.relative_to(ROOT) for folder in ("src", "encodings", "include")
                 for path in (ROOT / folder).rglob("*") if path.suffix in (".c", ".cpp", ".h"))


def read_layers(page):
    """By folder, all those that it may use. A row may only build on rows above it."""
    layers, folders = {}, {}
    for folder, uses in re.findall(r"^\| `((?:src|encodings|include)/[\w/]+)/` \|.*\|(.*)\|$",
                                   page, re.MULTILINE):
        layers[folder] = {folder}.union(*(layers[folders[name]]
                                          for name in re.findall(r"`(\w+)`", uses)))
        folders[Path(folder).name] = folder
    return layers


def layer_of(path, layers):
    return next((str(parent) for parent in path.parents if str(parent) in layers), None)


def includes():
    for path in SOURCES:
        for name in re.findall(r'^#include "(.*)"', (ROOT / path).read_text(), re.MULTILINE):
            yield path, next(base / name for base in (Path("src"), Path(), Path("include"),
                                                      path.parent) if (ROOT / base / name).exists())


def calls():
    """Pairs of files, from the symbols of their objects: a shared header can hide a circle."""
    build = Path(os.environ["QLTL_BUILD_DIR"]) / "CMakeFiles"
    objects = {str(made): path for path in SOURCES for target in ("qltl_objects", "qltl")
               if (made := build / f"{target}.dir" / f"{path}.o").exists()}
    listing = subprocess.check_output(["nm", "-A", "-P", "-g", *objects], text=True)
    symbols = [(objects[file], name, kind)
               for file, name, kind in re.findall(r"^(.*): (\S+) (\w)", listing, re.MULTILINE)]
    homes = {name: path for path, name, kind in symbols if kind != "U"}
    return [(path, homes[name]) for path, name, kind in symbols if kind == "U" and name in homes]


def against(layers, arrows):
    return [f"{user} uses {used}" for user, used in arrows
            if layer_of(used, layers) not in layers[layer_of(user, layers)]]


def circles(arrows):
    """A source and its header are one module."""
    graph, found = {}, []
    for user, used in arrows:
        if user.with_suffix("") != used.with_suffix(""):
            graph.setdefault(str(user.with_suffix("")), set()).add(str(used.with_suffix("")))
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return found
        except graphlib.CycleError as error:
            circle = error.args[1]
            found.append(" <- ".join(circle))
            graph[circle[1]].remove(circle[0])


class Layers(unittest.TestCase):
    maxDiff = None
    layers = read_layers((ROOT / "docs/architecture.md").read_text())

    def test_the_page_names_the_folders_that_there_are(self):
        self.assertEqual([str(path) for path in SOURCES if not layer_of(path, self.layers)], [])
        self.assertEqual([folder for folder in self.layers if not (ROOT / folder).is_dir()], [])

    def test_no_include_goes_against_the_layers(self):
        self.assertEqual(against(self.layers, includes()), [])

    def test_no_files_include_or_call_each_other_in_a_circle(self):
        between_objects = calls()
        self.assertGreater(len(between_objects), len(SOURCES))
        self.assertEqual(circles([*includes(), *between_objects]), [])

    def test_a_wrong_arrow_would_be_seen(self):
        low, high = Path("src/support/text.c"), Path("src/logic/parse.h")
        self.assertEqual(len(against(self.layers, [(low, high), (high, low)])), 1)
        self.assertEqual(len(circles([(low, high), (high, low)])), 1)
        checker, prover = Path("src/proof/any.c"), Path("src/prover/prover.h")
        self.assertEqual(len(against(self.layers, [(checker, prover)])), 1)
