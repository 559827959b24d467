"""What a .geo file means."""

import pytest

from geo.logic.formulas import (
    FALSE,
    TRUE,
    And,
    Application,
    Atom,
    Equal,
    Exists,
    Forall,
    Iff,
    Implies,
    Not,
    Or,
    Variable,
)
from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS, GeometricFormula, Literal
from geo.logic.problem import Fact
from geo.syntax.reader import parse

p, q, r = Atom("p"), Atom("q"), Atom("r")
X, Y = Variable("X"), Variable("Y")


def formula(text):
    return parse(f"axiom: {text}.").statements[0].formula


def test_facts_name_the_elements():
    problem = parse("P_t(x0, x0). P_e(x0, 1) @ {2, 10}. #_t 'X'. rain_f @ {}. P_t(x0, x0). | q_t(other).")
    assert problem.facts == (
        Fact(Literal("P", "t", ("x0", "x0"))),
        Fact(Literal("P", "e", ("x0", "1")), frozenset({2, 10})),
        Fact(Literal(DOMAIN, "t", ("X",))),
        Fact(Literal("rain", "f", ())),
    )
    assert problem.distinct == ("x0", "1", "X")
    assert list(problem.signature.functions) == [("x0", 0), ("1", 0), ("X", 0), ("other", 0)]
    assert problem.signature.predicates == {("P", 2): ("$i", "$i"), ("rain", 0): (), ("q", 1): ("$i",)}


def test_a_geometric_formula_stays_as_written_and_is_range_restricted():
    left = (Literal("P", "t", (0, "a")), Literal(DOMAIN, "f", (1,)))
    right = (Literal(EQUALITY, "t", (0, 1)), Literal("Q", "f", (WITNESS, 1, WITNESS)))
    expected = GeometricFormula("Phi", left, right, ("X", "Y"))
    assert parse("Phi: P_t(X, a) | X = Y, exists Z Q_f(Z, Y, Z).").formulas == (expected,)
    assert parse("Phi: P_t(X, a), #_f Y ∨ X ≈ Y, ∃Z: Q_f(Z, Y, Z).").formulas == (expected,)
    assert parse("Phi: P_t(X, a) | X = Y, #_f(Y), exists X Q_f(X, Y, X).").formulas == (expected,)


def test_both_sides_may_be_empty():
    assert parse("| .").formulas == (GeometricFormula("formula_1", (), (), ()),)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("~p & q | r -> p <-> q", Iff(Implies(Or((And((Not(p), q)), r)), p), q)),
        ("¬p ∧ q ∨ r → p ↔ q", Iff(Implies(Or((And((Not(p), q)), r)), p), q)),
        ("p -> q -> r", Implies(p, Implies(q, r))),
        ("p <-> q <-> r", Iff(p, Iff(q, r))),
        ("(p & q) & (r & (p & q))", And((p, q, r, p, q))),
        ("true & false", And((TRUE, FALSE))),
        ("p & forall X: q | r <-> p", And((p, Forall((X,), Iff(Or((q, r)), p))))),
        ("~exists X, Y: X != Y -> p", Not(Exists((X, Y), Implies(Not(Equal(X, Y)), p)))),
        ("(∀X: p) & ∃X Y X: Y ≠ X", And((Forall((X,), p), Exists((Y, X), Not(Equal(Y, X)))))),
        ("~a = f_t(b)", Not(Equal(Application("a"), Application("f_t", (Application("b"),))))),
        (
            "p_e | p_t_f | 'p_t' | 'p'_f",
            Or((Atom("p", (), "e"), Atom("p_t", (), "f"), Atom("p_t"), Atom("p", (), "f"))),
        ),
        ("Rain('X', true, axiom)", Atom("Rain", tuple(map(Application, ("X", "true", "axiom"))))),
        (r"'it\'s \\ \u{e9}'", Atom("it's \\ é")),
    ],
)
def test_first_order_formulas(text, expected):
    assert formula(text) == expected


def test_letters_of_any_script():
    constants = tuple(map(Application, ("σ", "猫", "किताब", "café")))
    expected = Forall((Variable("Ж"),), Atom("любит", (Variable("Ж"), *constants)))
    assert formula("forall Ж: любит(Ж, σ, 猫, किताब, cafe\u0301)") == expected


def test_a_quoted_name_is_never_a_built_in():
    problem = parse("'='_t(a, b). '#'_f(X) | '='_t(X, X). axiom: '='(a, a).")
    (geometric,) = problem.formulas
    used = {literal.predicate for literal in (problem.facts[0].literal, *geometric.left, *geometric.right)}
    assert len(used) == 2 and used.isdisjoint({EQUALITY, DOMAIN})
    assert problem.statements[0].formula.predicate in used


def test_names_are_made_unique_and_the_users_own_are_kept():
    problem = parse("a: | . a: | . | . formula_1: | . axiom a: p. axiom a_2: p. axiom: p. conjecture: p.")
    assert [each.name for each in problem.formulas] == ["a", "a_3", "formula_2", "formula_1"]
    assert [each.name for each in problem.statements] == ["a_4", "a_2", "axiom_1", "conjecture_1"]
    assert [each.is_conjecture for each in problem.statements] == [False, False, False, True]
