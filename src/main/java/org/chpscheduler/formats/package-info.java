/** Reading and writing the documents of the model. */
@NullMarked
package org.chpscheduler.formats;

import org.jspecify.annotations.NullMarked;
