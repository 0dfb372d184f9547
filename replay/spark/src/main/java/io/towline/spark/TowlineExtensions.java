package io.towline.spark;

import io.towline.spark.internal.SqlFunction;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Tuple3;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Adds {@code towline_convert}, {@code towline_convert_week} and their {@code try_} forms to a session. Name this
 * class in {@code spark.sql.extensions}.
 */
public final class TowlineExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
    /** Spark makes one for each session. */
    public TowlineExtensions() {}

    /** Registers the functions. */
    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
        for (SqlFunction function : SqlFunction.values()) {
            ExpressionInfo info = new ExpressionInfo(
                    getClass().getName(),
                    null,
                    function.sqlName(),
                    function.usage(),
                    "",
                    "",
                    "",
                    "",
                    "",
                    "",
                    "java_udf");
            extensions.injectFunction(new Tuple3<>(new FunctionIdentifier(function.sqlName()), info, function::build));
        }
        return BoxedUnit.UNIT;
    }
}
