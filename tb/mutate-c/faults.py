"""Finds every small fault that the functions of a C file could have."""

import ctypes
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator

from clang import cindex
from clang.cindex import Cursor, CursorKind, SourceLocation, StorageClass, TypeKind

OPERATORS = {
    "comparison": {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="},
    "logic": {"&&": "||", "||": "&&"},
    "arithmetic": {"+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "+=": "-=", "-=": "+="},
    "bits": {"<<": ">>", ">>": "<<", "&": "|", "|": "&", "^": "|", "|=": "&=", "&=": "|="},
}
OPPOSITES = {"true": "false", "false": "true"}
JUMPS = (CursorKind.BREAK_STMT, CursorKind.CONTINUE_STMT)
LOOPS = (CursorKind.FOR_STMT, CursorKind.WHILE_STMT)
LABELS = (CursorKind.CASE_STMT, CursorKind.DEFAULT_STMT)


@dataclass(frozen=True, order=True)
class Fault:
    """In the expression or statement from `start` to `end`, `old` at `at` becomes `new`."""

    path: str
    start: int
    end: int
    kind: str
    at: int
    old: str = ""
    new: str = ""
    function: str = ""


def source_of(path: str) -> str:
    """Latin-1 keeps a character for each byte, as clang's offsets count."""
    return Path(path).read_text("latin-1")


def offset_of(location: SourceLocation) -> int:
    """Unlike location.offset, this follows a macro's argument to where it is written."""
    offset = ctypes.c_uint()
    cindex.conf.lib.clang_getFileLocation(location, None, None, None, ctypes.byref(offset))
    return offset.value


def span_of(node: Cursor) -> tuple[int, int]:
    return offset_of(node.extent.start), offset_of(node.extent.end)


def is_named_number(node: Cursor) -> bool:
    """A member of an enum without a name, or a constant of the file."""
    named = node.referenced
    if named.kind == CursorKind.ENUM_CONSTANT_DECL:
        return "unnamed" in named.semantic_parent.type.spelling
    return bool(
        named.kind == CursorKind.VAR_DECL
        and named.storage_class == StorageClass.STATIC
        and TypeKind.CHAR_U.value <= named.type.get_canonical().kind.value <= TypeKind.INT128.value
        and named.type.is_const_qualified()
    )


def conditions_among(node: Cursor, children: list[Cursor]) -> list[Cursor]:
    if node.kind in (CursorKind.IF_STMT, CursorKind.WHILE_STMT, CursorKind.CONDITIONAL_OPERATOR):
        return children[:1]
    if node.kind == CursorKind.DO_STMT:
        return children[1:]
    return []


def statements_among(node: Cursor, children: list[Cursor]) -> list[Cursor]:
    if node.kind == CursorKind.COMPOUND_STMT:
        return children
    if node.kind == CursorKind.IF_STMT:
        return children[1:]
    return children[-1:] if node.kind in LOOPS + LABELS else []


def can_be_dropped(statement: Cursor, parent: Cursor) -> bool:
    is_guard = statement.kind == CursorKind.RETURN_STMT and parent.kind == CursorKind.IF_STMT
    return is_guard or statement.kind in JUMPS or statement.kind.is_expression()


def faults_under(node: Cursor, path: str, text: str) -> Iterator[Fault]:
    start, end = span_of(node)
    written = text[start:end]
    children = list(node.get_children())
    if node.kind in (CursorKind.BINARY_OPERATOR, CursorKind.COMPOUND_ASSIGNMENT_OPERATOR):
        after_left = span_of(children[0])[1]
        operator = text[after_left : span_of(children[1])[0]].strip()
        for kind, others in OPERATORS.items():
            if operator in others:
                at = text.index(operator, after_left)
                yield Fault(path, start, end, kind, at, operator, others[operator])
    elif node.kind == CursorKind.INTEGER_LITERAL and written in OPPOSITES:
        yield Fault(path, start, end, "constant", start, written, OPPOSITES[written])
    elif (node.kind == CursorKind.INTEGER_LITERAL and re.fullmatch(r"\d\w*", written)) or (
        node.kind == CursorKind.DECL_REF_EXPR and written == node.spelling and is_named_number(node)
    ):
        step = "+" if written == "0" or start % 2 else "-"
        yield Fault(path, start, end, "constant", start, written, f"({written} {step} 1)")

    for first, last in map(span_of, conditions_among(node, children)):
        if start < last < end:  # or else a macro has written it
            yield Fault(path, first, last, "negation", first)
    for statement in statements_among(node, children):
        first, last = span_of(statement)
        if can_be_dropped(statement, node) and start < first and text[last] == ";":
            yield Fault(path, first, last, "dropped", first)

    if node.kind == CursorKind.VAR_DECL:  # its initial value, but not an array's size
        children = [child for child in children if "=" in text[start : span_of(child)[0]]]
    for child in children:
        yield from faults_under(child, path, text)


def faults_in(path: str, flags: list[str]) -> list[Fault]:
    unit = cindex.Index.create().parse(path, flags)
    for diagnostic in unit.diagnostics:
        if diagnostic.severity >= diagnostic.Error:
            raise SystemExit(str(diagnostic))
    text = source_of(path)
    faults: set[Fault] = set()
    for function in unit.cursor.get_children():
        if function.kind == CursorKind.FUNCTION_DECL and function.location.file.name == path:
            for body in function.get_children():
                if body.kind == CursorKind.COMPOUND_STMT:
                    found = faults_under(body, path, text)
                    faults.update(replace(fault, function=function.spelling) for fault in found)
    return sorted(faults)
