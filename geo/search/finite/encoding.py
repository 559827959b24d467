"""Ground instances over the first few elements of each sort, as propositional clauses.

At size 2, `p_f(X) | exists Y r_t(X,Y), X = a` has no clause for X = a = 0, since that instance is true. For
X = 1 it has `~p(1) | r(1,0) | r(1,1)`. Clauses of one literal *settle* it, and simplify all later ones.
"""

from collections.abc import Callable
from math import prod
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from geo.base.stack import NONE, Stack
from geo.base.tuples import TupleTable
from geo.matching.interpretation import Interpretation
from geo.matching.patterns import ANY_VALUE, EQUALITY, ERROR, FALSE, TRUE, WITNESS, Pattern, element_of
from geo.search.finite.preparation import Preparation, SortedRule
from geo.search.finite.symmetry import Numbering

MOST_KNOWN: Final = 300_000


@final
class Encoding:
    """An atom has one variable, true when it leaves its default; or, with three values in play, one for each.

    Variable v + 1 is tuple v of `variables`, whose head is the predicate times 8 plus the value.
    """

    def __init__(
        self, preparation: Preparation, sizes: list[int], add_clause: Callable[[list[int]], object]
    ) -> None:
        self.preparation = preparation
        self.sizes = sizes
        self.add_clause = add_clause
        self.widths = vec[vec[i64]](
            [vec[i64]([sizes[sort.number] for sort in columns]) for columns in preparation.columns]
        )
        self.variables = TupleTable()
        self.elements = vec[i64]([0] * max(preparation.arities))
        self.count: i64 = 0
        heads = 8 * len(preparation.arities)
        self.known = vec[vec[i64]]([vec[i64]() for _ in range(heads)])  # the literals of all atoms in order
        self.settled = vec[i64]()  # by variable, its literal that is true, or 0
        self.settled_counts = vec[i64]([0] * (2 * heads))  # twice a head: how many are false; next: true
        self.clause = Stack()

    def atom_count(self, predicate: i64) -> int:
        return prod([self.sizes[sort.number] for sort in self.preparation.columns[predicate]])

    def expect_all_atoms(self, pattern: Pattern) -> None:
        head, atoms = 8 * pattern.predicate + pattern.value, self.atom_count(pattern.predicate)
        if len(self.known[head]) == 0 and atoms <= MOST_KNOWN:
            self.known[head] = vec[i64]([0] * atoms)

    def literal(self, predicate: i64, value: i64) -> i64:
        """That the predicate has the value at `elements`."""
        arity, values = self.preparation.arities[predicate], self.preparation.values[predicate]
        default = self.preparation.defaults[predicate]
        if values != ANY_VALUE:
            variable = 1 + self.variables.intern(8 * predicate + (values ^ default), self.elements, arity)
            return -variable if value == default else variable
        if self.variables.find(8 * predicate + value, self.elements, arity) == NONE:
            three = [
                1 + self.variables.intern(8 * predicate + each, self.elements, arity)
                for each in (FALSE, ERROR, TRUE)
            ]
            self.add_clause(list(three))
            for first, second in ((0, 1), (0, 2), (1, 2)):
                self.add_clause([-three[first], -three[second]])
        return 1 + self.variables.find(8 * predicate + value, self.elements, arity)

    def instance_literal(self, pattern: Pattern, binding: vec[i64], witness: i64) -> i64:
        """The same for a pattern, through a plain array if its predicate has few atoms."""
        known = self.known[8 * pattern.predicate + pattern.value]
        place: i64 = 0
        if len(known) > 0:
            widths, arguments = self.widths[pattern.predicate], pattern.arguments
            for position in range(len(arguments)):
                argument = arguments[position]
                place *= widths[position]
                place += witness if argument == WITNESS else element_of(argument, binding)
            if known[place] != 0:
                return known[place]
        self.preparation.budget.spend(ticks=10)
        pattern.ground(binding, self.elements, witness)
        literal = self.literal(pattern.predicate, pattern.value)
        if len(known) > 0:
            known[place] = literal
        return literal

    def push(self, literal: i64) -> bool:
        """Adds it to the clause in the making, unless it is settled. Is it true?"""
        variable = literal if literal > 0 else -literal
        if variable < len(self.settled) and self.settled[variable] != 0:
            return self.settled[variable] == literal
        self.clause.push(literal)
        return False

    def push_instance(self, pattern: Pattern, binding: vec[i64]) -> bool:
        if pattern.predicate == EQUALITY:
            return pattern.has_equal_sides(binding)
        if not pattern.is_existential:
            return self.push(self.instance_literal(pattern, binding, 0))
        for witness in range(self.widths[pattern.predicate][list(pattern.arguments).index(WITNESS)]):
            if self.push(self.instance_literal(pattern, binding, witness)):
                return True
        return False

    def finish_clause(self) -> None:
        self.preparation.budget.spend(ticks=70 + 10 * self.clause.size)
        self.count += 1
        literals = self.clause.items
        self.add_clause([literals[place] for place in range(self.clause.size)])
        if self.clause.size == 1:
            self.settle(literals[0])

    def settle(self, literal: i64) -> None:
        variable = literal if literal > 0 else -literal
        while len(self.settled) <= variable:
            self.settled = append(self.settled, 0)
        self.settled[variable] = literal
        self.settled_counts[2 * self.variables.head(variable - 1) + (1 if literal > 0 else 0)] += 1

    def open_fraction(self, pattern: Pattern) -> float:
        """Roughly, how much of the pattern's instances are not settled as true."""
        predicate = pattern.predicate
        default, values = self.preparation.defaults[predicate], self.preparation.values[predicate]
        if predicate == EQUALITY or values == ANY_VALUE:
            return 1.0
        sign = 0 if pattern.value == default else 1
        settled = self.settled_counts[2 * (8 * predicate + (values ^ default)) + sign]
        return 1.0 - int(settled) / self.atom_count(predicate)

    def add_instance(self, rule: SortedRule, binding: vec[i64]) -> None:
        self.clause.size = 0
        if not any(self.push_instance(pattern, binding) for pattern in rule.literals):
            self.finish_clause()

    def add_all_instances(self, rule: SortedRule) -> None:
        """Binds one variable after another, and skips all instances below a literal that is true."""
        ranges = vec[i64](rule.ranges(self.sizes))
        count = len(ranges)
        ready = vec[vec[Pattern]]([vec[Pattern]() for _ in range(count + 1)])  # by the variables bound
        for pattern in rule.literals:
            self.expect_all_atoms(pattern)
            bound: i64 = 1 + max(pattern.variables(), default=NONE)
            ready[bound] = append(ready[bound], pattern)
        binding = vec[i64]([0] * count)
        lengths = vec[i64]([0] * (count + 1))  # of the clause, before the literals that are ready there
        # Functionality is symmetric in the two values, so half of its instances say it all.
        halves = rule.is_functionality
        bound = 0
        while True:
            self.preparation.budget.spend(ticks=10)
            self.clause.size = lengths[bound]
            is_true = False
            for pattern in ready[bound]:
                is_true = is_true or self.push_instance(pattern, binding)
            if not is_true and bound < count:
                binding[bound] = binding[bound - 1] if halves and bound == count - 1 else 0
                bound += 1
                lengths[bound] = self.clause.size
                continue
            if not is_true:
                self.finish_clause()
            while bound > 0 and binding[bound - 1] == ranges[bound - 1] - 1:
                bound -= 1
            if bound == 0:
                return
            binding[bound - 1] += 1

    def break_symmetry(self, numbering: Numbering) -> None:
        """A cell's value is at most one above all that has come up so far, as an argument or as a value."""
        size = self.sizes[numbering.sort.number]
        cells = numbering.cells(size)
        known = numbering.start  # so many elements have come up for certain
        for rank, (function, arguments) in enumerate(cells):
            known = max(known, 1 + max(arguments, default=-1))
            for value in range(known + 1, size):
                self.preparation.budget.spend(ticks=20 * rank)
                earlier = [self.cell(other, inputs, value - 1) for other, inputs in cells[:rank]]
                self.clause.size = 0
                if not any(self.push(each) for each in [-self.cell(function, arguments, value), *earlier]):
                    self.finish_clause()

    def cell(self, function: i64, arguments: tuple[int, ...], value: i64) -> int:
        for position, element in enumerate(arguments):
            self.elements[position] = element
        self.elements[len(arguments)] = value
        return self.literal(function, TRUE)

    def decode(self, model: list[int], interpretation: Interpretation) -> None:
        interpretation.truncate(0)
        for member, size in zip(self.preparation.members, self.sizes, strict=True):
            for element in range(size):
                self.elements[0] = element
                interpretation.add(member, self.elements, TRUE)
        self.preparation.budget.spend(ticks=5 * len(model))
        for variable in model:
            if 0 < variable <= self.variables.size():
                head = self.variables.head(variable - 1)
                if head & 7 != 0:
                    self.variables.read(variable - 1, self.elements)
                    interpretation.add(head >> 3, self.elements, head & 7)
