"""Random queries that have a module. Worlds may be empty, and elements die, merge and split."""
import itertools

SIGNATURE = {"sorts": ["N", "E"], "functions": {"s": {"args": ["E"], "result": "N"}},
             "predicates": {"B": ["N"], "L": ["N", "N"], "p": [], "q": []}}
PREFIX = ["!", "O", "A", "<>", "[]", "<>*", "[]*"]
INFIX = ["&", "|", "->", "<->", "U", "W", "F", "T"]
LTL_PREFIX = ["!", "X", "F", "G", "Y", "Z", "O", "H"]
LTL_INFIX = ["&", "|", "->", "<->", "U", "W", "R", "M", "S", "T"]


def some(draw, rows):
    return [list(row) for row in rows if draw.random() < 0.5]


def world(draw, least):
    nodes = [f"n{i}" for i in range(draw.randint(least, 3))]
    edges = [f"e{i}" for i in range(draw.randint(0, 2) if nodes else 0)]
    return {"elements": {"N": nodes, "E": edges},
            "functions": {"s": [[edge, draw.choice(nodes)] for edge in edges]},
            "predicates": {name: some(draw, itertools.product(nodes, repeat=len(sorts)))
                           for name, sorts in SIGNATURE["predicates"].items()}}


def counterparts(draw, here, there):
    nodes = some(draw, itertools.product(here["elements"]["N"], there["elements"]["N"]))
    edges = some(draw, ((e, f) for e, a in here["functions"]["s"]
                        for f, b in there["functions"]["s"] if [a, b] in nodes))
    return {"N": nodes, "E": edges}


def model(draw):
    worlds = [world(draw, least=int(i == 0)) for i in range(draw.randint(1, 4))]
    start = draw.randrange(len(worlds))
    targets = [*range(1, len(worlds)), start]
    steps = {f"C{i}": {"from": f"w{i}", "to": f"w{to}",
                       "counterparts": counterparts(draw, worlds[i], worlds[to])}
             for i, to in enumerate(targets)}
    return {"format": "qltl-model/1", "signature": SIGNATURE, "transitions": steps,
            "worlds": {f"w{i}": each for i, each in enumerate(worlds)},
            "traces": {"sigma": {"prefix": list(steps)[:start], "loop": list(steps)[start:]}}}


def atom(draw, nodes, sets):
    a, b = draw.choice(nodes), draw.choice(nodes)
    atoms = ["p", f"B({a})", f"{a} = {b}", f"{a} != {b}", f"L({a}, {b})", f"L+({a}, {b})",
             f"L*({a}, {b})"]
    return draw.choice(atoms + [f"{a} in {S}" for S in sets * 3]
                       + [f"{S} {draw.choice(['=', '!='])} {sets[0]}" for S in sets[1:]])


def formula(draw, depth, nodes=("x",), sets=()):
    """Names repeat, so some variables are shadowed."""
    shape = draw.choice(["prefix", "prefix", "infix", "infix", "N", "E", "{N}"]) if depth else ""
    if shape == "prefix":
        return f"{draw.choice(PREFIX)} ({formula(draw, depth - 1, nodes, sets)})"
    if shape == "infix":
        left, right = (formula(draw, depth - 1, nodes, sets) for _ in "lr")
        return f"({left}) {draw.choice(INFIX)} ({right})"
    if not shape:
        return atom(draw, nodes, sets)
    name = draw.choice({"N": "xy", "E": "e", "{N}": "SZ"}[shape])
    inner = {"N": ((*nodes, name), sets), "E": ((*nodes, "s(e)"), sets),
             "{N}": (nodes, (*sets, name))}[shape]
    quantifier = draw.choice(["exists", "forall"])
    return f"{quantifier} {name}:{shape}. {formula(draw, depth - 1, *inner)}"


def ltl(draw, depth, prefix=LTL_PREFIX):
    if not depth:
        return draw.choice("pq")
    if draw.random() < 0.5:
        return f"{draw.choice(prefix)} ({ltl(draw, depth - 1, prefix)})"
    left, right = (ltl(draw, depth - 1, prefix) for _ in "lr")
    return f"({left}) {draw.choice(LTL_INFIX)} ({right})"


def query(draw, number):
    if number % 6 == 5:
        letters = " & X (".join(f"{draw.choice(['', '!'])}p & {draw.choice(['', '!'])}q"
                                for _ in range(4)) + ")))"
        claim = ltl(draw, 4, [*LTL_PREFIX, "wX"])
        return {"command": "equiv", "formulas": [claim, f"!({claim})"], "ltlf": True,
                "assume": [letters]}
    if number % 6 == 4:
        return {"command": "check", "model": model(draw), "formulas": [ltl(draw, 4)], "ltl": True,
                "at": draw.choice([0, 1, 5, 1000])}
    return {"command": "check", "model": model(draw), "formulas": [formula(draw, 4)],
            "context": {"x": "N"}, "carry": draw.choice(["context", "free"]),
            "assume": [formula(draw, 1)] if number % 6 == 2 else []}
