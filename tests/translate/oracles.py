"""Slow and plain counterparts of the product: the definition of truth, and grounding to SAT."""

from itertools import combinations, product

from pysat.formula import IDPool
from pysat.solvers import Solver

from geo.logic.formulas import And, Application, Atom, Equal, Exists, Forall, Iff, Implies, Not, Or, Variable
from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS
from geo.logic.model import Structure, Table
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
