"""Products of small matrices, on which the solver spends most of its time.

BLAS copies its operands into buffers first, which at these sizes costs as much as the arithmetic. Here a tile of the
result stays in the processor's vector registers while it is summed. Numba has no vector type, so that one loop is
written in LLVM's own terms, which it compiles for any processor.

Each matrix is a view whose rows are contiguous.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.codegen import get_host_cpu_features
from numba.extending import intrinsic

from ritz.compiled import compiled
from ritz.model.arrays import Array

# Of a tile: twelve registers, of eight numbers or of four.
ROWS = 6
COLUMNS = 16 if "+avx512f" in get_host_cpu_features() else 8


@compiled
def multiply(scale: float, left: Array, right: Array, out: Array, add: bool, upper: bool) -> None:
    """Set ``out`` to scale x left^T right, or ``add`` that. With ``upper``, what is below the diagonal may be left."""
    for row in range(0, out.shape[0], ROWS):
        for column in range(row if upper else 0, out.shape[1], COLUMNS):
            _tile(scale, left, right, out, add, row, column)


@intrinsic
def _tile(_: Any, scale: Any, left: Any, right: Any, out: Any, add: Any, row: Any, column: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        scale, left, right, out, add, row, column = arguments
        left, right, out = (
            _Matrix(builder, context.make_array(kind)(context, builder, value))
            for kind, value in zip(signature.args[1:4], (left, right, out), strict=True)
        )
        remaining = builder.sub(out.columns, column)
        lanes = ir.VectorType(remaining.type, COLUMNS)(list(range(COLUMNS)))
        inside = builder.icmp_signed("<", lanes, _repeated(builder, remaining))
        with builder.if_else(builder.icmp_signed(">=", remaining, remaining.type(COLUMNS))) as branches:
            # Some processors are slow with a mask, so a whole tile gets a copy of the loop that needs none.
            for branch, mask in zip(branches, (inside.type([True] * COLUMNS), inside), strict=True):
                with branch:
                    _sum_tile(builder, scale, left, right, out, add, row, column, mask)

    return types.void(types.float64, left, right, out, types.boolean, types.intp, types.intp), build


def _sum_tile(
    builder: Any,
    scale: Any,
    left: "_Matrix",
    right: "_Matrix",
    out: "_Matrix",
    add: Any,
    row: Any,
    column: Any,
    mask: Any,
) -> None:
    """Rows past the end repeat the last one, and are not stored."""

    def add_product(total: Any, number: Any, vector: Any) -> Any:
        product = builder.fmul(_repeated(builder, number), vector, flags=["contract"])
        return builder.fadd(total, product, flags=["contract"])

    rows = [builder.add(row, row.type(offset)) for offset in range(ROWS)]
    exists = [builder.icmp_signed("<", place, out.rows) for place in rows]
    last = builder.sub(out.rows, row.type(1))
    rows = [builder.select(flag, place, last) for flag, place in zip(exists, rows, strict=True)]
    totals = [cgutils.alloca_once_value(builder, _ZEROS) for _ in rows]
    with cgutils.for_range(builder, left.rows) as inner:
        vector = right.load(inner.index, column, mask)
        for place, total in zip(rows, totals, strict=True):
            number = builder.load(left.address(inner.index, place, ir.DoubleType()))
            builder.store(add_product(builder.load(total), number, vector), total)
    for flag, place, total in zip(exists, rows, totals, strict=True):
        with builder.if_then(flag):
            before = builder.select(add, out.load(place, column, mask), _ZEROS)
            out.store(place, column, mask, add_product(before, scale, builder.load(total)))


_VECTOR = ir.VectorType(ir.DoubleType(), COLUMNS)
_ZEROS, _ALIGNMENT = _VECTOR([0.0] * COLUMNS), ir.IntType(32)(8)


def _repeated(builder: Any, number: Any) -> Any:
    vector = builder.insert_element(ir.VectorType(number.type, COLUMNS)(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(vector, vector, ir.VectorType(ir.IntType(32), COLUMNS)([0] * COLUMNS))


class _Matrix:
    """Writes the instructions that reach into an array."""

    def __init__(self, builder: Any, array: Any) -> None:
        self.builder, self.data = builder, builder.bitcast(array.data, cgutils.voidptr_t)
        self.rows, self.columns = cgutils.unpack_tuple(builder, array.shape)
        self.row_bytes = builder.extract_value(array.strides, 0)

    def address(self, row: Any, column: Any, kind: Any) -> Any:
        builder = self.builder
        offset = builder.add(builder.mul(row, self.row_bytes), builder.mul(column, column.type(8)))
        return builder.bitcast(builder.gep(self.data, [offset]), kind.as_pointer())

    def load(self, row: Any, column: Any, mask: Any) -> Any:
        return self._masked("load", _VECTOR, [self.address(row, column, _VECTOR), _ALIGNMENT, mask, _ZEROS])

    def store(self, row: Any, column: Any, mask: Any, vector: Any) -> None:
        self._masked("store", ir.VoidType(), [vector, self.address(row, column, _VECTOR), _ALIGNMENT, mask])

    def _masked(self, action: str, result: Any, arguments: list[Any]) -> Any:
        kind = ir.FunctionType(result, [argument.type for argument in arguments])
        function = cgutils.get_or_insert_function(self.builder.module, kind, f"llvm.masked.{action}.v{COLUMNS}f64.p0")
        return self.builder.call(function, arguments)
