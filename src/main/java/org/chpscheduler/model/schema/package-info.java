/** The annotations that declare the documents' fields, and the faults that a reader or a check finds in them. */
@NullMarked
package org.chpscheduler.model.schema;

import org.jspecify.annotations.NullMarked;
