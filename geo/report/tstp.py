"""A proof as a TSTP derivation, in which another prover can confirm every step from its parents alone.

fof(wet, axiom, (rain => wet), file('rain.p', wet)).
fof(geo_2, plain, (~ rain | wet), inference(translate, [status(thm)], [wet])).
...
fof(geo_7, plain, $false, inference(geometric_resolution, [status(thm)], [geo_4, geo_2, geo_6])).
"""

from geo.logic.geometric import EQUALITY, WITNESS, Argument, Literal
from geo.logic.problem import Problem
from geo.logic.proof import Choice, Congruence, Given, Lemma, Proof, Step
from geo.logic.theory import Role, Theory
from geo.report.terminal import printable
from geo.report.tstp_language import TRUE, Language
from geo.report.tstp_leaves import Derivation, inference, introduced


def tstp_proof(problem: Problem, theory: Theory, proof: Proof) -> str:
    """From the SZS start line to the end line and its newline, for a proof that the kernel accepts."""
    writer = _Writer(problem, theory, proof)
    for step in proof.steps:
        writer.write(step)
    language, derivation = writer.language, writer.derivation
    declarations = enumerate(language.declarations() if language.typed else (), 1)
    lines = [
        f"% SZS output start Refutation for {printable(problem.name)}",
        *(f"tff({derivation.prefix}type_{number}, type, {text})." for number, text in declarations),
        *derivation.lines,
        f"% SZS output end Refutation for {printable(problem.name)}",
    ]
    return "\n".join(lines) + "\n"


class _Writer:
    def __init__(self, problem: Problem, theory: Theory, proof: Proof) -> None:
        self.theory = theory
        self.elements = set(theory.elements)
        self.language = Language(problem, theory, proof)
        self.derivation = Derivation(problem, theory, self.language)
        self.names: list[str] = []  # of the steps; empty for one that needs no line
        self.choices: dict[Argument | None, str] = {}
        # For those steps that have any: the sides of their equalities, and the axioms on their values.
        self.equalities: dict[int, list[tuple[Argument, ...]]] = {}
        self.values: dict[int, list[str]] = {}

    def write(self, step: Step) -> None:
        if isinstance(step, Choice):
            self.choices[step.name] = self._choice(step)
            self.names.append("")
            return
        text = self.language.disjunction(step.literals)
        self._remember(step.literals)
        self.names.append("" if text == TRUE else self._step(step, text))

    def _remember(self, literals: tuple[Literal, ...]) -> None:
        number = len(self.names)
        if equalities := [
            one.arguments for one in literals if one.predicate == EQUALITY and one.value == "t"
        ]:
            self.equalities[number] = equalities
        if self.language.three_valued:
            keys = dict.fromkeys(map(self.language.key, literals))
            self.values[number] = [
                self.derivation.values(key) for key in keys if key and key in self.language.three_valued
            ]

    def _step(self, step: Given | Congruence | Lemma, text: str) -> str:
        if isinstance(step, Lemma):
            return self.derivation.add("plain", text, inference("geometric_resolution", self._parents(step)))
        if isinstance(step, Congruence):
            return self.derivation.add("plain", text, introduced("tautology", "congruence"))
        role = self.theory.origins[step.formula].role
        if role is Role.FACT:
            parents = [self.derivation.fact(step.literals[0])]
            if step.literals[0].predicate not in self.language.merged:
                return parents[0]
            parents += self.values.get(len(self.names), [])
        elif not (parents := self.derivation.parents(step)) or role in (Role.TOTALITY, Role.FUNCTIONALITY):
            return self.derivation.add("plain", text, introduced("tautology", role.name.lower()))
        return self.derivation.add("plain", text, inference("translate", parents))

    def _choice(self, choice: Choice) -> str:
        word = self.language.word(self.language.choose(choice.name, choice.literal))
        arguments = tuple(choice.name if one == WITNESS else one for one in choice.literal.arguments)
        some = self.language.literal(choice.literal, {})
        this = self.language.literal(choice.literal._replace(arguments=arguments), {})
        source = introduced("axiom_of_choice", f"new_symbols(skolem, [{word}])")
        return self.derivation.add("plain", f"(({some}) => ({this}))", source)

    def _parents(self, lemma: Lemma) -> list[str]:
        parents = []
        for parent, substitution, witnesses in lemma.inferences:
            parents.append(self.names[parent])
            if witnesses:
                parents += [self.choices[witness] for witness in witnesses if witness in self.choices]
            if parent in self.values:
                parents += self.values[parent]
            if parent in self.equalities:
                parents += self._differences(self.equalities[parent], substitution)
        return [parent for parent in dict.fromkeys(parents) if parent]

    def _differences(
        self, equalities: list[tuple[Argument, ...]], substitution: tuple[Argument, ...]
    ) -> list[str]:
        names = []
        for sides in equalities:
            left, right = [
                substitution[one] if isinstance(one, int) and one != WITNESS else one for one in sides
            ]
            differ = left != right and left in self.elements and right in self.elements
            if differ and self.language.literal(Literal(EQUALITY, "f", (left, right)), {}) != TRUE:
                names.append(self.derivation.difference(str(left), str(right)))
        return names
