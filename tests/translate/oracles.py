"""Slow and plain counterparts of the product, and random problems to compare the two on."""

import random
from itertools import combinations, product

from pysat.formula import IDPool
from pysat.solvers import Solver

from geo.logic.formulas import And, Application, Atom, Equal, Exists, Forall, Iff, Implies, Not, Or, Variable
from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS, Literal, range_restricted
from geo.logic.model import Model, Structure, Table
from geo.logic.problem import Fact, Problem, Signature, Statement, Symbol
from geo.logic.theory import PredicateRelation


def is_true(formula, model, values=None):
    """By the textbook's definition of truth."""
    values = values or {}

    def value(term):
        if isinstance(term, Variable):
            return values[term.name]
        return model.functions[term.function, len(term.arguments)][tuple(map(value, term.arguments))]

    match formula:
        case Atom(predicate, arguments, label):
            return model.predicates[predicate, len(arguments)][tuple(map(value, arguments))] == label
        case Equal(left, right):
            return value(left) == value(right)
        case Not(body):
            return not is_true(body, model, values)
        case And(parts):
            return all(is_true(part, model, values) for part in parts)
        case Or(parts):
            return any(is_true(part, model, values) for part in parts)
        case Implies(premise, conclusion):
            return not is_true(premise, model, values) or is_true(conclusion, model, values)
        case Iff(left, right):
            return is_true(left, model, values) == is_true(right, model, values)
    names = [variable.name for variable in formula.variables]
    rows = product(*(members(model, variable.sort) for variable in formula.variables))
    answers = (is_true(formula.body, model, values | dict(zip(names, row, strict=True))) for row in rows)
    return all(answers) if isinstance(formula, Forall) else any(answers)


def members(model, sort):
    return model.sorts[sort] if model.sorts else range(len(model.elements))


def requirements(problem):
    """All that a model must satisfy, as closed formulas."""

    def disjunct(literal):
        terms = [Application(a) if isinstance(a, str) else Variable(f"X{a}") for a in literal.arguments]
        if literal.predicate == EQUALITY:
            return Equal(*terms)
        return Exists((Variable(f"X{WITNESS}"),), Atom(literal.predicate, tuple(terms), literal.value))

    for one, other in combinations(problem.distinct, 2):
        yield Not(Equal(Application(one), Application(other)))
    yield from (disjunct(fact.literal) for fact in problem.facts if fact.literal.predicate != DOMAIN)
    for formula in problem.formulas:
        variables = tuple(Variable(f"X{number}") for number in range(len(formula.variables)))
        yield Forall(variables, Or(tuple(map(disjunct, formula.literals))))
    yield from (statement.formula for statement in problem.statements if not statement.is_conjecture)
    if problem.has_conjecture:
        yield Not(And(tuple(each.formula for each in problem.statements if each.is_conjecture)))


def is_model(problem, model):
    return all(is_true(formula, model) for formula in requirements(problem))


class Grounding:
    """A propositional problem over atoms that each take exactly one of several values."""

    def __init__(self):
        self.pool = IDPool()
        self.clauses = []
        self.cells = {}

    def has(self, cell, value, choices):
        if cell not in self.cells:
            self.cells[cell] = choices
            options = [self.pool.id((cell, choice)) for choice in choices]
            self.clauses += [options, *([-one, -other] for one, other in combinations(options, 2))]
        assert value in choices
        return self.pool.id((cell, value))

    def any(self, literals):
        literals = tuple(literals)
        gate = self.pool.id(("or", literals))
        self.clauses += [[-gate, *literals], *([gate, -literal] for literal in literals)]
        return gate

    def all(self, literals):
        return -self.any(-literal for literal in literals)

    def solve(self):
        with Solver(name="minisat22") as solver:
            for clause in self.clauses:
                solver.add_clause(clause)
            if not solver.solve():
                return None
            true = set(solver.get_model())
        return {
            cell: next(choice for choice in choices if self.pool.id((cell, choice)) in true)
            for cell, choices in self.cells.items()
        }


def has_model(problem, sizes):
    """Has the problem a model in which each sort has the size that `sizes` gives? Decided by grounding."""
    ground = Grounding()

    def cases(terms, values):
        """Each tuple of elements that the terms might denote, with the literals that say that they do."""
        for row in product(*(options(term, values) for term in terms)):
            yield tuple(element for element, _ in row), [literal for _, literal in row]

    def options(term, values):
        if isinstance(term, Variable):
            return [(values[term.name], ground.all([]))]
        results = range(sizes[problem.signature.functions[term.function, len(term.arguments)][-1]])
        rows = list(cases(term.arguments, values))
        return [
            (
                y,
                ground.any(
                    ground.all([*when, ground.has(("f", term.function, x), y, results)]) for x, when in rows
                ),
            )
            for y in results
        ]

    def truth(formula, values):
        match formula:
            case Atom(name, terms, label):
                rows = cases(terms, values)
                return ground.any(
                    ground.all([*when, ground.has(("p", name, x), label, "fet")]) for x, when in rows
                )
            case Equal(left, right):
                return ground.any(ground.all(when) for (x, y), when in cases((left, right), values) if x == y)
            case Not(body):
                return -truth(body, values)
            case And(parts):
                return ground.all(truth(part, values) for part in parts)
            case Or(parts):
                return ground.any(truth(part, values) for part in parts)
            case Implies(premise, conclusion):
                return ground.any([-truth(premise, values), truth(conclusion, values)])
            case Iff(left, right):
                one, other = truth(left, values), truth(right, values)
                return ground.any([ground.all([one, other]), ground.all([-one, -other])])
        names = [variable.name for variable in formula.variables]
        rows = product(*(range(sizes[variable.sort]) for variable in formula.variables))
        instances = [truth(formula.body, values | dict(zip(names, row, strict=True))) for row in rows]
        return ground.all(instances) if isinstance(formula, Forall) else ground.any(instances)

    required = [truth(formula, {}) for formula in requirements(problem)]
    ground.clauses += [[literal] for literal in required]
    return ground.solve() is not None


def structure_of(theory, size):
    """A model of the theory with `size` elements, or None. Names share an element where that is allowed."""
    ground = Grounding()
    elements = range(size)
    equates = any(
        literal.predicate == EQUALITY for formula in theory.formulas for literal in formula.literals
    )

    def denotes(name, element):
        return ground.has((None, name), element, elements)

    def atom(relation, value, arguments):
        if relation == EQUALITY:
            return ground.all([]) if arguments[0] == arguments[1] else ground.any([])
        meaning = theory.meanings[relation]
        return ground.has(
            (relation, arguments), value, meaning.values if isinstance(meaning, PredicateRelation) else "ft"
        )

    for element in elements:
        names = [denotes(name, element) for name in theory.elements]
        ground.clauses += [[-one, -other] for one, other in combinations(names, 2) if equates]
    for formula in theory.formulas:
        unknowns = list(dict.fromkeys(a for each in formula.literals for a in each.arguments if a != WITNESS))
        for row in product(elements, repeat=len(unknowns)):
            values = dict(zip(unknowns, row, strict=True))
            clause = [-denotes(name, element) for name, element in values.items() if isinstance(name, str)]
            for relation, value, arguments in formula.literals:
                for witness in elements if WITNESS in arguments else [None]:
                    clause.append(atom(relation, value, tuple(values.get(a, witness) for a in arguments)))
            ground.clauses.append(clause)
    cells = ground.solve()
    if cells is None:
        return None
    tables = {relation: Table(default, {}) for relation, default in theory.defaults.items()}
    for (relation, arguments), value in cells.items():
        if relation is not None and value != tables[relation].default:
            tables[relation].entries[arguments] = value
    return Structure(size, {name: cells[None, name] for name in theory.elements}, tables)


class RandomProblems:
    """Small problems. The seed also decides whether there are sorts, labels, functions and equality."""

    def __init__(self, seed):
        self.random = chance = random.Random(seed)
        self.sorts = chance.choice([("$i",), ("$i",), ("$i",), ("s",), ("$i", "s"), ("$i", "s", "u")])
        self.labels = chance.choice(["t", "t", "tf", "ttfe"])
        self.equality = chance.choice([0, 0.15, 0.4])
        self.nesting = chance.choice([0, 0.2, 0.35])
        used = self.used = self.sorts[-2:]

        def profile(length):
            return tuple(chance.choice(used) for _ in range(length))

        self.functions = {
            Symbol(name, 0): (used[place % len(used)],) for place, name in enumerate(["a", "sk1", "c"])
        }
        self.functions |= {Symbol("f", 1): profile(2), Symbol("p", 2): profile(3)}
        arities = [Symbol("d1", 0), Symbol("p", 1), Symbol("q", 1), Symbol("p", 2)]
        self.predicates = {symbol: profile(symbol.arity) for symbol in arities}

    def problem(self):
        chance = self.random
        roles = [chance.choice(["axiom", "axiom", "conjecture"]) for _ in range(chance.randint(1, 4))]
        statements = [
            Statement(f"s_{n}", role, self.formula(chance.randint(1, 4), {})) for n, role in enumerate(roles)
        ]
        facts, formulas, distinct = [], [], ()
        if chance.random() < 0.2 and len(self.used) == 1:
            for one, other in chance.sample([("a", "c"), ("sk1", "a"), ("c", "sk1")], chance.randint(1, 3)):
                statements.append(
                    Statement(one + other, "axiom", Not(Equal(Application(one), Application(other))))
                )
        if chance.random() < 0.4 and self.sorts == ("$i",):
            distinct = ("a", "c")[: chance.randint(0, 2)]
            facts = [Fact(Literal("q", chance.choice(self.labels), (name,))) for name in distinct]
            formulas = [self.geometric(name) for name in ("s", "f_total")[: chance.randint(0, 2)]]
        signature = Signature(self.functions, self.predicates, self.sorts)
        return Problem("random", "geo", signature, distinct, tuple(facts), tuple(formulas), tuple(statements))

    def geometric(self, name):
        chance = self.random

        def literal(*extra):
            symbol = chance.choice(list(self.predicates))
            arguments = tuple(chance.choice([0, 0, 1, 1, "a", "c", *extra]) for _ in range(symbol.arity))
            return Literal(symbol.name, chance.choice("f" + self.labels), arguments)

        left = [literal() for _ in range(chance.randint(0, 2))]
        right = [literal(WITNESS, WITNESS) for _ in range(chance.randint(0, 2))]
        if chance.random() < self.equality:
            right.append(Literal(EQUALITY, "t", (chance.choice([0, "c"]), chance.choice([1, "a"]))))
        return range_restricted(name, left, right, ("X", "V1"))

    def term(self, sort, scope, depth=2):
        chance = self.random
        variables = [variable for variable in scope.values() if variable.sort == sort]
        functions = [symbol for symbol, profile in self.functions.items() if profile[-1] == sort]
        proper = [symbol for symbol in functions if symbol.arity]
        if depth and proper and chance.random() < self.nesting:
            symbol = chance.choice(proper)
            return Application(
                symbol.name, tuple(self.term(s, scope, 0) for s in self.functions[symbol][:-1])
            )
        if variables and chance.random() < 0.85:
            return chance.choice(variables)
        return Application(chance.choice([symbol.name for symbol in functions if not symbol.arity]))

    def formula(self, depth, scope):
        chance = self.random
        if depth == 0:
            if chance.random() < self.equality:
                sort = chance.choice(self.used)
                return Equal(self.term(sort, scope), self.term(sort, scope))
            symbol = chance.choice([*self.predicates, Symbol("p", 2)])
            arguments = tuple(self.term(sort, scope) for sort in self.predicates[symbol])
            return Atom(symbol.name, arguments, chance.choice(self.labels))
        kind = chance.choice([Not, And, Or, Implies, Iff, *[Forall, Exists] * (1 if scope else 4)])
        if kind in (Forall, Exists):
            names = chance.sample(["X", "Y", "X_2", "V1"], chance.choice([1, 1, 1, 2, 2, 3]))
            variables = tuple(Variable(name, chance.choice(self.used)) for name in names)
            inner = scope | {variable.name: variable for variable in variables}
            return kind(variables, self.formula(depth - (bool(scope) or depth > 3), inner))
        count = {Not: 1, Implies: 2, Iff: 2}.get(kind, chance.choice([0, 1, *[2, 2, 3] * 6]))
        parts = [self.formula(chance.choice([0, depth - 1, depth - 1]), scope) for _ in range(count)]
        return kind(tuple(parts)) if kind in (And, Or) else kind(*parts)

    def model(self, largest):
        chance = self.random
        sorts, size = {}, 0
        for sort in self.sorts:
            sorts[sort] = tuple(range(size, size := size + chance.randint(1, largest)))
        functions = {
            symbol: {row: chance.choice(sorts[profile[-1]]) for row in product(*map(sorts.get, profile[:-1]))}
            for symbol, profile in self.functions.items()
        }
        predicates = {}
        for symbol, profile in self.predicates.items():
            density = chance.choice([0.1, 0.6, 0.95, 1])
            rows = [row for row in product(*map(sorts.get, profile)) if chance.random() < density]
            labels = chance.choice(["t", "t", "f", "fet"])
            predicates[symbol] = Table(chance.choice("ffte"), {row: chance.choice(labels) for row in rows})
        names = tuple(f"e{number}" for number in range(size))
        return Model(names, functions, predicates, {} if self.sorts == ("$i",) else sorts)
