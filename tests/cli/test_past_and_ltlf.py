"""Past operators and LTLf in sat, valid and equiv, against brute force on short traces."""
import itertools
import json
import os
import random

from command import CommandTest

LONGEST = 3
LETTERS = [frozenset(letter) for letter in ("", "p", "q", "pq")]
FUTURE = ["!", "X", "X", "F", "G", "&", "|", "->", "<->", "U", "W", "R", "M"]
PAST = ["Y", "Y", "Z", "O", "H", "S", "T"]
UNARY = {"!", "X", "wX", "F", "G", "Y", "Z", "O", "H"}


def draw_formula(draw, operators, nodes):
    if nodes <= 1:
        return (draw.choice(["p", "q", "p", "q", "true", "false"]),)
    operator = draw.choice(operators)
    if operator in UNARY:
        return (operator, draw_formula(draw, operators, nodes - 1))
    left = draw.randrange(1, nodes)
    return (operator, draw_formula(draw, operators, left),
            draw_formula(draw, operators, nodes - 1 - left))


def spell(formula):
    operator, *operands = formula
    words = [spell(operand) for operand in operands]
    words.insert(len(words) // 2, operator)
    return f"({' '.join(words)})" if operands else operator


def past_depth(formula):
    return max(map(past_depth, formula[1:]), default=0) + (formula[0] in PAST)


def reaches(steps, hold, goal, otherwise):
    for step in steps:
        if goal[step] or not hold[step]:
            return goal[step]
    return otherwise


def negated(values):
    return [not value for value in values]


def truths(formula, word, loop):
    """The truth on each step. `loop` is None for a finite trace, and else far enough on."""
    operator, *operands = formula
    if not operands:
        return [operator == "true" or operator in letter for letter in word]
    f = truths(operands[0], word, loop)
    g = truths(operands[1], word, loop) if operands[1:] else f
    true = [True] * len(word)
    not_f, not_g = negated(f), negated(g)

    def at(step):
        ahead = [*range(step, len(word)), *([] if loop is None else range(loop, len(word)))]
        behind = range(step, -1, -1)
        return {
            "!": lambda: not f[step], "&": lambda: f[step] and g[step],
            "|": lambda: f[step] or g[step], "->": lambda: f[step] <= g[step],
            "<->": lambda: f[step] == g[step],
            "X": lambda: len(ahead) > 1 and f[ahead[1]],
            "wX": lambda: len(ahead) == 1 or f[ahead[1]],
            "Y": lambda: step > 0 and f[step - 1], "Z": lambda: step == 0 or f[step - 1],
            "F": lambda: reaches(ahead, true, f, False),
            "O": lambda: reaches(behind, true, f, False),
            "G": lambda: not reaches(ahead, true, not_f, False),
            "H": lambda: not reaches(behind, true, not_f, False),
            "U": lambda: reaches(ahead, f, g, False), "S": lambda: reaches(behind, f, g, False),
            "W": lambda: reaches(ahead, f, g, True),
            "R": lambda: not reaches(ahead, not_f, not_g, False),
            "M": lambda: not reaches(ahead, not_f, not_g, True),
            "T": lambda: not reaches(behind, not_f, not_g, False)}[operator]()
    return [at(step) for step in range(len(word))]


def holds(formula, word, loop):
    if loop is not None:
        lap = word[loop:]
        word = word + lap * past_depth(formula)
        loop = len(word) - len(lap)
    return truths(formula, word, loop)[0]


def witnesses(formula, length, query):
    for word in itertools.product(LETTERS, repeat=length):
        if query.get("finite"):
            loops = [] if word[-1] else [length - 1]
        else:
            loops = [None] if query.get("ltlf") else range(length)
        yield from ((word, loop) for loop in loops if holds(formula, word, loop))


def shown(witness, query):
    model = witness["model"]
    trace = model["traces"]["sigma"]
    worlds = [model["worlds"][model["transitions"][name]["from"]]
              for name in trace["prefix"] + trace["loop"]]
    word = tuple(frozenset(name for name, rows in world["predicates"].items() if rows)
                 for world in worlds)
    return word, None if query.get("ltlf") else len(trace["prefix"])


def draw_query(draw):
    """A batch line, and one formula that is true on its witnesses."""
    is_ltlf = draw.random() < 0.5
    operators = FUTURE + ["wX"] * 2 * is_ltlf + PAST * (not is_ltlf or draw.random() < 0.5)

    def part():
        formula = draw_formula(draw, operators, draw.randrange(2, 7))
        for operator in draw.choice(["", "G", "F", "X", "XX", "FG", "GF"]):
            formula = (operator, formula)
        return formula
    command = draw.choice(["sat", "sat", "valid", "equiv"])
    given = {"sat": [("&", part(), part())], "valid": [("|", part(), part())],
             "equiv": [part(), part()]}[command]
    wanted = given[0] if command == "sat" else ("!", ("<->", *given) if given[1:] else given[0])
    assumed = [part() for _ in range(draw.randrange(2))]
    for assumption in assumed:
        wanted = ("&", wanted, assumption)
    query = {"command": command, "ltlf" if is_ltlf else "ltl": True,
             "formulas": list(map(spell, given)), "assume": list(map(spell, assumed))}
    if not is_ltlf and draw.random() < 0.15:
        query["finite"] = True
    return query, wanted


class PastAndLtlf(CommandTest):
    def test_random_queries_agree_with_brute_force(self):
        draw = random.Random(os.environ.get("QLTL_SEED", "1"))
        cases = [draw_query(draw) for _ in range(int(os.environ.get("QLTL_ROUNDS", "120")))]
        bounded = self.batch([{**query, "length": LONGEST, "prove": False} for query, _ in cases])
        # At length 1 the prover has to decide nearly everything by itself.
        decided = self.batch([{**query, "length": 1} for query, _ in cases])
        proofs = longer = 0
        for (query, wanted), within, whole in zip(cases, bounded, decided, strict=True):
            with self.subTest(query):
                shortest = next((length for length in range(1, LONGEST + 1)
                                 if any(witnesses(wanted, length, query))), None)
                word, loop = shown(within["witness"], query) if "witness" in within else ((), 0)
                self.assertEqual(len(word) or None, shortest)
                self.assertTrue(not word or holds(wanted, word, loop))
                self.assertEqual("witness" in whole, shortest == 1)
                answers = [key for key in ("witness", "witness_beyond_bounds", "proof")
                           if whole.get(key)]
                self.assertEqual(len(answers), 1)
                self.assertFalse(shortest and "proof" in whole)
                proofs += "proof" in whole
                longer += bool(shortest and shortest > 1)
        self.assertGreater(min(proofs, longer), len(cases) / 10)

    def test_a_long_conjunction_keeps_its_past_when_its_witness_is_thinned_out(self):
        padding = " & ".join(f"(c{i} | !c{i} | X c{i})" for i in range(22))
        formula = f"(!b S a) & (!a U d) & G G Z b & (H d | (b | a)) & X G !a & {padding}"
        self.assertEqual(self.report("sat", "--ltl", formula)["verdict"], "satisfiable")

    def test_the_ends_of_a_trace(self):
        for flag, law in [("--ltl", "!Y true & Z false"), ("--ltl", "G (X Y p <-> p)"),
                          ("--ltl", "G (p S q <-> q | p & Y (p S q))"), ("--ltl", "G O Z false"),
                          ("--ltlf", "F wX false"), ("--ltlf", "G F p <-> F G p"),
                          ("--ltlf", "F (!X true & H p) <-> G p"), ("--ltlf", "!G X true")]:
            self.assertEqual(self.report("valid", flag, law)["verdict"], "proved", law)
        self.qltl("valid", "--ltlf", "G (X Y p <-> p)", status=1)
        self.qltl("valid", "--ltl", "G (Y X p <-> p)", status=1)

    def test_a_bound_counts_positions_and_not_laps(self):
        report = self.report("sat", "--ltl", "--no-prove", "--length", "1", "F (Y Y Y Y p & p)")
        self.assertEqual(shown(report["witness"], {}), ((frozenset("p"),), 0))

    def test_every_finite_witness_is_listed_once(self):
        formula = ("&", ("F", ("p",)), ("G", ("->", ("p",), ("wX", ("q",)))))
        query = {"ltlf": True}
        report = self.report("sat", "--ltlf", "--length", "3", "--count", "999", spell(formula))
        self.assertCountEqual(
            [shown(witness, query) for witness in report["witnesses"]],
            [found for length in (1, 2, 3) for found in witnesses(formula, length, query)])

    def test_a_finite_witness_is_finite_in_every_form(self):
        for formula, steps in [("p & wX false", 1), ("p & X (!p & X wX false)", 3)]:
            files = ["--output", "saved.qltl", "--draw", "drawn.svg", "--html", "page.html"]
            text = self.qltl("sat", "--ltlf", formula, *files).stdout
            self.assertIn(f"the trace ends at step {steps - 1}", text)
            for shown_text in (text, self.read("drawn.svg"), self.read("page.html")):
                self.assertNotRegex(shown_text, "forever|>loop<")
            self.assertEqual(self.read("drawn.svg").count('class="world"'), steps)
            self.assertIs(self.report("sat", "--ltlf", formula)["witness"]["finite"], True)
            self.qltl("check", "--ltlf", "saved.qltl", formula)

    def test_a_certificate_is_for_its_own_kind_of_trace(self):
        self.qltl("valid", "--ltlf", "G F p -> F G O p & F G p", "--certificate", "proof.json")
        self.qltl("recheck", "proof.json")
        certificate = json.loads(self.read("proof.json"))
        certificate["query"].update(ltlf=False, ltl=True)
        self.qltl("recheck", "-", stdin=json.dumps(certificate), status=1)

    def test_the_paths_of_a_model_are_decided(self):
        self.write("door.qltl", """qltl 1
            predicate key
            predicate open
            world shut {}
            world unlocked { key }
            world wide { open }
            transition wait: shut -> shut {}
            transition unlock: shut -> unlocked {}
            transition push: unlocked -> wide {}
            transition stay: wide -> wide {}""")
        for formula, verdict, status in [("G (open -> O key)", "holds", 0),
                                         ("G (open -> open S Y key)", "holds", 0),
                                         ("G (open -> Y key)", "fails", 1)]:
            report = self.report("check", "door.qltl", "--ltl", "--from", "shut", formula,
                                 status=status)
            self.assertEqual(report["verdict"].replace("proved", "holds"), verdict, formula)
