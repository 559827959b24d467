"""A proof as a reader gets it: what is supposed, numbered lemmas with their arguments, and what was used.

The text proof and the HTML page both set this document. In a very large proof, which nobody follows line by
line, each lemma only names what it follows from.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Final

from geo.logic.geometric import EQUALITY, Argument, Literal
from geo.logic.problem import Problem
from geo.logic.proof import Given, Lemma, Proof
from geo.logic.theory import Definition, Role, Skolemization, Theory
from geo.report.notation import geo_name
from geo.report.phrases import Phrases, applied, choice_parts, listed
from geo.report.proof_instances import Grounding, Instance, literals_of
from geo.report.proof_plan import BOOKKEEPING, Plan, plans
from geo.report.proof_scope import Letters, Scope, stem_of
from geo.report.proof_sentences import Line, Narrator, Reason, claim, either

LARGEST_TOLD: Final = 5000  # in inferences
MOST_NAMES: Final = 60  # of the axioms that were not needed


@dataclass(frozen=True, slots=True)
class Section:
    """A lemma, or with no `number` the refutation itself. `notes` introduce its new names."""

    number: int | None
    notes: list[str]
    statement: str
    lines: list[Line]
    parents: list[int]


@dataclass(frozen=True, slots=True)
class Document:
    opening: list[str]
    sections: list[Section]
    closing: list[str]

    def __len__(self) -> int:
        return sum(len(section.notes) + 2 + len(section.lines) for section in self.sections)


def proof_document(problem: Problem, theory: Theory, proof: Proof) -> Document:
    """For a proof that the kernel accepts."""
    grounding = Grounding(proof)
    if sum(len(step.inferences) for step in proof.steps if isinstance(step, Lemma)) > LARGEST_TOLD:
        return _Author(problem, theory, grounding).outline()
    first, *others = [
        _Author(problem, theory, grounding).told(plan) for plan in plans(theory, proof, grounding)
    ]
    return others[0] if others and len(first) > 1.5 * len(others[0]) else first


class _Author:
    def __init__(self, problem: Problem, theory: Theory, grounding: Grounding) -> None:
        self.problem = problem
        self.theory = theory
        self.grounding = grounding
        symbols = (*problem.signature.functions, *problem.signature.predicates)
        letters = Letters([*(symbol.name for symbol in symbols), *theory.meanings, *theory.elements])
        renamed = {
            function.name: letters.fresh(stem_of(variable.name))
            for skolemization in theory.skolemizations
            for function, variable in zip(
                skolemization.functions, choice_parts(skolemization)[1], strict=True
            )
            if not function.arity
        }
        self.phrases = Phrases(theory, renamed)
        self.scope = Scope(grounding, self.phrases, letters)
        self.conjectures = [statement.name for statement in problem.statements if statement.is_conjecture]
        self.conjecture = geo_name(self.conjectures[0]) if len(self.conjectures) == 1 else "the conjecture"
        self.numbers: dict[int, int] = {}  # of the lemmas that are shown, by their steps
        self.reasons: dict[int, Reason] = {}
        self.sides: dict[Literal, tuple[bool, str]] = {}  # of ground literals: a premise? and its text

    def told(self, plan: Plan) -> Document:
        self._number(list(plan))
        notes = {step: self._introduce(step) for step in plan}
        sections, used, tells_apart = [], set[int](), False
        for step, reasoning in plan.items():
            scope, lemma = self.scope.inner(), self.grounding.statement(step)
            statement = self._statement(lemma, scope)
            notes[step] += scope.take_notes()
            lines = Narrator(lemma, self.reasons, self.conjecture).tell(reasoning, scope)
            moves = reasoning.moves()
            parents = {
                move.instance.step for move in moves if move.instance and move.instance.step is not None
            }
            sections.append(
                Section(self.numbers.get(step), notes[step], statement, lines, self._cited(parents))
            )
            used |= parents
            tells_apart |= any(not move.holds and self._is_difference(move.literal) for move in moves)
        return self._document([], sections, used, tells_apart)

    def _is_difference(self, literal: Literal | None) -> bool:
        if literal is None or literal.predicate != EQUALITY or literal.value != "t":
            return False
        return all(isinstance(self.grounding.sources[element], str) for element in literal.arguments)

    def outline(self) -> Document:
        lemmas = {number: step for number, step in enumerate(self.grounding.steps) if isinstance(step, Lemma)}
        self._number(list(lemmas))
        notes = {step: self._introduce(step) for step in lemmas}
        sections = []
        for step, lemma in lemmas.items():
            statement = self._ground_statement(lemma)
            if statement is None:
                scope = self.scope.inner()
                statement = self._statement(self.grounding.statement(step), scope)
                notes[step] += scope.take_notes()
            parents = {inference.parent for inference in lemma.inferences}
            cited = self._cited(parents)
            words = sorted({self.reasons[parent].words for parent in parents if parent not in lemmas} - {""})
            if cited:
                words.append(f"Lemma{'s' * (len(cited) > 1)} {', '.join(map(str, cited))}")
            lines = [Line(0, f"By {listed(words) or 'the meaning of its symbols'}.")]
            sections.append(Section(self.numbers.get(step), notes[step], statement, lines, cited))
        remark = "This proof is too long to be told in full: each lemma names what it follows from."
        return self._document([remark], sections, range(len(self.grounding.steps)), tells_apart=True)

    def _number(self, steps: list[int]) -> None:
        self.numbers = {step: number + 1 for number, step in enumerate(steps[:-1])}
        self.reasons = {step: self._reason(step) for step in range(len(self.grounding.steps))}

    def _cited(self, steps: Iterable[int]) -> list[int]:
        return sorted([self.numbers[step] for step in steps if step in self.numbers])

    def _reason(self, number: int) -> Reason:
        step = self.grounding.steps[number]
        if number in self.numbers:
            return Reason(f"Lemma {self.numbers[number]}", lemma=self.numbers[number])
        if not isinstance(step, Given):
            return Reason()
        role, sources = self.theory.origins[step.formula]
        if role in BOOKKEEPING:
            return Reason(role=role)
        if role is Role.FACT:
            return Reason("the facts", role)
        if role is Role.GOAL and sources and sources[0] in self.conjectures:
            return Reason("assumption", role)
        return Reason(listed([geo_name(source) for source in sources]), Role.AXIOM)

    def _introduce(self, step: int) -> list[str]:
        """The names in a lemma keep their meaning through the rest of the proof."""
        for literal in literals_of(self.grounding.steps[step]):
            if literal not in self.sides:
                names = [name for name in literal.arguments if isinstance(name, str)]
                for name in names:
                    self.scope.introduce(self.grounding.element(name))
                if len(names) == len(literal.arguments):
                    self.sides[literal] = self._side(self.scope, self.grounding.literal(literal, {}), None)
        return self.scope.take_notes()

    def _side(self, scope: Scope, literal: Literal, witness: Argument | None) -> tuple[bool, str]:
        if literal.value != "f" or witness is not None:
            return False, claim(scope, literal, witness)
        is_plain = scope.goes_without_saying(literal, holds=False)
        return True, "" if is_plain else claim(scope, literal, None, holds=False)

    def _ground_statement(self, lemma: Lemma) -> str | None:
        try:
            return _implication([self.sides[literal] for literal in lemma.literals], [])
        except KeyError:
            return None

    def _statement(self, lemma: Instance, scope: Scope) -> str:
        elements = dict.fromkeys(element for literal in lemma.literals for element in literal.arguments)
        variables = [element for element in elements if isinstance(self.grounding.sources[element], int)]
        letters = scope.name_variables(list(filter(lemma.is_premise, lemma.literals)), variables)
        sides = [self._side(scope, literal, lemma.witnesses.get(literal)) for literal in lemma.literals]
        return _implication(sides, letters)

    def _document(
        self, remarks: list[str], sections: list[Section], steps: Iterable[int], tells_apart: bool
    ) -> Document:
        givens = [step for number in steps if isinstance(step := self.grounding.steps[number], Given)]
        origins = [self.theory.origins[given.formula] for given in givens]
        used = {source for origin in origins if origin.role is not Role.CONVERSE for source in origin.sources}
        used.update(self.theory.distinctness if tells_apart else ())
        opening = [f"Suppose that {self.conjecture} is false."] if used.intersection(self.conjectures) else []
        opening += self._explanations(sections) + remarks
        return Document(opening, sections, list(self._closing(used)))

    def _explanations(self, sections: list[Section]) -> list[str]:
        """Of the generated symbols in the text. Each may bring in some that were generated before it."""
        definitions = {name: one for name, one in self.theory.meanings.items() if isinstance(one, Definition)}
        if not definitions and not self.theory.skolemizations:
            return []
        words: set[str] = set()
        for section in sections:
            for text in (*section.notes, section.statement, *(line.text for line in section.lines)):
                words.update(_words(text))
        meanings = [self._meaning(name, one) for name, one in definitions.items() if name in words]
        words.update(_words(" ".join(meanings)))
        choices = []
        for skolemization in reversed(self.theory.skolemizations):
            if any(self.phrases.name(function.name) in words for function in skolemization.functions):
                choices.append(self._choice(skolemization))
                words.update(_words(choices[-1]))
        return choices[::-1] + meanings

    def _meaning(self, name: str, definition: Definition) -> str:
        names = {parameter.name: parameter.name for parameter in definition.parameters}
        return f"Write {applied(name, list(names))} for: {self.phrases.formula(definition.formula, names)}."

    def _choice(self, skolemization: Skolemization) -> str:
        variables, _, wish = choice_parts(skolemization)
        parameters = [variable.name for variable in variables]
        terms = [
            applied(self.phrases.name(function.name), parameters) for function in skolemization.functions
        ]
        start = f"For all {', '.join(parameters)}, choose" if parameters else "Choose"
        condition = self.phrases.formula(wish, {name: name for name in parameters})
        return f"{start} {listed(terms)} so that {condition}, if that is possible."

    def _closing(self, used: set[str]) -> Iterator[str]:
        names = [formula.name for formula in self.problem.formulas]
        names += [statement.name for statement in self.problem.statements if not statement.is_conjecture]
        needed = [geo_name(name) for name in names if name in used]
        spare = [name for name in names if name not in used]
        shown = [geo_name(name) for name in spare[:MOST_NAMES]]
        if len(spare) > MOST_NAMES:
            shown.append(f"and {len(spare) - MOST_NAMES} more")
        if self.conjectures and used.isdisjoint(self.conjectures):
            yield "The conjecture plays no part: the axioms contradict each other."
        yield f"Axioms used: {', '.join(needed) or 'none'}."
        yield f"Axioms not needed: {', '.join(shown) or 'none'}."


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text)


def _implication(sides: list[tuple[bool, str]], variables: list[str]) -> str:
    premises = [text for is_premise, text in sides if is_premise and text]
    conclusions = [text for is_premise, text in sides if not is_premise]
    start = f"For all {', '.join(variables)}: " if variables else ""
    if not conclusions and not premises:
        return "There is a contradiction."
    if not premises:
        return f"{start}{either(conclusions)}."
    if conclusions:
        return f"{start}{'if' if start else 'If'} {listed(premises)}, then {either(conclusions)}."
    return f"{start}{'it' if start else 'It'} cannot be that {listed(premises)}."
