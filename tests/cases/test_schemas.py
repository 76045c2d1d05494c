"""Real input and output of every command, against schemas/."""
import json
import sys
import unittest

from jsonschema import Draft202012Validator

from cases import CASES, ROOT, load
from qltl_client import sweep
from shell import QLTL, run, scratch_folder

SCHEMAS = {name: json.loads((ROOT / f"schemas/{name}.schema.json").read_text())
           for name in ("model", "query", "report")}
MODEL, QUERY, REPORT = (Draft202012Validator(schema) for schema in SCHEMAS.values())
RUNNING = CASES / "models/running.json"
RING, MAILBOX = ROOT / "examples/ring.qltl", ROOT / "examples/rules/mailbox.qltl"
COMMANDS = [
    ["sat", "B(x) & O !B(x)", "--count", 2, "--explain"],
    ["sat", "--ltl", "G a & F !a"],
    ["sat", "p & !p", "--no-prove", "--size", "N=1,E=0"],
    ["valid", "O ?p -> A ?p", "--assume", "O true", "--finite"],
    ["valid", "p -> O p", "--length", 1],
    ["valid", "<> <> ?p -> <> ?p", "--no-prove", "--length", 30, "--size", 9, "--timeout", 1e-6],
    ["equiv", "<> <> ?p", "<> ?p"],
    ["equiv", "?p W ?q", "?q | (?p & O (?p W ?q))", "--explain"],
    ["equiv", "p &", "q"],
    ["check", RUNNING],
    ["check", RUNNING, "e = e", "--context", "e:E", "--explain"],
    ["check", RUNNING, "[] true", "--context", "e:E", "--explain"],
    ["check", RUNNING, "forall e:E. [] true", "--from", "w0", "--explain"],
    ["check", "missing.json"],
    ["pnf", "!(B(x) U R(x))"],
    ["classify", "O ?p", "A ?p", "--length", 2, "--size", 2],
    ["discover", "--nodes", 3, "--operators", "!,O,A,<>", "--length", 2, "--size", 2],
    ["verify", RING], ["verify", RING, "[] oneLeader", "--explain"],
    ["verify", RING, "[] (false -> <> oneLeader)", "--fail-vacuous"],
    ["verify", RING, "E[<> exists p. Leader(p)]", "--each-world"],
    ["verify", MAILBOX, "[] forall m:Message. getsRead(m)", "--from", "stack"],
    ["explore", MAILBOX], ["explore", MAILBOX, "--max-worlds", 2],
    ["sat", "--ltlf", "X p"], ["sat", "--ltl", "p & q & !p", "--core"],
    ["sat", "exists S:{N}. exists x. x in S & L+(x, x)", "--explain"],
    ["valid", "--rules", MAILBOX, "[] !exists m:Message. true"],
    ["run", ROOT / "examples/paper/until.qltl"],
]


class Schemas(unittest.TestCase):
    def test_the_files_are_valid_and_current(self):
        folder = scratch_folder(self)
        run(sys.executable, ROOT / "scripts/write_schemas.py", folder)
        for name, schema in SCHEMAS.items():
            Draft202012Validator.check_schema(schema)
            self.assertEqual(json.loads((folder / f"{name}.schema.json").read_text()), schema,
                             "run scripts/write_schemas.py")

    def test_every_command_and_verdict(self):
        verdicts, folder = set(), scratch_folder(self)
        run(QLTL, "valid", "p | !p", "--certificate", folder / "true.json")
        forged = (folder / "true.json").read_text().replace("p | !p", "p | p")
        (folder / "false.json").write_text(forged)
        for words in [*COMMANDS, *(["recheck", path] for path in folder.iterdir())]:
            with self.subTest(words):
                report = json.loads(run(QLTL, *words, "--json", statuses=(0, 1, 2, 3)))
                REPORT.validate(report)
                verdicts.add(report["verdict"])
        known = SCHEMAS["report"]["$defs"]["report"]["properties"]["verdict"]["enum"]
        self.assertEqual(set(known) - verdicts, {"missed"})

    def test_a_missed_claim(self):
        claims = scratch_folder(self) / "claims.qltl"
        claims.write_text("claim wrong: valid \"p\" expect proved\n")
        report = json.loads(run(QLTL, "run", claims, "--json", statuses=(1,)))
        self.assertEqual(report["verdict"], "missed")
        REPORT.validate(report)

    def test_batch_lines_and_their_reports(self):
        queries = [case.query for name in ("paper-claims", "paper-laws", "first-order")
                   for case in load(name)[::5]]
        for query, report in zip(queries, sweep(queries)):
            QUERY.validate(query)
            REPORT.validate(report.data)

    def test_models_as_read_and_as_written(self):
        for path in [*CASES.glob("models/*.json"), *ROOT.glob("examples/models/*.json")]:
            with self.subTest(path.name):
                MODEL.validate(json.loads(path.read_text()))
                MODEL.validate(json.loads(run(QLTL, "convert", path, "--format", "json")))

    def test_what_the_schema_rejects_the_command_rejects(self):
        sat = {"command": "sat", "formulas": ["p"]}
        queries = [{}, {"command": "sat"}, {**sat, "command": "equiv"}, {**sat, "command": "check"},
                   {**sat, "lenght": 2}, {**sat, "length": 0}, {**sat, "size": {"N": "2"}},
                   {**sat, "morphisms": ["onto"]}, {**sat, "prove": "no"},
                   {"command": "check", "model": {"worlds": {"w": {"nodes": []}}}}]
        for query, report in zip(queries, sweep(queries)):
            self.assertFalse(QUERY.is_valid(query), query)
            self.assertEqual(report.verdict, "error", query)
            REPORT.validate(report.data)

    def test_a_verdict_needs_its_evidence(self):
        bare = {"format": "qltl-report/1", "query": {"command": "valid", "formulas": ["p"]},
                "stats": {"seconds": 0}}
        self.assertTrue(REPORT.is_valid({**bare, "verdict": "holds-within-bounds"}))
        for verdict in ("refuted", "proved", "error", "true"):
            self.assertFalse(REPORT.is_valid({**bare, "verdict": verdict}), verdict)
