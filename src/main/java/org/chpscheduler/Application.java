package org.chpscheduler;

import org.chpscheduler.platform.NodeSettings;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A node of the service. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(NodeSettings.class)
@EnableScheduling
class Application {
    static void run(String[] args) {
        SpringApplication.run(Application.class, args);
    }
}
