/** What all routes share: bodies, paging, errors and the OpenAPI spec. */
@NullMarked
package org.chpscheduler.platform.web;

import org.jspecify.annotations.NullMarked;
