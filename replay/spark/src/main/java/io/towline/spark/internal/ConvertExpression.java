package io.towline.spark.internal;

import io.towline.internal.input.WeekParts;
import io.towline.time.TimeError;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** A call in Spark's plan. Its children are the value, or the week and its seconds. */
public final class ConvertExpression extends Expression implements Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Scala's lists are serializable, though their interface is not.
    private final Seq<Expression> columns;

    private final Call call;
    private transient @Nullable RowConverter interpreter;

    /** Spark copies a node through the public constructor that takes its {@link #productElement}s. */
    public ConvertExpression(Seq<Expression> columns, Call call) {
        this.columns = columns;
        this.call = call;
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode result) {
        String sent = context.addReferenceObj("towlineCall", call, Call.class.getName());
        String converter = context.addMutableState(
                RowConverter.class.getName(), "towline", name -> name + " = " + sent + ".newConverter();", true, true);
        List<ExprCode> inputs =
                columnList().stream().map(column -> column.genCode(context)).toList();
        List<String> values = inputs.stream().map(input -> input.value().code()).toList();
        String read = call.function().takesWeek()
                ? "%s.weekTime(%2$s.week(%3$s), %2$s.seconds(%4$s))"
                        .formatted(WeekParts.class.getName(), converter, values.get(0), values.get(1))
                : converter + ".value(" + values.get(0) + ")";
        String time = context.freshName("time");
        String isNull = result.isNull().code();
        String code = """
%1$s
boolean %2$s = %3$s;
%4$s %5$s = %6$s;
if (!%2$s) {
  long %7$s = %8$s.convert(%9$s);
  if (io.towline.time.TimeError.isError(%7$s)) {
    %10$s;
  } else {
    %5$s = %11$s;
  }
}
""".formatted(
                        inputs.stream().map(input -> input.code().toString()).collect(Collectors.joining("\n")),
                        isNull,
                        inputs.stream().map(input -> input.isNull().code()).collect(Collectors.joining(" || ")),
                        CodeGenerator.javaType(dataType()),
                        result.value().code(),
                        CodeGenerator.defaultValue(dataType(), false),
                        time,
                        converter,
                        read,
                        call.function().givesNull()
                                ? isNull + " = true"
                                : "throw %s.failure(%s, \"\" + %s)"
                                        .formatted(converter, time, String.join(" + \":\" + ", values)),
                        isText() ? converter + ".text(" + time + ")" : time);
        return result.copy(
                new CodeBlock(
                        CollectionConverters.asScala(List.of(code)).toList(),
                        CollectionConverters.<JavaCode>asScala(List.of()).toList()),
                result.isNull(),
                result.value());
    }

    /**
     * Spark interprets only constants, small local tables, and plans for which it is told not to generate code.
     * Threads may share such a plan.
     */
    @Override
    public synchronized @Nullable Object eval(InternalRow row) {
        List<Object> values = new ArrayList<>();
        for (Expression column : columnList()) {
            Object value = column.eval(row);
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        if (interpreter == null) {
            interpreter = call.newConverter();
        }
        long time = interpreter.convert(interpreter.read(values));
        if (!TimeError.isError(time)) {
            return isText() ? interpreter.text(time) : time;
        }
        if (call.function().givesNull()) {
            return null;
        }
        throw interpreter.failure(time, values.stream().map(Object::toString).collect(Collectors.joining(":")));
    }

    @Override
    public DataType dataType() {
        return call.target().dataType();
    }

    @Override
    public boolean nullable() {
        return call.function().givesNull() || columnList().stream().anyMatch(Expression::nullable);
    }

    @Override
    public boolean nullIntolerant() {
        return true;
    }

    @Override
    public boolean foldable() {
        return columnList().stream().allMatch(Expression::foldable);
    }

    /** Keeps the optimizer from trying rows that a join or an earlier filter would have dropped. */
    @Override
    public boolean throwable() {
        return !call.function().givesNull() || super.throwable();
    }

    @Override
    public Seq<Expression> children() {
        return columns;
    }

    @Override
    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new ConvertExpression(children.toList(), call);
    }

    @Override
    public String prettyName() {
        return call.function().sqlName();
    }

    @Override
    public String sql() {
        return describe(Expression::sql);
    }

    @Override
    public String toString() {
        return describe(Expression::toString);
    }

    @Override
    public int productArity() {
        return 2;
    }

    @Override
    public Object productElement(int position) {
        return List.of(columns, call).get(position);
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof ConvertExpression;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ConvertExpression that && columns.equals(that.columns) && call.equals(that.call);
    }

    @Override
    public int hashCode() {
        return 31 * columns.hashCode() + call.hashCode();
    }

    private boolean isText() {
        return call.target().kind() == Target.Kind.STRING;
    }

    private List<Expression> columnList() {
        return CollectionConverters.asJava(columns);
    }

    private String describe(Function<Expression, String> text) {
        return columnList().stream()
                .map(text)
                .collect(Collectors.joining(
                        ", ", prettyName() + "(", ", " + call.fromName() + ", " + call.toName() + ")"));
    }
}
