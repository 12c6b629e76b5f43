"""Derivations of built-in models, made once for all the tests that read them."""

from functools import cache

from symlife.derive import derive, models


@cache
def built_in(name):
    return derive(models.statement(name), seconds=60)
