/** What must hold within each document, and between them. */
@NullMarked
package org.chpscheduler.model.check;

import org.jspecify.annotations.NullMarked;
