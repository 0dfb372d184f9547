/** Times as ASCII text, to and from bytes, with no allocation. */
@NullMarked
package io.towline.text;

import org.jspecify.annotations.NullMarked;
