"""The model-extension loop at a fixed domain size, with CaDiCaL for the backtracking.

A rule with few instances goes to the SAT solver whole. For the others, the matcher finds the instances
that are false in the solver's latest model. When there is no model of one size, the next size is tried.
This finds every finite model in the end, and no proof.
"""

from typing import Final, final

from librt.time import time
from mypy_extensions import i64

from geo.gcsp.cadical import Cadical
from geo.logic.model import Structure
from geo.logic.proof import Proof
from geo.matching.interpretation import Interpretation
from geo.matching.patterns import domain_pattern
from geo.matching.query import NO_SEED, Query
from geo.search.engine import Context, Engine
from geo.search.events import Grounded, Started
from geo.search.finite.encoding import Encoding
from geo.search.finite.preparation import Preparation
from geo.search.finite.symmetry import SortInference
from geo.search.rules import Rule
from geo.search.structure import structure_of

FIRST_EFFORT: Final = 20_000
FIRST_PATIENCE: Final = 3000  # conflicts
MOST_SPLIT: Final = 50_000  # instances of a rule that goes to the solver at once
MOST_WHOLE: Final = 20_000

# Atoms keep their defaults where they can: the fewer there are, the fewer instances are false.
OPTIONS: Final = {"phase": 0, "inprocessing": 0}
STABLE: Final = {"stabilizeonly": 1, "walk": 0, "chrono": 0}


@final
class FiniteSearch(Engine):
    """Has two manners. As a rule it splits long rules, and leaves a size that turns out hard for the next.

    If `is_thorough` it leaves rules whole, for the matcher, and stays at each size until that is settled,
    with CaDiCaL in its stable mode. That suits equations with few variables and many terms.
    """

    def __init__(self, context: Context, name: str, seed: int, is_thorough: bool) -> None:
        super().__init__(context, name, seed)
        self.options = OPTIONS | (STABLE if is_thorough else {}) | {"seed": seed % 2**30}
        self.is_thorough = is_thorough
        self.conflicts = 0  # at this size
        self.patience = FIRST_PATIENCE
        self.preparation = Preparation(context.program, context.budget, splits=not is_thorough)
        self.sorts = SortInference(self.preparation).sorts()
        self.interpretation = Interpretation(self.preparation.arities)
        self.queries: dict[Rule, Query] = {}
        limits = [context.settings.max_size, self.preparation.largest_needed()]
        self.largest = min([limit for limit in limits if limit is not None], default=None)
        self.solver = Cadical()
        self.encoding = Encoding(self.preparation, 0, self.solver.add)
        self.eager: list[Rule] = []  # still to go to the solver
        self.lazy: list[Rule] = []
        self.start(max(1, self.preparation.named_count))

    def start(self, size: int) -> None:
        while size in self.context.refuted_sizes:
            size += 1
        self.conflicts = 0
        if self.largest is not None and size > self.largest:
            self.has_given_up = True
            return
        self.solver = Cadical()
        for option, value in self.options.items():
            self.solver.set(option, value)
        self.encoding = Encoding(self.preparation, size, self.solver.add)
        self.eager, self.lazy = [], []
        most = MOST_WHOLE if self.is_thorough else MOST_SPLIT
        for rule in reversed(self.preparation.rules):
            (self.eager if size ** int(rule.variable_count) <= most else self.lazy).append(rule)
        for sort in self.sorts:
            self.encoding.break_symmetry(sort)

    def footprint(self) -> i64:
        return (
            150 * self.encoding.count
            + 200 * self.encoding.variables.size()
            + 2 * self.encoding.variables.footprint()
        )

    def run(self, until: float) -> Structure | Proof | None:
        self.context.tell(Started(self.name, 0, self.encoding.size))
        while not self.has_given_up and time() < until:
            count = self.encoding.count
            self.context.statistics.elements = self.encoding.size
            if self.is_done_with_size():
                self.go_to_next_size()
                continue
            if self.eager:
                self.encoding.add_all_instances(self.eager.pop())
                if not self.eager:
                    self.context.tell(Grounded(self.encoding.count))
                continue
            self.context.budget.poll()
            conflicts = max(100, min(1000, 200_000_000 // (1 + count)))
            is_satisfiable = self.solver.solve(conflicts)
            if is_satisfiable:
                self.encoding.decode(self.solver.model(), self.interpretation)
                self.add_false_instances()
                if self.encoding.count == count:
                    return self.structure()
                self.context.tell(Grounded(self.encoding.count - count))
            elif is_satisfiable is None:
                self.conflicts += conflicts
            else:
                self.context.refuted_sizes.add(self.encoding.size)
        return None

    def is_done_with_size(self) -> bool:
        """A model that is hard to find or to rule out at one size is often easy to find at the next."""
        is_impatient = not self.is_thorough and self.largest is None
        return self.encoding.size in self.context.refuted_sizes or (
            is_impatient and self.conflicts > self.patience
        )

    def go_to_next_size(self) -> None:
        if self.encoding.size not in self.context.refuted_sizes:
            self.patience *= 2
        self.start(self.encoding.size + 1)
        if not self.has_given_up:
            self.context.tell(Started(self.name, 0, self.encoding.size))

    def add_false_instances(self) -> None:
        """Add some, if there are any."""
        matcher, count = self.context.matcher, self.encoding.count
        start = time()
        rules = self.lazy
        effort: i64 = FIRST_EFFORT
        while rules and self.encoding.count == count:
            unfinished: list[Rule] = []
            for rule in rules:
                if not matcher.match(self.query(rule), NO_SEED, 0, effort):
                    unfinished.append(rule)
                width = rule.variable_count
                for number in range(matcher.count):
                    self.encoding.add_instance(
                        rule, matcher.found.items[number * width : (number + 1) * width]
                    )
            rules, effort = unfinished, 8 * effort
        self.context.statistics.instances += self.encoding.count - count
        self.context.statistics.matching_seconds += time() - start

    def query(self, rule: Rule) -> Query:
        if rule not in self.queries:
            premises = [literal for literal in rule.literals if self.preparation.is_premise(literal)]
            conclusions = [literal for literal in rule.literals if not self.preparation.is_premise(literal)]
            variables = set(range(rule.variable_count))
            blind = variables - {variable for premise in premises for variable in premise.variables()}
            premises += [domain_pattern(variable) for variable in sorted(blind)]
            self.queries[rule] = Query(
                self.interpretation,
                premises,
                conclusions,
                rule.variable_count,
                variables,
                self.preparation.functions,
            )
        return self.queries[rule]

    def structure(self) -> Structure:
        relations = self.interpretation.relations
        named = [int(relations[constant].argument(0, 0)) for constant in self.preparation.constants]
        return structure_of(self.context, self.interpretation, named)
