/** The routes that turn other programs' files into requests. */
@NullMarked
package org.chpscheduler.imports;

import org.jspecify.annotations.NullMarked;
