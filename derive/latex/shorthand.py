"""Name each sum that a document repeats, and what recurs inside long sums, where it first appears."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import sympy

from symlife.derive.algebra.symbols import Expr, by_name
from symlife.derive.latex.formulas import NAME_OF_A_SUM, IndexedSum, Partial, subscripted
from symlife.derive.latex.paper import Paper
from symlife.derive.latex.parts import Block, Equation, Heading, Text, listed

_LONG_SUM = 14  # operations, from which a sum is searched for parts to name
_LEAST_SAVING = 16  # operations that a name must save
_MOST_PARTS = 5  # a reader keeps no more in mind
_MOST_ARGUMENTS = 2  # parameters that are shown after the name of a sum


def in_latex(blocks: Iterable[Block], paper: Paper) -> Iterator[Block]:
    """The blocks with all their formulas written, and with each name defined after its first use."""
    blocks = list(blocks)
    names = _Names(paper, [part for block in blocks for part in _formulas(block)])
    for _, run in groupby(enumerate(blocks), lambda item: isinstance(item[1], Equation) or -item[0] - 1):
        own = list(run)
        yield from (names.written(block) for _, block in own)
        place, last = own[-1]
        following = next(iter(blocks[place + 1 :]), None)
        goes_on = isinstance(following, Text) and str(following.parts[0])[:1].islower()
        yield from names.definitions(isinstance(last, Text), "," if goes_on else ".")


def _formulas(block: Block) -> list[Expr]:
    parts = () if isinstance(block, Heading) else block.parts
    return [sympy.sympify(part) for part in parts if not isinstance(part, str)]


class _Names:
    def __init__(self, paper: Paper, formulas: Sequence[Expr]) -> None:
        self.paper, self.write, sums = paper, paper.write, paper.sums
        uses = Counter(node for each in formulas for node in sympy.preorder_traversal(each) if node in sums.terms)
        self.sums = {symbol: sums.written_out(sums.terms[symbol]) for symbol in uses}
        self.sums = {symbol: _without_a_sign(each) for symbol, each in self.sums.items()}
        self.repeated = [symbol for symbol, count in uses.items() if count > 1]
        self.parts: dict[Expr, Expr] = {}  # for each name, the part of a term that it stands for
        self.names: dict[Expr, Expr] = {}
        self.waiting: list[Expr] = []
        self.defined: set[Expr] = set()
        self._name_parts()

    def _name_parts(self) -> None:
        """Greedily, each time the part that saves most. The same part at another index has the same letter."""
        times = {time for piece in self.paper.design.pieces for time in piece.at.values()}
        for number in range(_MOST_PARTS):
            counts: Counter[Expr] = Counter()
            for each in (*(s for s in self.sums.values() if sympy.count_ops(s) > _LONG_SUM), *self.parts.values()):
                counts.update(node for node in sympy.preorder_traversal(each) if self._may_be_named(node, times))
            savings = {node: (count - 1) * sympy.count_ops(node) for node, count in counts.items()}
            if max(savings.values(), default=0) < _LEAST_SAVING:
                return
            self._name(max(savings, key=lambda node: savings[node]), number, times)

    def _may_be_named(self, node: Expr, times: set[Expr]) -> bool:
        is_whole = node.is_Add or isinstance(node, sympy.exp | sympy.log) or (node.is_Pow and not node.exp.is_number)
        if (
            not is_whole
            or node in self.parts.values()
            or node.has(IndexedSum, Partial)
            or not node.has(*times, *self.parts)
        ):
            return False
        return bool(node.has(*self.paper.parameters, *self.parts) and sympy.count_ops(node) > 1)

    def _name(self, node: Expr, number: int, times: set[Expr]) -> None:
        own = by_name(node.free_symbols & (times | self.parts.keys()))
        index = re.search(r"_\{(.*)\}", min(map(self.write, own), key=len))
        letter = self.write.letter(f"part {number}", *"vwyzAB", *(rf"\{name}" for name in ("xi", "zeta", "omega")))
        name = self.write.symbol(subscripted(letter, index[1].split(",")[-1]) if index else letter, real=True)

        def named(expr: Expr) -> Expr:
            return expr.xreplace({each: name**power for each, power in _powers_of(node, expr).items()})

        self.sums = {symbol: named(each) for symbol, each in self.sums.items()}
        self.parts = {symbol: named(each) for symbol, each in self.parts.items()} | {name: node}

    def written(self, block: Block) -> Block:
        if isinstance(block, Heading):
            return block
        parts = [part if isinstance(part, str) else self._latex(part, isinstance(block, Text)) for part in block.parts]
        if isinstance(block, Text):
            return Text(*parts)
        left = block.left if isinstance(block.left, str) else self.write(block.left)
        return Equation(left, *parts, relation=block.relation, label=block.label)

    def _latex(self, expr: Expr, is_inline: bool = False) -> str:
        expr = sympy.sympify(expr)
        own = [node for node in sympy.preorder_traversal(expr) if node in self.sums]
        for symbol in (
            each
            for each in own
            if each not in self.names and (each in self.repeated or is_inline) and not self.sums[each].is_Atom
        ):
            arguments = self.paper.sums.depends_on(symbol)
            name = subscripted(self.write.letter("sums", "T", "A", "U", "V"), str(len(self.names) + 1))
            name += f"({', '.join(map(self.write, arguments))})" * (0 < len(arguments) <= _MOST_ARGUMENTS)
            self.names[symbol] = self.write.symbol(name, f"{NAME_OF_A_SUM}{len(self.names):04}", real=True)
            self.waiting.append(symbol)
        with sympy.evaluate(not expr.is_Relational):
            expr = expr.xreplace({symbol: self.names.get(symbol, self.sums[symbol]) for symbol in own})
        self.waiting += [name for name in self.parts if expr.has(name) and name not in self.waiting]
        return f"${self.write.flat(expr)}$" if is_inline else self.write(expr)

    def definitions(self, after_text: bool, mark: str) -> Iterator[Block]:
        found = []
        while self.waiting:
            if (symbol := self.waiting.pop(0)) not in self.defined:
                self.defined.add(symbol)
                value = self.sums[symbol] if symbol in self.sums else self.parts[symbol]
                found.append(Equation(self.write(self.names.get(symbol, symbol)), self._latex(value)))
        notes = [note for note in self.write.notes if note not in self.defined]
        self.defined.update(notes)
        if found:
            yield Text("Here" if after_text else "where")
            yield from found
        if notes:
            yield Text(f"{'Here' if after_text and not found else 'and' if found else 'where'} {listed(notes)}", mark)


def _without_a_sign(total: Expr) -> Expr:
    """A sum of one datum is that datum."""
    is_single = isinstance(total, IndexedSum) and total.args[0] == total.args[2] == 1 and total.args[1].is_Atom
    return total.args[1] if is_single else total


def _powers_of(node: Expr, expr: Expr) -> dict[Expr, Expr]:
    """`node`, and its whole powers as SymPy has multiplied them out."""
    base, exponent = node.as_base_exp()
    alike = [each for each in expr.atoms(type(node)) if exponent != 1 and each.as_base_exp()[0] == base]
    ratios = {each: each.as_base_exp()[1] / exponent for each in alike}
    return {node: sympy.S.One} | {each: ratio for each, ratio in ratios.items() if ratio.is_Integer}
