/** Requests that are ready to post, over the API and in Swagger UI. */
@NullMarked
package org.chpscheduler.example;

import org.jspecify.annotations.NullMarked;
