"""Writes GROOVE grammars, and explores them naively by GROOVE's own rules."""
from itertools import permutations, product
from xml.sax.saxutils import escape


def gxl(edges, nodes=(), **attributes):
    """`edges` are (source, label, target)."""
    def attribute(name, value):
        return f'<attr name="{name}"><string>{escape(str(value))}</string></attr>'
    names = dict.fromkeys([*nodes, *(end for edge in edges for end in edge[::2])])
    lines = [*(attribute(*item) for item in attributes.items()),
             *(f'<node id="{name}"/>' for name in names),
             *(f'<edge from="{a}" to="{b}">{attribute("label", text)}</edge>'
               for a, text, b in edges)]
    return '<?xml version="1.0"?>\n<gxl><graph>\n' + "\n".join(lines) + "\n</graph></gxl>\n"


def write_grammar(folder, files, **properties):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    (folder / "system.properties").write_text(
        "# made by a test\n" + "".join(f"{key}={value}\n" for key, value in properties.items()))
    return folder


class Rule:
    """`nodes` maps names to roles; an edge is (role, source, label, target)."""

    def __init__(self, nodes, edges, priority):
        self.nodes, self.edges, self.priority = nodes, edges, priority

    def text(self):
        marks = [(node, f"{role}:", node) for node, role in self.nodes.items() if role != "use"]
        edges = [(a, f"{role}:{label}", b) for role, a, label, b in self.edges]
        return gxl(marks + edges, self.nodes, priority=self.priority)

    def having(self, *roles):
        return [node for node, role in self.nodes.items() if role in roles]

    def facts(self, *roles):
        both = {e[1:] for e in self.edges if e[0] == "del" and ("new", *e[1:]) in self.edges}
        return {e[1:] for e in self.edges if ("use" if e[1:] in both and e[0] in ("del", "new")
                                              else e[0]) in roles}

    def is_condition(self):
        return not (self.priority or self.having("del", "new") or self.facts("del", "new"))

    def negative_groups(self, options):
        roles = ("not", "new") if options["rhsIsNAC"] else ("not",)
        absent = set(self.having(*roles))
        groups = [({node}, set()) for node in absent]
        for edge in self.facts(*roles):
            ends = {edge[0], edge[2]} & absent
            joined = [group for group in groups if group[0] & ends]
            groups = [group for group in groups if group not in joined]
            groups.append((ends.union(*(g[0] for g in joined)),
                           {edge}.union(*(g[1] for g in joined))))
        if options["checkCreatorEdges"]:
            groups += [(set(), {edge}) for edge in self.facts("new")
                       if not {edge[0], edge[2]} & set(self.having("new"))]
        return groups

    def dangles(self, match, edges):
        for node in self.having("del"):
            images = {(match[a], label, match[b]) for a, label, b in self.facts("use", "del")
                      if node in (a, b)}
            if any(match[node] in edge[::2] and edge not in images for edge in edges):
                return True
        return False

    def matches(self, graph, options):
        def extend(match, names, tests):
            for images in product(graph[0], repeat=len(names)):
                whole = {**match, **dict(zip(names, images))}
                if options["matchInjective"] and len(set(whole.values())) < len(whole):
                    continue
                if all(holds(whole[a], label, whole[b], graph[1]) for a, label, b in tests):
                    yield whole
        return [match for match in extend({}, self.having("use", "del"), self.facts("use", "del"))
                if not any(next(extend(match, sorted(names), tests), None) is not None
                           for names, tests in self.negative_groups(options))
                and not (options["checkDangling"] and self.dangles(match, graph[1]))]

    def apply(self, graph, match):
        match = {**match, **{name: len(graph[0]) + i for i, name in enumerate(self.having("new"))}}
        deleted, created = ({(match[a], label, match[b]) for a, label, b in self.facts(role)}
                            for role in ("del", "new"))
        image = {node: node for node in {*graph[0], *match.values()}}
        for a, label, b in created:
            if label == "=":
                image = {node: image[a] if to == image[b] else to for node, to in image.items()}
        nodes = set(image.values()) - {image[match[name]] for name in self.having("del")}
        return canonical(nodes, {(image[a], label, image[b])
                                 for a, label, b in (set(graph[1]) - deleted) | created
                                 if label != "=" and {image[a], image[b]} <= nodes})


def holds(source, label, target, edges):
    if label.startswith("!"):
        return not holds(source, label[1:], target, edges)
    return source == target if label == "=" else (source, label, target) in edges


def canonical(nodes, edges):
    numberings = (dict(zip(order, range(len(nodes)))) for order in permutations(nodes))
    return tuple(range(len(nodes))), min(
        tuple(sorted((new[a], label, new[b]) for a, label, b in edges)) for new in numberings)


def explore(rules, start, options, most_nodes=4, most_states=40):
    """The numbers of states and of matches, or None if the space is too large."""
    states, steps = [canonical(*start)], 0
    for graph in states:
        found = [(rule, match) for rule in rules if not rule.is_condition()
                 for match in rule.matches(graph, options)]
        highest = max((rule.priority for rule, _ in found), default=0)
        for rule, match in found:
            if rule.priority == highest:
                steps += 1
                if (after := rule.apply(graph, match)) not in states:
                    states.append(after)
                if len(after[0]) > most_nodes or len(states) > most_states:
                    return None
    return len(states), steps


def random_rule(rng):
    nodes = {f"n{i}": rng.choice(["use"] * 4 + ["del", "del", "new", "not"])
             for i in range(rng.randint(1, 4))}
    edges = set()
    for _ in range(rng.randint(1, 4)):
        a, b = rng.choices(list(nodes), k=2)
        ends = {nodes[a], nodes[b]}
        if {"new", "not"} <= ends or {"new", "del"} <= ends:
            continue
        role = rng.choice(["not"] if "not" in ends else ["new"] if "new" in ends
                          else ["del", "not"] if "del" in ends
                          else ["use", "del", "new", "new", "not"])
        tests = {"use": ["=", "!=", "!a"], "not": ["=", "!=", "!a"], "new": ["=", "="], "del": []}
        label = rng.choice(["a", "a", "b", "flag:f", *tests[role]])
        edges.add((role, a, label, a if label == "flag:f" and nodes[a] == nodes[b] else b))
    return Rule(nodes, sorted(e for e in edges if e[2] != "flag:f" or e[1] == e[3]),
                rng.choice([0, 0, 0, 1]))


def random_grammar(rng):
    options = {key: rng.random() < 0.25
               for key in ("matchInjective", "checkDangling", "checkCreatorEdges", "rhsIsNAC")}
    nodes = range(rng.choice([0, 2, 3, 3, 4]))
    edges = {(a, label, b) for a in nodes for b in nodes for label in ("a", "b", "flag:f")
             if rng.random() < 0.3 and (a == b or label != "flag:f")}
    return [random_rule(rng) for _ in range(rng.randint(1, 3))], (nodes, edges), options
