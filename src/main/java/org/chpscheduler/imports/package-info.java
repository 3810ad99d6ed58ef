/** Takes in files: the routes that look into one or turn it into a request, and the uploads of profiles. */
@NullMarked
package org.chpscheduler.imports;

import org.jspecify.annotations.NullMarked;
