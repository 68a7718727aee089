"""Expressions: parsed with `ast`, checked, and compiled to closures. Nothing is ever `eval`ed."""

import ast
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from rules import access, types
from rules.documents import WORDS, Node
from rules.errors import InvalidFactsError, suggestion
from rules.facts import NUMERAL, read_facts
from rules.functions import FUNCTIONS, resolve
from rules.logic import Row, connective, first_match
from rules.run import Branch, Code, Expression, Frame, attempt, each
from rules.types import ANYTHING, BOOLEAN, INTEGER, NUMBER, TEXT, ExpressionError, Type
from rules.values import Unknown, settled, spelled

MAX_LENGTH, MAX_DEPTH = 4000, 30
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Mod: "%"}
PREFIXES = {ast.USub: "-", ast.Not: "not"}
ORDERINGS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
EQUALITIES = {ast.Eq: operator.eq, ast.NotEq: operator.ne}
WRITTEN_AS_TEXT = {"date", "clock", "delivery_year", "timezone"}


class Scope(Protocol):
    """What the names in an expression refer to."""

    def name(self, name: str) -> Expression: ...
    def reading(self, reading_id: str) -> Expression: ...
    def inputs_of(self, rule: str) -> Type | None: ...
    def call(self, rule: str, record: Code | None, named: dict[str, Code]) -> Expression: ...
    def branch(self, node: Node, label: str) -> Branch: ...


def source_of(node: Node) -> str:
    """The expression that a part of the YAML spells, on one line."""
    text = " ".join((node.source or node.text).split())
    return f'"{text}"' if node.style == '"' else text


def compile_expression(node: Node, scope: Scope, wanted: Type = ANYTHING) -> Expression:
    try:
        parser = Parser(node, scope)
        found = parser.template(node.text) if node.style == '"' else parser.parse(source_of(node))
        return expect(found, wanted)
    except ExpressionError as error:
        raise node.error(str(error)) from None


def compile_template(node: Node, scope: Scope) -> Expression:
    return compile_expression(replace(node, value=node.text, style='"'), scope)


def expect(found: Expression, wanted: Type) -> Expression:
    if not types.fits(found.type, wanted):
        raise ExpressionError(f"expected {wanted}, found {found.type}")
    return found


def constant(value: Any, kind: Type) -> Expression:
    return Expression(lambda _: value, kind)


@dataclass(frozen=True)
class Parser:
    origin: Node
    scope: Scope
    source: bytes = b""
    variables: dict[str, Expression] = field(default_factory=dict)
    depth: int = 0

    def parse(self, text: str) -> Expression:
        if len(text) > MAX_LENGTH:
            raise ExpressionError(f"longer than {MAX_LENGTH} characters; split it into steps")
        if "#" in text or "\\" in text:
            raise ExpressionError("an expression cannot hold # or a backslash")
        try:
            tree = ast.parse(text, mode="eval")
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise ExpressionError(f"cannot read the expression `{text:.80}`") from None
        return replace(self, source=text.encode()).compile(tree.body)

    def compile(self, node: ast.expr, wanted: Type = ANYTHING) -> Expression:
        if self.depth > MAX_DEPTH:
            raise ExpressionError("nested too deeply; split it into steps")
        form = FORMS.get(type(node))
        if form is None:
            raise self.unsupported(node)
        deeper = Parser(self.origin, self.scope, self.source, self.variables, self.depth + 1)
        return expect(form(deeper, node), wanted)

    def text(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset].decode()

    def unsupported(self, node: ast.expr) -> ExpressionError:
        hint = '; write "{x}" without the f' if isinstance(node, ast.JoinedStr) else ""
        return ExpressionError(f"`{self.text(node):.80}` is not part of the rule language{hint}")

    def beside(self, node: ast.expr, other: Type) -> Expression:
        """Compile a value that is to meet one of another type, reading quoted text as that type."""
        if isinstance(node, ast.List) and other.kind == "list":
            return self.listing(node, other.item)
        if _is_plain_text(node) and (other.choices or other.kind in WRITTEN_AS_TEXT):
            try:
                return constant(read_facts(ast.literal_eval(node), other, "this"), other)
            except InvalidFactsError as error:
                raise ExpressionError(str(error)) from None
        return self.compile(node)

    def template(self, text: str) -> Expression:
        pieces = PLACEHOLDER.split(" ".join(text.split("\n")))
        if any("{" in piece or "}" in piece for piece in pieces[::2]):
            raise ExpressionError("a brace in this text has no partner")
        if len(pieces) == 1:
            return constant(pieces[0], TEXT)
        pattern = "{}".join(pieces[::2])
        codes = [self.parse(piece.strip()).code for piece in pieces[1::2]]

        def code(frame: Frame) -> str:
            result = pattern.format(*map(spelled, each(codes, frame)))
            frame.run.spend(len(result) // 100)
            return result

        return Expression(code, TEXT)

    def literal(self, node: ast.Constant) -> Expression:
        if isinstance(node.value, str):
            return self.template(node.value)
        text = self.text(node)
        if not NUMERAL.fullmatch(text):
            raise ExpressionError(f"`{text:.40}` is not a number, text, true, false or null")
        kind = INTEGER if text.isdigit() else NUMBER
        try:
            return constant(read_facts(text, kind, "this"), kind)
        except InvalidFactsError as error:
            raise ExpressionError(str(error)) from None

    def name(self, node: ast.Name) -> Expression:
        if node.id in WORDS:
            return constant(WORDS[node.id], ANYTHING if node.id == "null" else BOOLEAN)
        return self.variables.get(node.id) or self.scope.name(node.id)

    def listing(self, node: ast.List, beside: Type = ANYTHING) -> Expression:
        items = [self.beside(item, beside) for item in node.elts]
        codes = [item.code for item in items]
        kind = types.list_of(types.common(*(item.type for item in items)))
        if all(map(_is_plain_text, node.elts)):
            return constant([code(None) for code in codes], kind)  # type: ignore[arg-type]
        return Expression(lambda frame: [attempt(code, frame) for code in codes], kind)

    def record(self, node: ast.Dict) -> Expression:
        fields = {}
        for key, value in zip(node.keys, node.values, strict=True):
            if not isinstance(key, ast.Name) or key.id in fields:
                raise ExpressionError("write a record as {name: value}, with each name once")
            fields[key.id] = self.compile(value)
        return Expression(
            lambda frame: {name: attempt(item.code, frame) for name, item in fields.items()},
            types.record_of({name: item.type for name, item in fields.items()}),
        )

    def attribute(self, node: ast.Attribute) -> Expression:
        return access.attribute(self.compile(node.value), node.attr)

    def subscript(self, node: ast.Subscript) -> Expression:
        whole, part = self.compile(node.value), node.slice
        if not isinstance(part, ast.Slice):
            return access.item(whole, self.compile(part))
        if part.step:
            raise self.unsupported(node)
        ends = [
            self.compile(end, INTEGER) if end else constant(None, INTEGER)
            for end in (part.lower, part.upper)
        ]
        expect(whole, types.list_of(ANYTHING))
        return applied(lambda items, start, stop: items[start:stop], [whole, *ends], whole.type)

    def function(self, name: str, nodes: list[ast.expr]) -> Expression:
        arguments = [self.compile(node) for node in nodes]
        apply, result = resolve(name, [argument.type for argument in arguments])
        if self.variables and name != "len":
            metered = [access.metered(argument) for argument in arguments]
            return access.metered(applied(apply, metered, result))
        return applied(apply, arguments, result)

    def binary(self, node: ast.BinOp) -> Expression:
        if type(node.op) not in OPERATORS:
            raise self.unsupported(node)
        return self.function(OPERATORS[type(node.op)], [node.left, node.right])

    def unary(self, node: ast.UnaryOp) -> Expression:
        if type(node.op) not in PREFIXES:
            raise self.unsupported(node)
        return self.function(PREFIXES[type(node.op)], [node.operand])

    def boolean(self, node: ast.BoolOp) -> Expression:
        terms = [self.compile(term, BOOLEAN).code for term in node.values]
        return Expression(connective(isinstance(node.op, ast.Or), terms), BOOLEAN)

    def conditional(self, node: ast.IfExp) -> Expression:
        when, test = self.compile(node.test, BOOLEAN).code, self.text(node.test)
        yes, no = self.compile(node.body), self.compile(node.orelse)
        rows = [
            Row(when, yes.code, self.scope.branch(self.origin, f"if {test}")),
            Row(None, no.code, self.scope.branch(self.origin, f"else of if {test}")),
        ]
        return Expression(first_match(rows, no.code), types.common(yes.type, no.type))

    def comparison(self, node: ast.Compare) -> Expression:
        pairs = zip([node.left, *node.comparators], node.ops, node.comparators, strict=False)
        codes = [self.compare(*pair).code for pair in pairs]
        return Expression(codes[0] if len(codes) == 1 else connective(False, codes), BOOLEAN)

    def compare(self, left: ast.expr, op: ast.cmpop, right: ast.expr) -> Expression:
        if isinstance(op, ast.In | ast.NotIn):
            return self.membership(left, right, isinstance(op, ast.In))
        if _is_plain_text(left):
            other = self.compile(right)
            one = self.beside(left, other.type)
        else:
            one = self.compile(left)
            other = self.beside(right, one.type)
        if type(op) in ORDERINGS:
            types.ordered(one.type, other.type)
            return applied(ORDERINGS[type(op)], [one, other], BOOLEAN)
        if type(op) not in EQUALITIES:
            raise ExpressionError("write == or != in place of `is`")
        equal = EQUALITIES[type(op)]
        whole = types.common(one.type, other.type).kind in ("list", "record")
        if whole and ANYTHING not in (one.type, other.type):
            return applied(lambda a, b: equal(*settled([a, b])), [one, other], BOOLEAN)
        return applied(equal, [one, other], BOOLEAN)

    def membership(self, left: ast.expr, right: ast.expr, wanted: bool) -> Expression:
        if _is_plain_text(left):
            whole = self.compile(right)
            part = self.beside(left, whole.type.item)
        else:
            part = self.compile(left)
            whole = self.beside(right, types.list_of(part.type))
        holds = access.holds(whole.type, part.type)
        whole = access.metered(whole) if self.variables else whole
        return applied(holds if wanted else lambda a, b: not holds(a, b), [part, whole], BOOLEAN)

    def comprehension(self, node: ast.ListComp | ast.GeneratorExp) -> Expression:
        inner, loops = self, []
        for clause in node.generators:
            if not isinstance(clause.target, ast.Name) or clause.is_async:
                raise ExpressionError("a loop takes one name, as in `for unit in units`")
            items = inner.compile(clause.iter, types.list_of(ANYTHING))
            slot = object()
            variable = Expression(access.variable(slot), items.type.item)
            inner = replace(inner, variables=inner.variables | {clause.target.id: variable})
            tests = [inner.compile(test, BOOLEAN).code for test in clause.ifs]
            keep = connective(False, tests) if tests else None
            loops.append(access.Loop(slot, items.code, keep))
        item = inner.compile(node.elt)
        return Expression(access.comprehension(loops, item.code), types.list_of(item.type))

    def call(self, node: ast.Call) -> Expression:
        if not isinstance(node.func, ast.Name):
            raise self.unsupported(node)
        name, arguments = node.func.id, node.args
        if name not in (*FUNCTIONS, "given", "other_reading"):
            return self.rule_call(name, node)
        if node.keywords:
            raise ExpressionError(f"{name} takes no named arguments")
        if name in ("min", "max") and len(arguments) > 1:
            return self.bound(min if name == "min" else max, arguments)
        if name in FUNCTIONS:
            return self.function(name, arguments)
        if name == "given" and len(arguments) == 1:
            code = self.compile(arguments[0]).code
            return Expression(lambda frame: _is_given(attempt(code, frame)), BOOLEAN)
        if name == "other_reading" and len(arguments) == 1 and _is_plain_text(arguments[0]):
            return self.scope.reading(ast.literal_eval(arguments[0]))
        raise ExpressionError('write given(fact) or other_reading("its-id")')

    def bound(self, pick: Callable[..., Any], nodes: list[ast.expr]) -> Expression:
        """The least or greatest of the terms that are not null. The trace says which."""
        terms = [self.compile(node) for node in nodes]
        codes, labels = [term.code for term in terms], [self.text(node) for node in nodes]
        in_loop = bool(self.variables)

        def code(frame: Frame) -> Any:
            values = each(codes, frame)
            best = pick([value for value in values if value is not None], default=None)
            if not in_loop:
                frame.entry["bound_by"] = labels[values.index(best)]
            return best

        return Expression(code, types.ordered(*(term.type for term in terms)))

    def rule_call(self, rule: str, node: ast.Call) -> Expression:
        inputs = self.scope.inputs_of(rule)
        if len(node.args) > 1 or any(keyword.arg is None for keyword in node.keywords):
            raise ExpressionError(f"call a rule as {rule}(record, fact=value); both are optional")
        record = self.compile(node.args[0], types.record_of({})) if node.args else None
        named = {}
        for keyword in node.keywords:
            fact = str(keyword.arg)
            if inputs and fact not in inputs.fields:
                raise ExpressionError(
                    f"{rule} has no input {fact}{suggestion(fact, inputs.fields)}"
                )
            named[fact] = self.beside(keyword.value, inputs.fields[fact] if inputs else ANYTHING)
        passed = (record.type.fields if record else {}) | {k: v.type for k, v in named.items()}
        for fact, wanted in inputs.fields.items() if inputs else ():
            if not types.fits(passed.get(fact, ANYTHING), wanted):
                raise ExpressionError(f"{fact} of {rule} is {wanted}, not {passed[fact]}")
        codes = {fact: value.code for fact, value in named.items()}
        return self.scope.call(rule, record.code if record else None, codes)


FORMS: dict[type[ast.expr], Callable[[Parser, Any], Expression]] = {
    ast.Constant: Parser.literal,
    ast.Name: Parser.name,
    ast.List: Parser.listing,
    ast.Dict: Parser.record,
    ast.Attribute: Parser.attribute,
    ast.Subscript: Parser.subscript,
    ast.BinOp: Parser.binary,
    ast.UnaryOp: Parser.unary,
    ast.BoolOp: Parser.boolean,
    ast.IfExp: Parser.conditional,
    ast.Compare: Parser.comparison,
    ast.ListComp: Parser.comprehension,
    ast.GeneratorExp: Parser.comprehension,
    ast.Call: Parser.call,
}


def applied(apply: Callable[..., Any], arguments: list[Expression], result: Type) -> Expression:
    codes = [argument.code for argument in arguments]
    first, last = codes[0], codes[-1]

    def to_two(frame: Frame) -> Any:
        try:
            value = first(frame)
        except Unknown as unknown:
            other = attempt(last, frame)
            raise Unknown.of([unknown, other]) if isinstance(other, Unknown) else unknown from None
        return apply(value, last(frame))

    if len(codes) == 1:
        return Expression(lambda frame: apply(first(frame)), result)
    return Expression(to_two if len(codes) == 2 else lambda f: apply(*each(codes, f)), result)


def _is_plain_text(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str) and "{" not in node.value


def _is_given(value: Any) -> bool:
    return value is not None and not isinstance(value, Unknown)
