"""The given-clause loop.

Take a waiting clause, and simplify it by the active ones. If it is not needless it becomes active, simplifies
them in its turn, and all its inferences with them wait for theirs. The empty clause is a proof. If nothing
waits, the clauses are saturated: then there probably is a model, but none that could be checked.
"""

from typing import final

from mypy_extensions import i64

from geo.base.stack import NONE, Stack
from geo.clausal.inferences import Saturation
from geo.search.engine import Engine, Surroundings
from geo.search.events import Started
from geo.search.saturation.calculus.active import Active
from geo.search.saturation.calculus.forge import NEEDLESS, Forge
from geo.search.saturation.calculus.selection import eligible_literals
from geo.search.saturation.generation import Generator
from geo.search.saturation.manner import Manner
from geo.search.saturation.proofs import Replay, selected_event
from geo.search.saturation.start.alphabet import Alphabet
from geo.search.saturation.start.inputs import InputClauses
from geo.search.saturation.start.preprocessing import Preprocessing
from geo.search.saturation.waiting import WaitingClauses


@final
class SaturationSearch(Engine):
    def __init__(
        self, context: Surroundings, name: str, seed: int, manner: Manner, inputs: InputClauses
    ) -> None:
        super().__init__(name)
        self.context = context
        budget = context.budget
        self.selection = manner.selection
        self.alphabet = alphabet = Alphabet(inputs, manner, seed, budget)
        self.forge = forge = Forge(alphabet.order, budget, alphabet.distinct_symbols())
        self.clauses = forge.clauses
        self.active = Active(forge.simplifier, forge.clauses, budget, alphabet.has_equality)
        self.waiting = WaitingClauses(manner, alphabet.terms, forge.clauses)
        self.generator = Generator(forge, self.active, self.waiting, context.statistics)
        self.improved = Stack()
        self.preprocessing = Preprocessing(alphabet, forge, manner)
        self.keeps_axioms_apart = manner.keeps_axioms_apart and bool(inputs.goals)
        self._queue_input(manner.takes_input_first)

    def _queue_input(self, is_urgent: bool) -> None:
        clauses = self.clauses
        order = sorted(
            [(clauses.is_supported(each), clauses.length(each), each) for each in self.preprocessing.clauses]
        )
        for is_supported, _, clause in order:
            self.waiting.add(clause, is_urgent or (self.keeps_axioms_apart and not is_supported))

    def run(self, until: i64) -> Saturation | None:
        self.context.tell(Started(self.name))
        while self.forge.empty == NONE and self.context.budget.ticks < until:
            clause = self.waiting.take()
            if clause == NONE:
                self.has_given_up = True
                self.context.statistics.is_saturated |= self._is_complete()
                return None
            self.context.statistics.given_clauses += 1
            given = self.forge.refreshed(clause, True)
            if given != NEEDLESS and self.forge.empty == NONE:
                self._activate(given)
        if self.forge.empty == NONE:
            return None
        if self.context.listener is not None:
            self.context.listener(selected_event(self.alphabet, self.clauses, self.forge.empty))
        return Replay(self.alphabet, self.forge, self.preprocessing.lines).proof(self.forge.empty)

    def _is_complete(self) -> bool:
        """Would a contradiction have been found?

        No inference takes a variable for each of the distinct names.
        """
        inputs = self.alphabet.inputs
        may_equate_names = self.alphabet.has_equality and len(inputs.distinct) > 1
        return (
            inputs.is_whole
            and self.preprocessing.is_whole
            and not (self.keeps_axioms_apart or may_equate_names)
        )

    def _activate(self, given: i64) -> None:
        self.clauses.copy(given, self.forge.draft)
        active, literals = self.active, self.forge.draft.literals
        if self.context.listener is not None:
            self.context.listener(selected_event(self.alphabet, self.clauses, given))
        active.admit(given, literals, eligible_literals(self.alphabet.order, literals, self.selection))
        active.retire_improved(given, self.improved)
        active.add(given)
        if not self.keeps_axioms_apart or self.clauses.is_supported(given):
            self.generator.generate(given, active.targets)
        while self.improved.size > 0:
            self._take_back(self.improved.pop())

    def _take_back(self, retired: i64) -> None:
        """What is left of a clause that has been improved on gets its turn at once."""
        clause = self.forge.refreshed(retired, True)
        if clause != NEEDLESS:
            self.waiting.add(self.forge.store() if clause == retired else clause, is_urgent=True)

    def footprint(self) -> i64:
        held = self.alphabet.terms.footprint() + self.clauses.footprint() + self.waiting.footprint()
        return held + self.active.footprint() + self.forge.simplifier.footprint()
