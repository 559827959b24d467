from random import Random

import pytest

from geo.syntax.parsing.parser import parser_for

PIECES = [*"abXY_019 \n\t,()(.)[]'\"$%#=!?:<>~|&-+/*é∀\u200b\0", "_t", "fof", "(.)", "/*", "*/"]


@pytest.mark.parametrize("language", ["geo", "tptp", "prover9"])
def test_the_short_cuts_give_the_tokens_of_the_grammar(language):
    scanner, random = parser_for(language).scanner, Random(0)
    for _ in range(3000):
        text = "".join(random.choices(PIECES, k=random.randrange(12)))
        for lead in range(len(text) + 1):
            token, found = scanner.token_at(text, lead), scanner.expression.match(text, lead)
            assert (token.lead, token.start, token.end, token.spelling) == (lead, *found.span(1), found[1]), (
                text
            )
