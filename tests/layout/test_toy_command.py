"""A command is one new file and one row of the table."""
import json
import os
import shlex
import unittest
from pathlib import Path

from cases import ROOT
from shell import run, scratch_folder

TOY = """#include "report/answer.h"

static void answer_nodes(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Text text = text_new(arena);
    text_format(&text, "%u nodes\\n", prepare_problem(&answer->given)->node_count);
    answer_with_text(answer, text);
}

const Command nodes_command = {
    "nodes", "F", .help = "count the nodes of F", .example = "p", .least_formulas = 1,
    .most_formulas = 1, .options = TAKES_QUESTION | TAKES_NOTATION,
    .traits = COMMAND_IS_QUESTION, .answer = answer_nodes};
"""


class ToyCommand(unittest.TestCase):
    def test_it_works_on_the_command_line_in_batches_in_claims_and_in_the_help(self):
        folder, build = scratch_folder(self), Path(os.environ["QLTL_BUILD_DIR"])
        table = (ROOT / "src/commands/table.c").read_text()
        (folder / "table.c").write_text(table.replace("ROW(pnf)", "ROW(pnf) ROW(nodes)"))
        (folder / "nodes.c").write_text(TOY)
        objects = [path for target in ("qltl", "qltl_objects")
                   for path in (build / f"CMakeFiles/{target}.dir").rglob("*.o")
                   if not path.match("commands/table.c.o")
                   and (ROOT / path.relative_to(build / f"CMakeFiles/{target}.dir")
                        .with_suffix("")).exists() or "embedded" in path.parts]
        toy = folder / "qltl"
        run("cc", "-o", toy, *(f"-I{ROOT / part}" for part in ("", "src", "include")),
            folder / "table.c", folder / "nodes.c", *objects,
            *shlex.split(os.environ["QLTL_LINK_FLAGS"]))
        self.assertEqual(run(toy, "nodes", "--ltl", "p U q"), "3 nodes\n")
        self.assertIn("count the nodes of F", run(toy, "--help"))
        report = json.loads(run(toy, "batch", input='{"command": "nodes", "formulas": ["p"]}\n'))
        self.assertEqual((report["verdict"], report["query"]["command"]), ("ok", "nodes"))
        (folder / "claims.qltl").write_text('claim one: nodes "p" expect yes\n')
        self.assertIn("1 claim: 1 ok", run(toy, "run", folder / "claims.qltl"))
