"""Running a strategy for a fixed amount of work, so that no test depends on the clock."""

from geo.base.budget import Budget, OutOfTimeError
from geo.prover.schedule.materials import Materials
from geo.prover.schedule.strategies import STRATEGIES
from geo.prover.schedule.turns import search
from geo.search.engine import Context, Surroundings
from geo.search.rules import Program
from geo.search.settings import Settings
from geo.search.statistics import Statistics
from geo.syntax.reader import parse
from geo.translate.theory import Translation, translate

GEOMETRIC = [name for name in STRATEGIES if name != "listing"]  # which reads the problem, and not its theory


def theory_of(text):
    return translate(parse(text)).theory


def budget_of(polls):
    remaining = iter(range(polls))

    def watch():
        if next(remaining, None) is None:
            raise OutOfTimeError

    return Budget(watch=watch)


def context_of(theory, listener=None, polls=1000, **options):
    return Context(Program(theory, Budget()), Settings(**options), budget_of(polls), Statistics(), listener)


def materials_of(problem, translation=None, listener=None, polls=10**6, **options):
    around = Surroundings(Settings(**options), budget_of(polls), Statistics(), listener)
    return Materials(problem, translation, around)


def bare_materials(theory, listener, polls, **options):
    """A geometric strategy needs nothing but the theory."""
    return materials_of(parse(""), Translation(theory, None), listener, polls, **options)


def run(theory, strategy, listener=None, polls=6, **options):
    """The answer, or None."""
    try:
        found = search(bare_materials(theory, listener, polls, **options), strategy=strategy)
    except OutOfTimeError:
        return None
    return found and found.answer


def engine_after(theory, strategy, listener=None, polls=6, **options):
    """The engine as its run has left it, and the answer or None."""
    engine = None
    try:
        engine = STRATEGIES[strategy].start(
            bare_materials(theory, listener, polls, **options).of(None), strategy, 0
        )
        return engine, engine.run(1 << 60)
    except OutOfTimeError:
        return engine, None
