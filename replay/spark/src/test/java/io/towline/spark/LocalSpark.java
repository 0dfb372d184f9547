package io.towline.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The one session that the tests share. */
final class LocalSpark {
    static final SparkSession SPARK = SparkSession.builder()
            .master("local[2]")
            .config("spark.sql.extensions", "io.towline.spark.TowlineExtensions")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();

    /** Spark's two ways to evaluate. Neither may fall back to the other, or work a value out on the driver. */
    enum Engine {
        GENERATED("CODEGEN_ONLY"),
        INTERPRETED("NO_CODEGEN");

        private final SparkSession session = SPARK.newSession();

        Engine(String factoryMode) {
            session.conf().set("spark.sql.codegen.factoryMode", factoryMode);
            session.conf().set("spark.sql.codegen.wholeStage", factoryMode.equals("CODEGEN_ONLY"));
            session.conf().set("spark.sql.codegen.fallback", false);
            session.conf()
                    .set(
                            "spark.sql.optimizer.excludedRules",
                            "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation");
        }

        SparkSession session() {
            return session;
        }

        /** An expression over one row, whose columns are a and b. */
        Object evaluate(String expression, String... columns) {
            String names = columns.length == 1 ? "a" : "a, b";
            return session.sql("SELECT " + expression + " FROM VALUES (" + String.join(", ", columns) + ") AS t("
                            + names + ")")
                    .first()
                    .get(0);
        }
    }

    private LocalSpark() {}

    static List<Object> column(Dataset<Row> table, String name) {
        return table.select(name).collectAsList().stream()
                .map(row -> row.get(0))
                .toList();
    }
}
