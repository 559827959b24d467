"""From what a search found to evidence about the problem itself. Every answer goes this way."""

from geo.base.budget import Budget
from geo.check.model.verdict import check_model
from geo.check.proof.kernel import check_proof
from geo.derive.geometric import derive
from geo.derive.saturation import derive_saturation
from geo.logic.model import Model, Structure
from geo.logic.problem import Problem
from geo.logic.proof import Proof
from geo.logic.refutation import Refutation
from geo.prover.schedule.contestants import Found
from geo.translate.models import model_of, with_names


def checked(problem: Problem, found: Found, budget: Budget) -> Model | Refutation:
    """Raises RejectedError if it is no model or no proof of the problem, whichever axioms the search had."""
    theory, account = found.material.translation
    if isinstance(found.answer, (Structure, Model)):
        if isinstance(found.answer, Model):
            model = with_names(problem, found.answer)
        else:
            model = model_of(problem, theory, found.answer, budget)
        check_model(problem, model, budget)
        return model
    refutation: Refutation
    if isinstance(found.answer, Proof):
        refutation = derive(problem, account, found.answer, budget)
    else:
        refutation = derive_saturation(problem, theory, account, found.answer, budget)
    check_proof(problem, refutation.derivation, budget)
    return refutation
