"""The formula's side of a matching problem, with a plan for each premise that a new atom can start from.

A matching brings every premise into conflict with the interpretation and makes no conclusion true. For
`p_f(X,Y), q_f(Y,Z) | r_t(X)` and a new atom of p, the *seed*, the plan has two steps: bind X and Y from that
atom and give up if r_t(X) is true; then find each Z in the index of q for that Y.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from geo.base.budget import Budget
from geo.base.stack import NONE
from geo.matching.interpretation import Interpretation
from geo.matching.patterns import ANY_VALUE, DOMAIN, EQUALITY, Pattern, element_of
from geo.matching.probe import IndexProbe
from geo.matching.relation import HIDDEN, IndexedRelation
from geo.matching.views.layout import Layout

NO_SEED: Final = -1
FIRST_LIFE: Final = 1000  # rows for each premise


def stamp_limit(premise: i64, seed: i64, stamp: i64) -> i64:
    """Which atoms may a premise use? Each matching is found once: from its newest atom's first use."""
    if seed == NO_SEED:
        return HIDDEN
    return stamp if premise < seed else stamp + 1


@final
class Tests:
    """Conclusions whose variables are all bound."""

    def __init__(self, interpretation: Interpretation, conclusions: list[Pattern], bound: set[int]) -> None:
        self.equalities = vec[i64]()  # pairs of arguments
        self.probes = vec[IndexProbe]()
        for pattern in conclusions:
            if pattern.predicate == EQUALITY:
                self.equalities = append(append(self.equalities, pattern.arguments[0]), pattern.arguments[1])
            else:
                self.probes = append(self.probes, IndexProbe(interpretation, pattern, pattern.value, bound))

    def any_true(self, binding: vec[i64]) -> bool:
        for number in range(0, len(self.equalities), 2):
            if element_of(self.equalities[number], binding) == element_of(
                self.equalities[number + 1], binding
            ):
                return True
        for number in range(len(self.probes)):
            if self.probes[number].hit(binding) != NONE:
                return True
        return False


@final
class Step:
    """One premise of a plan, and the conclusions that can be tested as soon as it is matched.

    If no row passes, only a change at the step `culprit` or before can help.
    """

    def __init__(self, premise: i64, probe: IndexProbe, tests: Tests, culprit: i64) -> None:
        self.premise = premise
        self.probe = probe
        self.tests = tests
        self.culprit = culprit
        self.row: i64 = NONE  # the next to try
        self.passed = False


@final
class Plan:
    """Steps after `decisive` bind no output, so one way through them is enough.

    When `life` rows have been tried, the plan is made anew for the relations as they then are. `cycles`
    counts the steps that only test what two or more steps before them have bound, each from several rows.
    """

    def __init__(self, steps: vec[Step], decisive: i64, life: i64, cycles: i64) -> None:
        self.steps = steps
        self.decisive = decisive
        self.life = life
        self.cycles = cycles
        self.tried: i64 = 0


@final
class Query:
    """Matchings that agree on `outputs` count as one. `functions` are the predicates that are graphs.

    `name` is that of its formula, for the trace.
    """

    def __init__(
        self,
        interpretation: Interpretation,
        premises: list[Pattern],
        conclusions: list[Pattern],
        variable_count: i64,
        outputs: set[int],
        functions: set[int],
    ) -> None:
        self.interpretation = interpretation
        self.premises = vec[Pattern](premises)
        self.conclusions = conclusions
        self.variable_count = variable_count
        self.outputs = vec[i64](sorted(outputs))
        self.functions = functions
        predicates = sorted({each.predicate for each in premises})
        self.relations = vec[IndexedRelation]([interpretation.relations[each] for each in predicates])
        self.plans: list[Plan | None] = [None] * (len(premises) + 1)
        self.views: Layout | None = None
        self.name = ""

    def layout(self, budget: Budget) -> Layout:
        layout = self.views
        if layout is None:
            budget.spend(ticks=200 * (len(self.premises) + len(self.conclusions)))
            layout = self.views = Layout(
                self.interpretation, self.premises, self.conclusions, self.variable_count
            )
        return layout

    def is_hopeless(self) -> bool:
        """Is there a premise with no atom at all to conflict with?"""
        for number in range(len(self.relations)):
            if self.relations[number].size == 0:
                return True
        return False

    def premise_probe(self, premise: i64, bound: set[int]) -> IndexProbe:
        pattern = self.premises[premise]
        return IndexProbe(self.interpretation, pattern, ANY_VALUE ^ pattern.value, bound)

    def plan(self, seed: i64, budget: Budget) -> Plan:
        plan, count = self.plans[seed + 1], len(self.premises)
        if plan is None or (plan.tried > plan.life and count > 2):
            budget.spend(ticks=count * (100 + 4 * count))
            life = FIRST_LIFE * count if plan is None else 4 * plan.life
            plan = self.plans[seed + 1] = self.make_plan(seed, life)
        return plan

    def make_plan(self, seed: i64, life: i64) -> Plan:
        steps = vec[Step]()
        bound: set[int] = set()
        binder: dict[int, int] = {}  # the step that binds each variable
        waiting = list(range(len(self.premises)))
        untested = self.conclusions
        branching: list[set[int]] = []  # for each step, those with several rows that its variables come from
        cycles: i64 = 0
        while waiting:
            premise: i64 = seed if seed != NO_SEED and len(steps) == 0 else self.cheapest(waiting, bound)
            waiting.remove(premise)
            probe = self.premise_probe(premise, bound)
            used = self.premises[premise].variables()
            origins = [branching[binder[variable]] for variable in used if variable in bound]
            branching.append(set[int]().union(*origins))
            if (seed == NO_SEED or len(steps) > 0) and self.expected_rows(premise, bound) > 1.0:
                branching[-1].add(len(steps))
            cycles += i64(len(branching[-1]) > 1 and bound.issuperset(used))
            bound.update(used)
            ready = [pattern for pattern in untested if bound.issuperset(pattern.variables())]
            if ready:
                untested = [pattern for pattern in untested if pattern not in ready]
            culprit: i64 = NONE
            for variable in used + [variable for pattern in ready for variable in pattern.variables()]:
                if binder.setdefault(variable, len(steps)) < len(steps):
                    culprit = max(culprit, binder[variable])
            steps = append(steps, Step(premise, probe, Tests(self.interpretation, ready, bound), culprit))
        return Plan(steps, max([binder[variable] for variable in self.outputs], default=NONE), life, cycles)

    def cheapest(self, waiting: list[int], bound: set[int]) -> i64:
        """The premise likely to have the fewest rows: picking a shortest clause, but ahead of time."""
        best: i64 = NONE
        fewest = 0.0
        for premise in waiting:
            rows = self.expected_rows(premise, bound)
            if rows == 0.0:
                return premise
            if best == NONE or rows < fewest:
                best, fewest = premise, rows
        return best

    def expected_rows(self, premise: i64, bound: set[int]) -> float:
        """Zero for a premise that binds nothing, and so can only cut the search short."""
        pattern = self.premises[premise]
        relation = self.interpretation.relations[pattern.predicate]
        rows = float(relation.size + 8)
        first_unknown = relation.arity
        for position in range(relation.arity):
            argument = pattern.arguments[position]
            if argument < 0 or argument in bound:
                rows *= relation.agreement(position)
            else:
                first_unknown = min(first_unknown, position)
        if first_unknown == relation.arity:
            return 0.0
        if first_unknown == relation.arity - 1 and pattern.predicate in self.functions:
            return min(rows, 1.0)
        return 4 * rows if pattern.predicate == DOMAIN else rows
