/** Times in CSV and similar files: finding them, reading them, and adding a column. Not for users. */
@NullMarked
package io.towline.logs.internal.table;

import org.jspecify.annotations.NullMarked;
