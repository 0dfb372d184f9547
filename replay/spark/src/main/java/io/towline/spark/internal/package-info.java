/** The functions and the journal source. Public only for Spark and its generated code, and not for users. */
@NullMarked
package io.towline.spark.internal;

import org.jspecify.annotations.NullMarked;
