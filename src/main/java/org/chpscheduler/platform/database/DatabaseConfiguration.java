package org.chpscheduler.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.StartRefusedException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Starts the embedded database where no URL names another, and sets up the pool for either. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    @Bean
    @Conditional(NoUrl.class)
    EmbeddedDatabase embeddedDatabase(NodeSettings settings) {
        try {
            return new EmbeddedDatabase(Path.of(settings.dataDir()));
        } catch (IOException | IllegalStateException e) {
            throw new StartRefusedException(
                    "The embedded PostgreSQL could not start in " + settings.dataDir() + ": " + e,
                    "See postgres.log there, and whether its disk is full. Run as a user other than root, set CHP_DATA_DIR to a folder that this user can write and execute in, or give an external database in SPRING_DATASOURCE_URL.");
        }
    }

    @Bean
    static BeanPostProcessor poolSetup() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (!(bean instanceof HikariDataSource pool)) {
                    return bean;
                }
                pool.setExceptionOverride(new EvictReadOnly());
                return new IdleLimit(pool);
            }
        };
    }

    /** A connection to a server that is no longer the primary looks healthy to the pool. */
    private static final class EvictReadOnly implements SQLExceptionOverride {
        @java.lang.Override
        public SQLExceptionOverride.Override adjudicate(SQLException failure) {
            return Outage.behind(failure).equals(Optional.of(Outage.READ_ONLY))
                    ? SQLExceptionOverride.Override.MUST_EVICT
                    : SQLExceptionOverride.Override.CONTINUE_EVICT;
        }
    }

    static final class NoUrl extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return new ConditionOutcome(
                    StringUtils.isBlank(context.getEnvironment().getProperty("spring.datasource.url")),
                    "whether spring.datasource.url is empty");
        }
    }
}
