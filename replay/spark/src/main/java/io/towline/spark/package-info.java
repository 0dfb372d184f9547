/** Towline in Spark SQL: functions that convert columns, and the data source {@code towline} for journals. */
@NullMarked
package io.towline.spark;

import org.jspecify.annotations.NullMarked;
