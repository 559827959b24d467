"""What every way of searching has in common: it runs for a while, and may then be taken up again."""

from random import Random
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from geo.base.budget import Budget
from geo.clausal.inferences import Saturation
from geo.logic.geometric import Literal
from geo.logic.model import Model, Structure
from geo.logic.proof import Proof
from geo.matching.matcher import Matcher
from geo.matching.patterns import VALUE_NAMES
from geo.matching.views.teller import Teller
from geo.search.events import Event, Listener
from geo.search.rules import GeometricRule, Program
from geo.search.settings import Settings
from geo.search.statistics import Statistics

UNBOUNDED: Final = 1 << 40  # as a bound on the domain


class Surroundings:
    """What all strategies of one job share."""

    def __init__(
        self, settings: Settings, budget: Budget, statistics: Statistics, listener: Listener | None = None
    ) -> None:
        self.settings = settings
        self.budget = budget
        self.statistics = statistics
        self.listener = listener

    def tell(self, event: Event) -> None:
        if self.listener is not None:
            self.listener(event)


@final
class Context(Surroundings):
    """What the geometric strategies share besides: the rules, and the matcher."""

    def __init__(
        self,
        program: Program,
        settings: Settings,
        budget: Budget,
        statistics: Statistics,
        listener: Listener | None,
    ) -> None:
        super().__init__(settings, budget, statistics, listener)
        self.program = program
        self.matcher = Matcher(
            budget, settings.matcher, settings.filter_size, settings.on_hard_matching, statistics.matcher
        )
        if settings.on_matching is not None:
            self.matcher.teller = Teller(program.vocabulary, program.element_name, settings.on_matching)
        self.refuted_sizes: set[int] = set()  # no model has just that many elements

    def is_before(self, until: i64) -> bool:
        """Asked before each step of a search, which thereby costs some ticks whatever else it does."""
        self.budget.spend(ticks=20)
        return self.budget.ticks < until

    def substitution(self, rule: GeometricRule, binding: vec[i64]) -> tuple[tuple[str, str], ...]:
        """For events. A lemma's variables have no names, so its substitution is not told."""
        names = self.program.theory.formulas[rule.formula].variables if rule.formula >= 0 else ()
        return tuple(
            [(name, self.program.element_name(binding[number])) for number, name in enumerate(names)]
        )

    def literal(self, predicate: i64, value: i64, elements: list[int]) -> Literal:
        names = tuple([self.program.element_name(element) for element in elements])
        return Literal(self.program.vocabulary.predicates[predicate], VALUE_NAMES[value], names)


class Engine:
    """`has_given_up` is set when going on would be of no use."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.has_given_up = False

    def run(self, until: i64) -> Structure | Model | Proof | Saturation | None:
        """Search until there is an answer or the budget has counted, roughly, so many ticks."""
        raise NotImplementedError

    def footprint(self) -> i64:
        """Roughly, the bytes held."""
        raise NotImplementedError


class GeometricEngine(Engine):
    def __init__(self, context: Context, name: str, seed: int) -> None:
        super().__init__(name)
        self.context = context
        self.seed = seed

    def ordered_rules(self) -> list[GeometricRule]:
        """Ties on the agenda go by this order. It is the theory's own under seed 0."""
        rules = list(self.context.program.rules)
        if self.seed != 0:
            Random(self.seed).shuffle(rules)
        return rules
