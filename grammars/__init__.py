"""The Lark grammars, installed as `geo.grammars`."""
