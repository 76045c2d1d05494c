"""Queries whose witnesses, between them, use all that the writer of Agda modules knows."""
import json
import os
import random

import cases
import drawn
from command_line import arguments
from shell import QLTL, run

GRAPH = """predicate B: N
world w0 { e0: n0 -> n1, e1: n1 -> n0; B(n0) }
world w1 { e2: n2 -> n2; B(n2) }
transition merge: w0 -> w1 { n0 -> n2, n1 -> n2, e0 -> e2 }
transition stay: w1 -> w1 { n2, e2 }
transition drop: w1 -> w1 { n2 }
trace kept: merge, loop(stay)
trace lost: merge, loop(drop)
"""

ENDED = """sort N
predicate p
world start { N: a, b; p }
world middle { N: c }
world end {}
transition merge: start -> middle { a -> c }
transition leave: middle -> end {}
transition stay: end -> end {}
trace t: merge, leave, loop(stay)
"""

STEADY = """predicate p
world w { p }
transition C: w -> w {}
trace t: loop(C)
"""

FORK = """predicate p
world w0 { N: a }
world w1 { N: a; p }
world w2 {}
transition on: w0 -> w1 { a }
transition back: w1 -> w0 { a }
transition off: w0 -> w2 {}
start w0
"""

RULES = """predicate Up, Seen: N
world w { N: a, b }
start w
rule raise {
  match N: n
  when !Up(n)
  create Up(n)
}
rule lower {
  match Up(n)
  delete Up(n)
}
"""

ALGEBRA = {"sorts": ["D"], "predicates": {"P": ["D"]},
           "functions": {"zero": {"args": [], "result": "D"},
                         "plus": {"args": ["D", "D"], "result": "D"}}}

# Each would break the module, or add to it, if it were written as it is.
HOSTILE = ["a\npostulate wrong : ⊥", "-} {- \"\\", "b\u2028x\u0085y\x0cz\r", "{-# OPTIONS #-}",
           "where", "_", "a_b", "a-b", "›", "sort-1", "né₁ 中 \U0001FAE0\u202e\ufeff"]


def quoted(name):
    return '"' + "".join(c if c.isalnum() else f"\\u{{{ord(c):X}}}" for c in name) + '"'


def hostile_query():
    """Each name is that of a sort, an element, a predicate, a variable, a world and a step."""
    world = {"elements": {name: [name] for name in HOSTILE},
             "predicates": {name: [[name]] for name in HOSTILE}}
    steps = {name: {"from": name, "to": following,
                    "counterparts": {sort: [[sort, sort]] for sort in HOSTILE}}
             for name, following in zip(HOSTILE, HOSTILE[1:] + HOSTILE[:1])}
    model = {"format": "qltl-model/1", "worlds": {name: world for name in HOSTILE},
             "signature": {"sorts": HOSTILE, "functions": {},
                           "predicates": {name: [name] for name in HOSTILE}},
             "transitions": steps, "traces": {HOSTILE[0]: {"loop": HOSTILE}}}
    parts = [f"(forall {name}:{name}. [] {name}({name}))" for name in map(quoted, HOSTILE[1:])]
    free = quoted(HOSTILE[0])
    return ask("check", " & ".join([f"{free}({free})", *parts]), model=model)


def ask(command, *formulas, **options):
    return {"command": command, "formulas": list(formulas), **options}


def file(folder, name, text):
    (folder / f"{name}.qltl").write_text(text)
    return str(folder / f"{name}.qltl")


def chosen(folder):
    graph = file(folder, "graph", GRAPH)
    return {
        "Split": ask("valid", "O B(x) -> A B(x)"),
        "Merge": ask("check", "<> s(e) = t(e) & O B(t(e))", model=graph, assign={"e": "e0"},
                     trace="kept", morphisms=["functional"]),
        "Traces": ask("check", "A B(x)", model=graph, assume=["B(x) | x != y"]),
        "Vacuous": ask("check", "false", model=graph, assume=["x != x"], trace="lost"),
        "Paths": {**ask("check", "[] s(e) = s(e)", model=graph), "from": "w0"},
        "Free": ask("sat", "O true & !O x = x", carry="free"),
        "Finite": ask("sat", "p & O B(x)", finite=True, assume=["!B(x)"]),
        "Shadowed": ask("sat", "exists x:N. exists x:N. ?p & O !?p",
                        morphisms=["functional", "total", "injective", "surjective"]),
        "Algebra": ask("sat", "P(plus(zero, x)) & !P(x) & O !P(zero)", signature=ALGEBRA),
        "Plain": ask("equiv", "p R (q M r)", "G (q U r)", ltl=True),
        "Reach": ask("check", "{a:N, b:N. exists e:E. s(e) = a & t(e) = b}+(x, x)",
                     model=graph, assign={"x": "n1"}, trace="kept"),
        "Ended": ask("check", "p", model=file(folder, "ended", ENDED), finite=True,
                     morphisms=["injective"]),
        "Past": ask("check", "F Y Y p", model=file(folder, "steady", STEADY), ltl=True),
        "Word": ask("sat", "!p & (!p U (p & Y q & wX false)) & (q W p) & X (p S q)", ltlf=True),
        "Words": ask("check", "Y p & wX !p", model=file(folder, "ended", ENDED), ltlf=True, at=1),
        "NoWord": ask("check", "false", model=file(folder, "steady", STEADY), ltlf=True,
                      assume=["X p"]),
        "Sets": ask("valid", "forall S:{N}. !(x in S) -> A !(x in S)"),
        "Hostile": hostile_query(),
    }


def partial(folder):
    """Queries whose theorem says less than the verdict, each with words of the notes on that."""
    fork, rules = file(folder, "fork", FORK), file(folder, "rules", RULES)
    return {
        "Open": (ask("verify", "[] !p", model=fork), ["whatever follows"]),
        "Deadlock": (ask("verify", model=fork), ["no step leaves"]),
        "Stutter": (ask("verify", "<> p", model=fork), ["no step leaves"]),
        "Branching": (ask("verify", "<> !E[O x = x]", model=fork, deadlock="ignore"),
                      ["where a path quantifier holds"]),
        "Some": (ask("verify", "E[[] <> p]", model=fork), ["the formula inside"]),
        "Fair": (ask("verify", "[] <> Seen(x)", model=rules, fair=["raise"]),
                 ["applies a rule", "is fair"]),
        "AnyStart": (ask("valid", "Up(x) -> O Up(x)", rules=rules), ["applies a rule"]),
    }


def shared():
    """The first and the last witness of each file of laws, and the check with the most laps."""
    for name in ("paper-laws", "ltl-laws", "first-order", "laps"):
        found = [case for case in cases.load(name) if case.expect["witness"]]
        yield from (found[0], found[-1])
    yield cases.load("paper-claims")[48]


def save(folder, name, query, *more):
    """Returns the report."""
    return json.loads(run(QLTL, *arguments(query, folder / name), "--json", "--agda",
                          folder / f"{name}.agda", *more, statuses=(0, 1)))


def save_all(folder):
    """Returns the names of the modules."""
    draw = random.Random(os.environ.get("QLTL_SEED", "1"))
    rounds = int(os.environ.get("QLTL_ROUNDS", "12"))
    queries = {**chosen(folder), **{name: query for name, (query, _) in partial(folder).items()},
               **{f"Case{number}": case.query for number, case in enumerate(shared())},
               **{f"Drawn{number}": drawn.query(draw, number) for number in range(rounds)}}
    for name, query in queries.items():
        save(folder, name, query)
    return list(queries)
