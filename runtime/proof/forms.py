"""Functions of one variable, as sums of multiples of shared atoms. A value that is free of it stays a scalar.

Ball arithmetic is blind to a quantity that occurs twice, so like terms are merged and dominant ones taken out of logs
as an expression is built. Each such rewriting is an identity wherever the original has a real value.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

from flint import acb, arb, fmpq

from symlife.runtime.proof.balls import FUNCTIONS, ONE, ZERO, Complex, Scalar, real_part

Value = Any  # a Scalar or a Form

_LONGEST_RATIONAL = 2**14  # bits; beyond them a power is rounded to a ball
_serials = count()


class Atom:
    """One of the `FUNCTIONS` at some values. It is made after the atoms in those, and so has a later `serial`."""

    __slots__ = ("__weakref__", "arguments", "name", "serial")

    def __init__(self, name: str, arguments: tuple[Value, ...]) -> None:
        self.name, self.arguments, self.serial = name, arguments, next(_serials)


class Form:
    """constant + the sum of coefficient * atom."""

    __slots__ = ("constant", "terms")

    def __init__(self, constant: Scalar, terms: dict[Atom, Scalar]) -> None:
        self.constant, self.terms = constant, terms

    def __add__(self, other: Value) -> Value:
        return total((self, other))

    def __neg__(self) -> Value:
        return self * -1

    def __sub__(self, other: Value) -> Value:
        return self + -other

    def __rsub__(self, other: Value) -> Value:
        return -self + other

    def __mul__(self, other: Value) -> Value:
        if isinstance(other, Form):
            return _product(self, other)
        if _is(other, 0):
            return ZERO
        return Form(self.constant * other, {atom: weight * other for atom, weight in self.terms.items()})

    __radd__, __rmul__ = __add__, __mul__


_VARIABLE = Atom("variable", ())
VARIABLE = Form(ZERO, {_VARIABLE: ONE})
_atoms: WeakValueDictionary[Any, Atom] = WeakValueDictionary()


def _is(value: Value, number: int) -> bool:
    return not isinstance(value, Form) and bool(value == number)


def _key(value: Value) -> Any:
    """Two balls that look alike may stand for different numbers, so a ball is the same only as itself."""
    if isinstance(value, Form):
        return _key(value.constant), *((atom.serial, _key(weight)) for atom, weight in value.terms.items())
    return (int(value.p), int(value.q)) if isinstance(value, fmpq) else id(value)


def _atom(name: str, *arguments: Value) -> Form:
    key = (name, *map(_key, arguments))
    if (atom := _atoms.get(key)) is None:
        atom = _atoms[key] = Atom(name, arguments)
    return Form(ZERO, {atom: ONE})


def total(values: Iterable[Value]) -> Value:
    constant, terms = ZERO, dict[Atom, Scalar]()
    for value in values:
        constant = constant + (value.constant if isinstance(value, Form) else value)
        for atom, weight in value.terms.items() if isinstance(value, Form) else ():
            terms[atom] = terms[atom] + weight if atom in terms else weight
    terms = {atom: weight for atom, weight in terms.items() if not weight == 0}  # noqa: SIM201  (a ball is neither)
    return Form(ZERO if constant == 0 else constant, terms) if terms else constant


def monomial(k: Scalar) -> Value:
    """exp(k * variable), for a rational k."""
    return ONE if k == 0 else _atom("monomial", VARIABLE, k)


def _powers(form: Form) -> dict[Scalar, Scalar] | None:
    """The coefficient of each monomial, if there is nothing else in the form."""
    if any(atom.name != "monomial" for atom in form.terms):
        return None
    found = {atom.arguments[1]: weight for atom, weight in form.terms.items()}
    return found if form.constant == 0 else found | {ZERO: form.constant}


def _shifted(powers: dict[Scalar, Scalar], k: Scalar, factor: Scalar = ONE) -> Value:
    return total(monomial(own + k) * (weight * factor) for own, weight in powers.items())


def _single(form: Form) -> tuple[Scalar, Form]:
    """A lone term's coefficient, and the rest."""
    if len(form.terms) > 1 or not _is(form.constant, 0):
        return ONE, form
    ((atom, weight),) = form.terms.items()
    return weight, Form(ZERO, {atom: ONE})


def _product(first: Form, second: Form) -> Value:
    if (own := _powers(first)) and (other := _powers(second)) and min(len(own), len(other)) == 1:
        (((k, factor),), longer) = (own.items(), other) if len(own) == 1 else (other.items(), own)
        return _shifted(longer, k, factor)
    (a, first), (b, second) = _single(first), _single(second)
    return _atom("product", first, second) * (a * b)


def power(base: Value, exponent: Value) -> Value:
    if not (isinstance(exponent, fmpq) and exponent.q == 1):
        if _is(base, 0) and not isinstance(exponent, Form):
            return ZERO if exponent > 0 else arb.nan()
        return apply("exp", exponent * apply("log", base))
    if exponent in (0, 1):
        return base if exponent == 1 else ONE
    if isinstance(base, fmpq) and base.height_bits() * abs(exponent) < _LONGEST_RATIONAL and (base or exponent > 0):
        return base ** int(exponent.p)
    if not isinstance(base, Form):
        return arb(base) ** int(exponent.p)
    if (powers := _powers(base)) and (len(powers) == 1 or max(powers) > 0):
        return power(_shifted(powers, -max(powers)), exponent) * monomial(max(powers) * exponent)
    weight, rest = _single(base)
    return _atom("power", rest, exponent) * power(weight, exponent)


def divide(top: Value, bottom: Value) -> Value:
    return top * power(bottom, -ONE)


def _exp(form: Form) -> Value:
    if set(form.terms) == {_VARIABLE} and isinstance(k := form.terms[_VARIABLE], fmpq):
        return monomial(k) * apply("exp", form.constant)
    return _atom("exp", Form(ZERO, form.terms)) * apply("exp", form.constant)


def _log(form: Form) -> Value:
    if (powers := _powers(form)) and max(powers) != 0:
        return VARIABLE * max(powers) + apply("log", _shifted(powers, -max(powers)))
    exponents = [atom.arguments[0] for atom in form.terms if atom.name == "exp"]
    inner = {atom for exponent in exponents for atom in exponent.terms}
    if len(exponents) == len(form.terms) and _is(form.constant, 0) and (len(inner) == 1 or len(exponents) == 1):
        # As for a sum of t^shape: the largest exponential comes out, and the rest no longer turns with it.
        pivot = max(exponents, key=lambda exponent: float(arb(next(iter(exponent.terms.values()))).mid()))
        rest = (ONE if own is pivot else apply("exp", own - pivot) for own in exponents)
        return pivot + apply(
            "log", total(part * weight for part, weight in zip(rest, form.terms.values(), strict=True))
        )
    return _atom("log", form)


def _log1p(form: Form) -> Value:
    return _log(form + ONE) if (powers := _powers(form)) and max(powers) >= 0 else _atom("log1p", form)


_REWRITTEN: dict[str, Callable[[Form], Value]] = {"exp": _exp, "log": _log, "log1p": _log1p}
_EXACT = {("exp", 0): ONE, ("expm1", 0): ZERO, ("log", 1): ZERO, ("log1p", 0): ZERO}


def apply(name: str, *arguments: Value) -> Value:
    """One of the `FUNCTIONS`."""
    first = arguments[0]
    if name in ("product", "power", "monomial"):
        second = arguments[1]
        return (
            first * second
            if name == "product"
            else power(first, second)
            if name == "power"
            else apply("exp", first * second)
        )
    if name == "choice" and not isinstance(first, Form) and (first > 0 or first <= 0):
        return arguments[1] if first > 0 else arguments[2]
    if any(isinstance(argument, Form) for argument in arguments):
        return _REWRITTEN[name](first) if name in _REWRITTEN else _atom(name, *arguments)
    if first in (0, 1) and (name, int(first == 1)) in _EXACT:
        return _EXACT[name, int(first == 1)]
    if name == "exp":
        return arb(first).exp()  # which knows that of minus infinity
    return real_part(FUNCTIONS[name](*map(acb, arguments)))


def atoms(values: Iterable[Value]) -> list[Atom]:
    """All the atoms in these values, each after those that it needs."""
    found: set[Atom] = set()
    waiting = list(values)
    while waiting:
        if isinstance(value := waiting.pop(), Form):
            new = value.terms.keys() - found
            found |= new
            waiting += [argument for atom in new for argument in atom.arguments]
    return sorted(found, key=lambda atom: atom.serial)


def switch(atom: Atom) -> Scalar | None:
    """The rational value of the variable at which a choice changes its branch, if its margin is linear."""
    margin = atom.arguments[0] if atom.name == "choice" else None
    if not isinstance(margin, Form) or set(margin.terms) != {_VARIABLE}:
        return None
    root = divide(-margin.constant, margin.terms[_VARIABLE])
    return root if isinstance(root, fmpq) else None


def substituted(values: Sequence[Value], replacement: Value, inside: Scalar) -> list[Value]:
    """The values with the variable replaced, on the stretch between two switches that holds the point `inside`."""
    new = {_VARIABLE: replacement}

    def rebuilt(value: Value) -> Value:
        if not isinstance(value, Form):
            return value
        return total([value.constant, *(new[atom] * weight for atom, weight in value.terms.items())])

    for atom in atoms(values):
        if switch(atom) is not None:
            margin, *branches = atom.arguments
            new[atom] = apply("choice", margin.constant + margin.terms[_VARIABLE] * inside, *map(rebuilt, branches))
        elif atom is not _VARIABLE:
            new[atom] = apply(atom.name, *map(rebuilt, atom.arguments))
    return [rebuilt(value) for value in values]


class Program:
    """Evaluates some values at complex balls. `cost` counts its operations."""

    def __init__(self, values: Sequence[Value]) -> None:
        needed = [atom for atom in atoms(values) if atom is not _VARIABLE]
        places = {atom: place for place, atom in enumerate([_VARIABLE, *needed])}
        self.cost = 1 + len(needed)

        def reader(value: Value) -> Callable[[list[Complex]], Complex]:
            if not isinstance(value, Form):
                constant = acb(value)
                return lambda _: constant
            start, terms = acb(value.constant), [(places[atom], acb(weight)) for atom, weight in value.terms.items()]
            if start == 0 and len(terms) == 1:
                ((place, weight),) = terms
                return (lambda known: known[place]) if weight == 1 else lambda known: weight * known[place]

            def total(known: list[Complex]) -> Complex:
                found = start
                for place, weight in terms:
                    found = found + weight * known[place]
                return found

            return total

        self._steps = [(atom.name, FUNCTIONS[atom.name], [reader(a) for a in atom.arguments]) for atom in needed]
        self._results = [reader(value) for value in values]

    def __call__(self, z: Complex, analytic: bool = False) -> list[Complex]:
        """With `analytic`, NaN unless each is analytic on the whole ball."""
        known = [z]
        for name, function, readers in self._steps:
            if len(readers) == 1:  # most steps, and an integral takes thousands of calls
                known.append(function(readers[0](known)))
                continue
            arguments = [read(known) for read in readers]
            if analytic and name == "choice" and arguments[0].real.contains(0):
                arguments[0] = acb("nan")
            known.append(function(*arguments))
        return [read(known) for read in self._results]
