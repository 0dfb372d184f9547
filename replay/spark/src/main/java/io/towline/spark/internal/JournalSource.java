package io.towline.spark.internal;

import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The data source {@code towline}. */
public final class JournalSource implements TableProvider, DataSourceRegister {
    @Override
    public String shortName() {
        return "towline";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return JournalRows.schema(JournalJob.of(options.asCaseSensitiveMap()).target());
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
        return new JournalTable(JournalJob.of(options));
    }

    private record JournalTable(JournalJob job) implements SupportsRead {
        @Override
        public String name() {
            return "towline " + job.path();
        }

        @Override
        @SuppressWarnings("deprecation") // Spark 4.0 still asks for this.
        public StructType schema() {
            return JournalRows.schema(job.target());
        }

        @Override
        public Set<TableCapability> capabilities() {
            return Set.of(TableCapability.BATCH_READ);
        }

        @Override
        public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
            return () -> new JournalScan(job);
        }
    }
}
