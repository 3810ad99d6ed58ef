package org.chpscheduler.platform.access;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Access", description = "What a key may do.")
class AccessController {
    @Doc("What the caller may do.")
    record Access(@Doc("Whether its key may only use GET.") boolean readOnly) {}

    @GetMapping(path = "/api/v1/access", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Tell whether this key is read-only")
    Access getAccess(@Nullable Authentication caller) {
        return new Access(caller != null
                && AuthorityUtils.authorityListToSet(caller.getAuthorities()).contains(Keys.Right.READ.name()));
    }
}
